package io.github.vcycle.eigen;

/** Thrown when a search for eigenpairs ends without converging. The message says why, and which pairs are good. */
public final class PairsNotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Eigenpairs pairs;

    PairsNotConvergedException(Eigenpairs pairs) {
        super(pairs.message());
        this.pairs = pairs;
    }

    /** {@return the status and the best pairs found} */
    public Eigenpairs pairs() {
        return pairs;
    }
}

package io.github.vcycle.eigen;

import io.github.vcycle.eigen.internal.SearchResult;
import io.github.vcycle.krylov.Status;
import java.util.Arrays;
import java.util.List;

/** The pairs (λ, x) of K·x = λ·M·x that {@link Eigen} found, in ascending order of λ, and how the search went. */
public final class Eigenpairs {
    private final SearchResult findings;

    Eigenpairs(SearchResult findings) {
        this.findings = findings;
    }

    /** {@return a new array of the eigenvalues} A repeated one comes as often as it is repeated. */
    public double[] values() {
        return findings.values().clone();
    }

    /**
     * {@return a new array of √λ / 2π} These are in hertz if K and M are in consistent units with seconds. A negative λ
     * gives a negative frequency, −√−λ / 2π.
     */
    public double[] frequencies() {
        return Arrays.stream(findings.values())
                .map(value -> Math.copySign(Math.sqrt(Math.abs(value)), value) / (2 * Math.PI))
                .toArray();
    }

    /**
     * {@return the eigenvectors, one for each value} They are M-orthonormal, and the largest entry of each is positive.
     * The arrays are the caller's, and not copies. Across ranks, each has the entries of its own rows.
     */
    public double[][] vectors() {
        return findings.vectors();
    }

    /** {@return a new array of ‖K·x − λ·M·x‖₂ / (‖M·x‖₂·max|λ|)} Each was computed from the vector that is returned. */
    public double[] residuals() {
        return findings.residuals().clone();
    }

    /** {@return whether the residual of a pair, counted from 0, is within the tolerance or down to rounding error} */
    public boolean converged(int pair) {
        return findings.good()[pair];
    }

    /** {@return whether every pair has converged, and nothing suggests that one was skipped} */
    public boolean converged() {
        return status() == Status.CONVERGED;
    }

    /** {@return how the search ended} */
    public Status status() {
        return findings.status();
    }

    /** {@return how the search ended in words, with the pairs that are good if not all are} */
    public String message() {
        return findings.message();
    }

    /** {@return the number of steps, each of which works on a block of vectors} */
    public int iterations() {
        return findings.iterations();
    }

    /** {@return what was chosen and why, a line each} The wording may change between releases. */
    public List<String> explanation() {
        return findings.explanation();
    }

    /** {@return the message and the values} */
    @Override
    public String toString() {
        return message() + ": " + Arrays.toString(findings.values());
    }
}

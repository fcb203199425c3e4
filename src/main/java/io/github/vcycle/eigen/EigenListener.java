package io.github.vcycle.eigen;

/** Hears of each iteration of a search for eigenpairs, on the calling thread. */
@FunctionalInterface
public interface EigenListener {
    /**
     * {@return whether to go on} It is first called with iteration 0 and no values, once the set-up is done.
     *
     * @param values the wanted eigenvalues so far, ascending; Lanczos has fewer in its first iterations
     * @param residuals theirs, as in {@link Eigenpairs#residuals}, though Lanczos only estimates them
     */
    boolean proceed(int iteration, double[] values, double[] residuals);
}

package io.github.vcycle.method;

/** What a Krylov method may assume of a preconditioner, from the most to the least. */
public enum Linearity {
    /** Linear, and symmetric if the matrix is. */
    SYMMETRIC,
    LINEAR,
    /** Only the flexible Krylov methods can take it. */
    NONLINEAR;

    /** That of a composition of both. */
    public Linearity and(Linearity other) {
        return compareTo(other) >= 0 ? this : other;
    }
}

package io.github.vcycle.eigen.internal;

/** A linear operator on several vectors at once. */
@FunctionalInterface
interface BlockOperator {
    /** Overwrites each y with the result for its x. */
    void apply(double[][] x, double[][] y);
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;

/** A few steps of Lanczos (1950) on a matrix alone. A negative Ritz value proves that it is not semidefinite. */
final class Probe {
    private static final int STEPS = 24;

    private Probe() {}

    /** An upper bound on the lowest λ of A·x = λ·diag(weights)·x, among the unknowns whose weight is positive. */
    static double lowest(CsrMatrix a, double[] weights, double[] start) {
        int n = a.rows();
        double[] unit = Vectors.of(n, i -> weights[i] > 0 ? 1 / Math.sqrt(weights[i]) : 0);
        double[] q = Vectors.of(n, i -> unit[i] * weights[i] * start[i]);
        double[] previous = new double[n];
        double[] scaled = new double[n];
        double[] product = new double[n];
        SmallMatrix t = new SmallMatrix(STEPS + 1, STEPS + 1);
        double beta = Math.sqrt(Global.dot(a, q, q));
        int steps = 0;
        for (double largest = 0; steps < STEPS && beta > 1e-8 * largest; steps++) {
            Vectors.scale(1 / beta, q, q);
            Vectors.multiply(unit, q, scaled);
            a.apply(scaled, product);
            Vectors.multiply(unit, product, product);
            Vectors.combine(product, -beta, previous, previous);
            double alpha = Global.dot(a, q, previous);
            Vectors.add(-alpha, q, previous);
            double[] next = previous;
            previous = q;
            q = next;
            beta = Math.sqrt(Global.dot(a, q, q));
            largest = Math.max(largest, Math.max(Math.abs(alpha), beta));
            t.set(steps, steps, alpha);
            t.set(steps + 1, steps, beta);
            t.set(steps, steps + 1, beta);
        }
        return steps == 0 ? 0 : SymmetricEigen.of(t.resized(steps, steps)).values()[0];
    }
}

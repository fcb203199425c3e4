package io.github.vcycle.cli.run;

import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.internal.ComplexArrays;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * A seeded x*, uniform in [0, 1), and b = A·x*: a system whose error can be measured.
 *
 * @param parts 2 if the vectors are complex and interleaved, and otherwise 1
 */
public record KnownSolution(double[] exact, double[] rightHandSide, Ranks ranks, int parts) {
    public static KnownSolution of(CsrMatrix a) {
        double[] exact = Vectors.of(a.rows(), i -> Global.noise(a, i));
        return new KnownSolution(exact, a.times(exact), Global.ranks(a), 1);
    }

    public static KnownSolution of(ComplexMatrix c) {
        double[] exact = Vectors.of(2 * c.rows(), Vectors::noise);
        double[] b = new double[exact.length];
        ComplexArrays.multiply(c.real(), c.imaginary(), exact, b);
        return new KnownSolution(exact, b, Ranks.SINGLE, 2);
    }

    /** max|x − x*|/max|x*|, without the part in the null space, which b says nothing about. */
    double error(double[] x, LinearSolver solver) {
        double[] difference = Vectors.of(x.length, i -> x[i] - exact[i]);
        solver.removeNullSpace(difference);
        double error = largest(difference);
        return error == 0 ? 0 : error / largest(exact);
    }

    private double largest(double[] v) {
        return ranks.max(Vectors.maxAbs(
                parts == 1 ? v : Vectors.of(v.length / 2, i -> StrictMath.hypot(v[2 * i], v[2 * i + 1]))));
    }
}

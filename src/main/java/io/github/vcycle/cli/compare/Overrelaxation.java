package io.github.vcycle.cli.compare;

import io.github.vcycle.Solver;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;

/**
 * Young's relaxation factors for a symmetric definite matrix. That of SOR is the optimum if the matrix is consistently
 * ordered, as Poisson's is, and a good guess otherwise.
 *
 * @param lambda the smallest eigenvalue of D⁻¹A, so that Jacobi's spectral radius is μ = 1 − λ
 */
record Overrelaxation(double lambda) {
    private static final int STEPS = 8;
    private static final SolveOptions ROUGHLY =
            SolveOptions.defaults().tolerance(1e-3).maxIterations(25);

    /** Below this, ω would round to 2. */
    private static final double SMALLEST = 1e-14;

    /** Finds λ by inverse iteration. Empty if the matrix turns out not to be definite. */
    static Optional<Overrelaxation> of(MatrixProperties properties, Solver solver) {
        double[] d = properties.diagonal();
        double[] x = Vectors.of(d.length, Vectors::noise);
        double[] dx = new double[d.length];
        Vectors.multiply(d, x, dx);
        for (int step = 0; step < STEPS; step++) {
            x = solver.attempt(dx, ROUGHLY).x();
            Vectors.scale(Vectors.normaliser(Vectors.maxAbs(x)), x, x);
            Vectors.multiply(d, x, dx);
        }
        double lambda = Vectors.dot(x, properties.matrix().times(x)) / Vectors.dot(x, dx);
        return lambda > 0 ? Optional.of(new Overrelaxation(Math.max(SMALLEST, Math.min(lambda, 1)))) : Optional.empty();
    }

    /** ω = 2/(1 + √(1 − μ²)). */
    double sor() {
        return rounded(2 / (1 + Math.sqrt(lambda * (2 - lambda))));
    }

    /** ω = 2/(1 + √(2(1 − μ))), but no under-relaxation. */
    double ssor() {
        return rounded(Math.max(1, 2 / (1 + Math.sqrt(2 * lambda))));
    }

    /** To the digits that are worth printing. */
    private static double rounded(double omega) {
        return Math.floor(1e7 * omega) / 1e7;
    }
}

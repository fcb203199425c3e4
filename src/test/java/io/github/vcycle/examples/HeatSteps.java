package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;

/** Backward Euler for uₜ = Δu on the unit square. The step grows, so the matrix changes and its pattern does not. */
public final class HeatSteps {
    private static final int SIDE = 63;
    private static final double H = 1.0 / (SIDE + 1);
    private static final CsrMatrix LAPLACIAN = Gallery.poisson(SIDE, SIDE).scaled(1 / (H * H));

    private HeatSteps() {}

    public static void main(String[] args) {
        double[] u = new double[SIDE * SIDE];
        Arrays.setAll(u, i -> mode(i % SIDE) * mode(i / SIDE));
        double[] steps = {0.001, 0.002, 0.004, 0.008, 0.016};

        Solver solver = Amg.solver(stepMatrix(steps[0]));
        for (double dt : steps) {
            solver = solver.refresh(stepMatrix(dt));
            for (int repeat = 0; repeat < 4; repeat++) {
                solver.solveInto(u.clone(), u);
            }
        }

        // The start is an eigenvector, which each step divides by 1 + λ·dt.
        double lambda = 8 * Math.pow(Math.sin(Math.PI * H / 2) / H, 2);
        double decay =
                Arrays.stream(steps).map(dt -> Math.pow(1 + lambda * dt, -4)).reduce(1, (p, q) -> p * q);
        System.out.println("temperature at the centre: " + u[u.length / 2]);
        System.out.println("predicted: " + decay);
    }

    private static double mode(int i) {
        return Math.sin(Math.PI * (i + 1) * H);
    }

    /** I + dt·L */
    private static CsrMatrix stepMatrix(double dt) {
        Triplets entries = new Triplets(LAPLACIAN.rows(), LAPLACIAN.rows());
        for (int i = 0; i < LAPLACIAN.rows(); i++) {
            entries.add(i, i, 1);
            for (int k = LAPLACIAN.start(i); k < LAPLACIAN.end(i); k++) {
                entries.add(i, LAPLACIAN.column(k), dt * LAPLACIAN.value(k));
            }
        }
        return entries.toMatrix();
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * Steps of x ← x − (K − σ·M)⁻¹·(K·x − λ·M·x), with iterative solves. They converge at once if all the pairs belong to an
 * eigenvalue that is very near σ.
 */
final class InverseIteration {
    private static final int MOST_STEPS = 4;
    private static final SolveOptions ROUGHLY =
            SolveOptions.defaults().tolerance(1e-4).maxIterations(100);

    private InverseIteration() {}

    /** New pairs; the given ones stay as they are. */
    static Pairs improve(Pencil pencil, Goal goal, Request request, double shift, Pairs given) {
        Driver solver = Driver.of(pencil.shifted(shift), Approximate.iterative(request));
        Pairs pairs = given;
        for (int step = 0; step < MOST_STEPS && (step == 0 || !pairs.meet(goal)); step++) {
            double[][] x = pencil.tall().zeros(pairs.size());
            pencil.residuals(pairs.values(), pairs.vectors(), x);
            for (int j = 0; j < x.length; j++) {
                double[] correction =
                        solver.solve(x[j], new double[x[j].length], ROUGHLY).x();
                Vectors.combine(pairs.vectors()[j], -1, correction, x[j]);
            }
            pairs = Pairs.of(pencil, goal, x);
        }
        return pairs;
    }
}

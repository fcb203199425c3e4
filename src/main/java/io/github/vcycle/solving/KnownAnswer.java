package io.github.vcycle.solving;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.Calibration;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Tests a preconditioner on a system whose answer v is known. Ours. What an iteration leaves of the error e is what M sees
 * least, so ‖e‖/‖M·A·e‖ shows by how much the preconditioned residual can understate an error.
 */
final class KnownAnswer {
    /** The error is measured at both of these residuals, since a blind spot may show at either. */
    private static final double[] TOLERANCES = {1e-5, 1e-11};

    /** A smaller error than this is no harm, whatever M makes of it. */
    private static final double HARMLESS = 1e-9;

    private KnownAnswer() {}

    /** See {@link Calibration#gain}, from at most so many iterations. */
    static double gain(CsrMatrix a, double[] units, LinearSystem system, Supplier<Attempt> attempt, int iterations) {
        double[] v = Vectors.of(a.rows(), i -> units[i] * (0.5 + Global.noise(a, i)));
        double[] b = a.times(v);
        double[] x = new double[v.length];
        double gain = 1;
        int left = iterations;
        for (int stage = 0; stage < TOLERANCES.length && left > 0 && Double.isFinite(Global.maxAbs(a, b)); stage++) {
            SolveOptions options =
                    SolveOptions.defaults().tolerance(TOLERANCES[stage]).maxIterations(left);
            left -= Solve.run(system, attempt.get(), b, x, options).iterations();
            Require.notInterrupted(system.ranks());
            double[] error = withoutNullSpace(system, Vectors.of(v.length, i -> v[i] - x[i]));
            if (!(size(a, error, units) > HARMLESS)) {
                break;
            }
            double[] seen = new double[v.length];
            attempt.get().preconditioner().apply(a.times(error), seen);
            withoutNullSpace(system, seen);
            double ratio = Math.max(
                    size(a, error, units) / size(a, seen, units), Global.maxAbs(a, error) / Global.maxAbs(a, seen));
            gain = ratio > gain ? Math.min(ratio, 1 / Math.ulp(1.0)) : gain;
        }
        return gain;
    }

    private static double[] withoutNullSpace(LinearSystem system, double[] v) {
        Optional.ofNullable(system.nullSpace()).ifPresent(remove -> remove.accept(v));
        return v;
    }

    private static double size(CsrMatrix a, double[] v, double[] units) {
        return Global.maxAbs(a, Vectors.of(v.length, i -> v[i] / units[i]));
    }
}

package io.github.vcycle.solving;

import io.github.vcycle.analysis.Equilibration;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.Calibration;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tests a preconditioner on a system whose answer is known. Ours. What an iteration leaves of the error e is what M sees
 * least, so ‖e‖/‖M·A·e‖ shows by how much the preconditioned residual can understate an error. Where the iteration can
 * find that error too, a step of inverse iteration brings it out more purely.
 */
final class KnownAnswer {
    /** A smaller error than this is no harm, whatever M makes of it. */
    private static final double HARMLESS = 1e-9;

    /** With a larger gain, what M shows of the error is rounding. */
    private static final double BLIND = 1e13;

    /** An error that an iteration ends with, and that is larger than this, is one that it cannot find. */
    private static final double LEFT_OVER = 1e-3;

    private final CsrMatrix a;
    private final double[] units;
    private final LinearSystem system;
    private final Supplier<Attempt> attempt;
    private int iterationsLeft;
    private double gain = 1;
    private @Nullable Result last;

    /** A test of at most so many iterations, with unknowns of these sizes. */
    KnownAnswer(CsrMatrix a, double[] units, LinearSystem system, Supplier<Attempt> attempt, int iterations) {
        this.a = a;
        this.units = units;
        this.system = system;
        this.attempt = attempt;
        iterationsLeft = iterations;
    }

    Calibration run() {
        double[] answer = Vectors.of(a.rows(), i -> units[i] * (0.5 + Global.noise(a, i)));
        double[] b = a.times(answer);
        double[] x = new double[b.length];
        double[] first = error(answer, solved(b, x, 1e-5));
        double condition = 0;
        if (iterationsLeft > 0) {
            double[] direction = size(first) > HARMLESS ? first : answer;
            double[] sizes = Equilibration.rowSizes(a, units);
            double[] load = Vectors.of(b.length, i -> sizes[i] * direction[i] / units[i] * (0.5 + Global.noise(a, i)));
            gain = Math.max(gain, understatement(withoutNullSpace(solved(load, new double[b.length], 1e-3))));
            double left = iterationsLeft > 0 ? size(error(answer, solved(b, x, 1e-12))) : 0;
            if (left > LEFT_OVER
                    && last != null
                    && last.reason() != StopReason.LIMIT
                    && last.status() != Status.BREAKDOWN) {
                condition = left / Math.max(Math.ulp(1.0), last.relativeResidual());
            }
        }
        return Calibration.of(Math.min(gain, BLIND), condition);
    }

    private double[] solved(double[] b, double[] x, double tolerance) {
        if (iterationsLeft > 0 && Double.isFinite(Global.maxAbs(a, b))) {
            SolveOptions options = SolveOptions.defaults().tolerance(tolerance).maxIterations(iterationsLeft);
            last = Solve.run(system, attempt.get(), b, x, options);
            iterationsLeft -= last.iterations();
            Require.notInterrupted(system.ranks());
        }
        return x;
    }

    /** The error of x, having noted how much of it M shows. */
    private double[] error(double[] answer, double[] x) {
        double[] error = withoutNullSpace(Vectors.of(x.length, i -> answer[i] - x[i]));
        gain = size(error) > HARMLESS ? Math.max(gain, understatement(error)) : gain;
        return error;
    }

    /** ‖e‖/‖M·A·e‖, in the user's units or in the equilibrated ones. */
    private double understatement(double[] e) {
        double[] seen = new double[e.length];
        attempt.get().preconditioner().apply(a.times(e), seen);
        withoutNullSpace(seen);
        double ratio = Math.max(size(e) / size(seen), Global.maxAbs(a, e) / Global.maxAbs(a, seen));
        return Double.isNaN(ratio) ? 1 : ratio;
    }

    private double[] withoutNullSpace(double[] v) {
        Optional.ofNullable(system.nullSpace()).ifPresent(remove -> remove.accept(v));
        return v;
    }

    private double size(double[] v) {
        return Global.maxAbs(a, Vectors.of(v.length, i -> v[i] / units[i]));
    }
}

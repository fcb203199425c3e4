package io.github.vcycle.cli;

import io.github.vcycle.Amg;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that choose the smoother. */
final class SmootherOptions {
    /** A little over-relaxation smooths best; the optimum for SOR as a solver, near 2, hardly smooths at all. */
    private static final double SOR_OMEGA = 1.15;

    enum Kind {
        JACOBI,
        RICHARDSON,
        GAUSS_SEIDEL,
        FORWARD_GAUSS_SEIDEL,
        BACKWARD_GAUSS_SEIDEL,
        SYMMETRIC_GAUSS_SEIDEL,
        SOR,
        SSOR,
        CHEBYSHEV,
        ILU
    }

    @Option(
            names = "--smoother",
            paramLabel = "NAME",
            description = "jacobi, richardson, gauss-seidel, forward-gauss-seidel, backward-gauss-seidel,"
                    + " symmetric-gauss-seidel, sor, ssor, chebyshev or ilu (default: chosen from the matrix).")
    private @Nullable Kind kind;

    @Option(
            names = "--omega",
            paramLabel = "W",
            description = "The weight of Jacobi, the step of Richardson, or the factor of SOR.")
    private @Nullable Double omega;

    @Option(names = "--pre-sweeps", paramLabel = "N", description = "Sweeps before the coarse correction (default: 1).")
    private @Nullable Integer before;

    @Option(names = "--post-sweeps", paramLabel = "N", description = "Sweeps after it (default: 1).")
    private @Nullable Integer after;

    Amg.Builder applyTo(Amg.Builder builder) {
        Usage.refuseIf(omega != null && kind == null, "--omega needs --smoother, to say whose weight it is");
        Usage.refuseIf(
                Objects.equals(before, 0) && Objects.equals(after, 0),
                "a cycle without smoothing cannot converge; give --pre-sweeps or --post-sweeps at least 1");
        Amg.Builder smoothed = kind == null ? builder : builder.smoother(smoother(kind));
        return before == null && after == null
                ? smoothed
                : smoothed.sweeps(Objects.requireNonNullElse(before, 1), Objects.requireNonNullElse(after, 1));
    }

    private Smoother smoother(Kind chosen) {
        Usage.refuseIf(
                omega != null && (chosen == Kind.CHEBYSHEV || chosen == Kind.ILU),
                "--omega has no effect on the smoother " + Words.of(chosen));
        return switch (chosen) {
            case JACOBI -> omega == null ? Jacobi.defaults() : Jacobi.defaults().omega(omega);
            case RICHARDSON ->
                omega == null ? Richardson.defaults() : Richardson.defaults().step(omega);
            case GAUSS_SEIDEL -> relaxed(GaussSeidel.defaults(), 1);
            case FORWARD_GAUSS_SEIDEL -> relaxed(GaussSeidel.forward(), 1);
            case BACKWARD_GAUSS_SEIDEL -> relaxed(GaussSeidel.backward(), 1);
            case SYMMETRIC_GAUSS_SEIDEL -> relaxed(GaussSeidel.symmetric(), 1);
            case SOR -> relaxed(GaussSeidel.defaults(), SOR_OMEGA);
            case SSOR -> relaxed(GaussSeidel.symmetric(), SOR_OMEGA);
            case CHEBYSHEV -> Chebyshev.defaults();
            case ILU -> IncompleteLu.defaults();
        };
    }

    private Smoother relaxed(GaussSeidel sweeps, double usual) {
        return sweeps.omega(Objects.requireNonNullElse(omega, usual));
    }
}

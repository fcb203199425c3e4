package io.github.vcycle.cli.solve;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.Amg;
import io.github.vcycle.Plan;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.PlanFile;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code solve} that override the automatic choices, and the solver that they give. */
final class MethodOptions {
    /** Fewer right-hand sides than this get the method, and so the bits, that each would get alone. */
    private static final int MANY = 16;

    enum Accelerator {
        AUTO,
        CG,
        GMRES,
        FGMRES,
        MINRES,
        BICGSTAB,
        NONE
    }

    enum Start {
        ZERO,
        FMG
    }

    @Mixin
    private CoarseningOptions coarsening = new CoarseningOptions();

    @Mixin
    private SmootherOptions smoother = new SmootherOptions();

    @Option(
            names = "--krylov",
            paramLabel = "NAME",
            description = "Choose the Krylov method: auto (default), cg, gmres, fgmres, minres, bicgstab, or none"
                    + " for the cycle alone.")
    private Accelerator krylov = Accelerator.AUTO;

    @Option(
            names = "--restart",
            paramLabel = "N",
            description = "Restart GMRES every N iterations (default: 30, or more if the method needs it).")
    private @Nullable Integer restart;

    @Option(
            names = "--cycle",
            paramLabel = "SHAPE",
            description = "Choose the cycle: v, w, f, k, additive, or how many times each level visits the next"
                    + " (default: v, which may visit one small level twice).")
    private @Nullable Cycle cycle;

    @Option(
            names = "--start",
            paramLabel = "NAME",
            description =
                    "Choose zero (default), or fmg to improve the initial guess by one pass of full" + " multigrid.")
    private Start start = Start.ZERO;

    @Option(names = "--coarse-size", paramLabel = "N", description = "Stop coarsening at a level of at most N rows.")
    private @Nullable Integer coarseSize;

    @Option(names = "--max-levels", paramLabel = "N", description = "Build at most N levels.")
    private @Nullable Integer maxLevels;

    @Option(
            names = "--precision",
            paramLabel = "NAME",
            description = "Store the hierarchy in mixed or double precision (default: chosen from the matrix).")
    private @Nullable Precision precision;

    @Option(names = "--no-fallback", description = "Keep to the first method, even if it proves slow or fails.")
    private boolean noFallback;

    @Option(names = "--no-direct", description = "Never factorise the matrix, nor a level of over 5000 rows.")
    private boolean noDirect;

    @Option(
            names = "--direct-memory",
            paramLabel = "MB",
            description = "Let a factorisation take at most this many megabytes (default: 50 times the matrix, and"
                    + " at least 500).")
    private @Nullable Integer directMemory;

    @Option(
            names = "--solves",
            paramLabel = "N",
            description = "Choose the method that is fastest for N solves (default: 1, or the number of right-hand"
                    + " sides from 16 on).")
    private @Nullable Integer solves;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Run the plan in this file instead of choosing a method. --json prints one under the key"
                    + " plan.")
    @Nullable
    Path planFile;

    private @Nullable Plan plan;

    /** Reads the plan, if there is one. */
    void readPlan() throws IOException {
        if (planFile != null) {
            plan = PlanFile.read(planFile);
        }
    }

    /** Refuses whatever can be seen to be wrong without the matrix. */
    void check(SystemOptions system) {
        coarsening.check(system);
        builder();
        Optional.ofNullable(solves).ifPresent(count -> Require.atLeast("--solves", count, 1));
        if (coarsening.isDirect()) {
            refuseIf(noDirect, "--no-direct cannot go with --method direct");
            refuseIf(
                    Stream.of(cycle, coarseSize, maxLevels, precision, smoother.kind, smoother.before, smoother.after)
                                    .anyMatch(Objects::nonNull)
                            || start == Start.FMG,
                    "--method direct has no levels, cycle, smoother or precision to take options for");
        }
        Optional<String> idle = cycle != null ? Optional.of("--cycle") : coarsening.firstDetail(system);
        if (maxLevels != null && maxLevels == 1 && idle.isPresent()) {
            throw new IllegalArgumentException(idle.get() + " has no effect with --max-levels 1");
        }
    }

    SolveOptions applyTo(SolveOptions options) {
        refuseIf(
                restart != null
                        && !Set.of(Accelerator.AUTO, Accelerator.GMRES, Accelerator.FGMRES)
                                .contains(krylov),
                "--restart has no effect with --krylov " + Words.of(krylov));
        return restart == null ? options : options.restart(restart);
    }

    /** All choices, for so many right-hand sides to this tolerance. */
    Amg.Builder choices(SystemOptions options, LoadedSystem system, double tolerance) {
        int columns =
                system.rightHandSides() == null ? 1 : system.rightHandSides().columns().length;
        Amg.Builder builder =
                builder().solves(Objects.requireNonNullElse(solves, columns < MANY ? 1 : columns), tolerance);
        return coarsening.applyTo(plan == null ? builder : builder.plan(plan), options, system);
    }

    Problem located(Problem problem) {
        return coarsening.located(problem);
    }

    private Amg.Builder builder() {
        Amg.Builder builder = smoother.applyTo(Amg.builder())
                .fullMultigrid(start == Start.FMG)
                .fallback(!noFallback);
        builder = krylov == Accelerator.AUTO ? builder : builder.krylov(Krylov.valueOf(krylov.name()));
        builder = noDirect ? builder.direct(false) : builder;
        builder = directMemory == null
                ? builder
                : builder.directMemory(1_000_000L * Require.atLeast("--direct-memory", directMemory, 0));
        builder = cycle == null ? builder : builder.cycle(cycle);
        builder = coarseSize == null ? builder : builder.coarseSize(coarseSize);
        builder = maxLevels == null ? builder : builder.maxLevels(maxLevels);
        return precision == null ? builder : builder.precision(precision);
    }

    /** Those that choose the smoother. */
    static final class SmootherOptions {
        /** A little over-relaxation smooths best; the optimum for SOR as a solver, near 2, hardly smooths at all. */
        private static final double SOR_OMEGA = 1.15;

        private static final Set<Kind> WITHOUT_WEIGHT = Set.of(
                Kind.BLOCK_GAUSS_SEIDEL,
                Kind.SYMMETRIC_BLOCK_GAUSS_SEIDEL,
                Kind.DOWNWIND,
                Kind.F_C,
                Kind.CHEBYSHEV,
                Kind.ILU);

        enum Kind {
            JACOBI,
            RICHARDSON,
            GAUSS_SEIDEL,
            FORWARD_GAUSS_SEIDEL,
            BACKWARD_GAUSS_SEIDEL,
            SYMMETRIC_GAUSS_SEIDEL,
            BLOCK_GAUSS_SEIDEL,
            SYMMETRIC_BLOCK_GAUSS_SEIDEL,
            STABILISED_GAUSS_SEIDEL,
            DOWNWIND,
            F_C,
            SOR,
            SSOR,
            CHEBYSHEV,
            ILU
        }

        @Option(
                names = "--smoother",
                split = ",",
                paramLabel = "NAME",
                description = "Choose the smoother: jacobi, richardson, gauss-seidel, forward-gauss-seidel,"
                        + " backward-gauss-seidel, symmetric-gauss-seidel, block-gauss-seidel,"
                        + " symmetric-block-gauss-seidel, stabilised-gauss-seidel, downwind, f-c, sor, ssor,"
                        + " chebyshev or ilu (default: chosen from the matrix). A list gives one to each level, and"
                        + " its last to all further levels.")
        private @Nullable List<Kind> kind;

        @Option(
                names = "--omega",
                paramLabel = "W",
                description = "Set the damping of Jacobi, the step of Richardson, or the relaxation factor of SOR.")
        private @Nullable Double omega;

        @Option(
                names = "--pre-sweeps",
                paramLabel = "N",
                description = "Smooth N times before the coarse-grid correction (default: 1).")
        private @Nullable Integer before;

        @Option(
                names = "--post-sweeps",
                paramLabel = "N",
                description = "Smooth N times after the coarse-grid correction (default: 1).")
        private @Nullable Integer after;

        Amg.Builder applyTo(Amg.Builder builder) {
            refuseIf(omega != null && kind == null, "--omega needs --smoother, to say whose weight it is");
            if (omega != null && kind != null && WITHOUT_WEIGHT.containsAll(kind)) {
                throw new IllegalArgumentException("--omega has no effect on the smoother " + Words.of(kind.get(0)));
            }
            refuseIf(
                    Objects.equals(before, 0) && Objects.equals(after, 0),
                    "a cycle without smoothing cannot converge; give --pre-sweeps or --post-sweeps at least 1");
            Amg.Builder smoothed = kind == null
                    ? builder
                    : builder.smoothers(kind.stream().map(this::smoother).toArray(Smoother[]::new));
            return before == null && after == null
                    ? smoothed
                    : smoothed.sweeps(Objects.requireNonNullElse(before, 1), Objects.requireNonNullElse(after, 1));
        }

        private Smoother smoother(Kind chosen) {
            return switch (chosen) {
                case JACOBI ->
                    omega == null ? Jacobi.defaults() : Jacobi.defaults().omega(omega);
                case RICHARDSON ->
                    omega == null
                            ? Richardson.defaults()
                            : Richardson.defaults().step(omega);
                case GAUSS_SEIDEL -> relaxed(GaussSeidel.defaults(), 1);
                case FORWARD_GAUSS_SEIDEL -> relaxed(GaussSeidel.forward(), 1);
                case BACKWARD_GAUSS_SEIDEL -> relaxed(GaussSeidel.backward(), 1);
                case SYMMETRIC_GAUSS_SEIDEL -> relaxed(GaussSeidel.symmetric(), 1);
                case BLOCK_GAUSS_SEIDEL -> BlockGaussSeidel.defaults();
                case SYMMETRIC_BLOCK_GAUSS_SEIDEL -> BlockGaussSeidel.symmetric();
                case STABILISED_GAUSS_SEIDEL -> relaxed(GaussSeidel.symmetric().stabilised(), 1);
                case DOWNWIND -> OrderedGaussSeidel.downwind();
                case F_C -> OrderedGaussSeidel.fineThenCoarse();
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
}

package io.github.vcycle.cli;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.sparse.Precision;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code solve} that override the automatic choices, and the solver that they give. */
final class MethodOptions {
    enum Accelerator {
        AUTO,
        CG,
        GMRES,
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

    @Option(names = "--krylov", paramLabel = "NAME", description = "auto (default), cg, gmres, bicgstab or none.")
    private Accelerator krylov = Accelerator.AUTO;

    @Option(
            names = "--cycle",
            paramLabel = "SHAPE",
            description = "v, w, f, additive, or how many times each level visits the next (default: a form of v).")
    private @Nullable Cycle cycle;

    @Option(
            names = "--start",
            paramLabel = "NAME",
            description = "zero (default), or fmg: improve the start by one pass of full multigrid.")
    private Start start = Start.ZERO;

    @Option(names = "--coarse-size", paramLabel = "N", description = "Stop coarsening at a level of at most N rows.")
    private @Nullable Integer coarseSize;

    @Option(names = "--max-levels", paramLabel = "N", description = "Build at most N levels.")
    private @Nullable Integer maxLevels;

    @Option(
            names = "--precision",
            paramLabel = "NAME",
            description = "mixed or double: how the hierarchy is stored (default: chosen from the matrix).")
    private @Nullable Precision precision;

    @Option(names = "--no-fallback", description = "Do not go on with a sturdier method when the first one fails.")
    private boolean noFallback;

    /** Refuses whatever can be seen to be wrong without the matrix. */
    void check(SystemOptions system) {
        coarsening.check(system);
        builder();
        Optional<String> idle = cycle != null ? Optional.of("--cycle") : coarsening.firstDetail(system);
        if (maxLevels != null && maxLevels == 1 && idle.isPresent()) {
            throw new IllegalArgumentException(idle.get() + " has no effect with --max-levels 1");
        }
    }

    /** Does the whole set-up. */
    Solver solver(SystemOptions options, LoadedSystem system) {
        return coarsening.applyTo(builder(), options, system).solver(system.matrix());
    }

    Problem located(Problem problem) {
        return coarsening.located(problem);
    }

    private Amg.Builder builder() {
        Amg.Builder builder = smoother.applyTo(Amg.builder())
                .fullMultigrid(start == Start.FMG)
                .fallback(!noFallback);
        builder = krylov == Accelerator.AUTO ? builder : builder.krylov(Krylov.valueOf(krylov.name()));
        builder = cycle == null ? builder : builder.cycle(cycle);
        builder = coarseSize == null ? builder : builder.coarseSize(coarseSize);
        builder = maxLevels == null ? builder : builder.maxLevels(maxLevels);
        return precision == null ? builder : builder.precision(precision);
    }
}

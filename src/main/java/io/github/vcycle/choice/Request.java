package io.github.vcycle.choice;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user has decided. Whatever is null is left to the {@link Rules}. Never changed once it is shared. */
public final class Request implements Cloneable {
    public static final Request NOTHING = new Request();

    public Hints hints = Hints.NONE;
    public @Nullable PlanNode plan;
    public @Nullable Coarsening coarsening;
    public @Nullable Smoother smoother;
    public @Nullable Krylov krylov;
    public @Nullable Precision precision;
    public @Nullable Cycle cycle;
    public @Nullable Integer preSweeps;
    public @Nullable Integer postSweeps;
    public @Nullable Integer coarseSize;
    public @Nullable Integer maxLevels;
    public boolean fullMultigrid;
    public boolean fallback = true;
    public @Nullable Boolean direct;
    /** Whether the levels are wanted for their own sake, so that a small matrix is not factorised merely to save microseconds. */
    public boolean wantsLevels;

    public @Nullable Long directMemory;
    public DoubleConsumer progress = fraction -> {};
    public @Nullable Integer threads;

    /** How many right-hand sides are expected, and to what tolerance. */
    public int solves = 1;

    public double tolerance = SolveOptions.defaults().tolerance();

    /** Whether the method is for one part of a larger preconditioner. */
    boolean isPart;

    /** Whether the method is repeated without a Krylov method between its steps, and so must not over-correct. */
    boolean isRepeated;

    private Request() {}

    public Request with(Consumer<Request> change) {
        try {
            Request copy = (Request) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** The same choices for a block of the matrix, which is neither factorised nor tried by itself. */
    Request forPart() {
        return with(part -> {
            part.plan = null;
            part.krylov = null;
            part.direct = false;
            part.isPart = true;
        });
    }

    /** Whether an option was given that only multigrid has. */
    public boolean namesMultigrid() {
        return Stream.of(coarsening, smoother, cycle, preSweeps, coarseSize, maxLevels)
                        .anyMatch(Objects::nonNull)
                || fullMultigrid;
    }

    /** Whether a factorisation may be chosen, since nothing was named that asks for one or rules it out. */
    public boolean mayFactorise() {
        return direct == null && !namesMultigrid() && krylov != Krylov.NONE;
    }

    /** Whether another method may take the place of the first. */
    public boolean mayChangeMethod() {
        return fallback && krylov != Krylov.NONE && plan == null && !isPart;
    }

    /** The expected solves, counted as ones of eight digits. */
    public double usualSolves() {
        return solves * digits() / 8;
    }

    /** The digits that a solve is expected to gain. */
    public double digits() {
        return Math.max(1, Math.min(14, -StrictMath.log10(tolerance)));
    }

    /** Refuses options that contradict each other. */
    public void requireConsistent() {
        if (coarsening != null && hints.hasModes() && !coarsening.usesNearNullSpace()) {
            throw new IllegalArgumentException(
                    "only aggregation can use a near-null space or coordinates, not " + coarsening);
        }
        if (Boolean.TRUE.equals(direct) && namesMultigrid()) {
            throw new IllegalArgumentException(
                    "the direct method has no levels, cycle or smoother to take options for");
        }
        if (krylov == Krylov.NONE && Cycle.ADDITIVE.equals(cycle)) {
            throw new IllegalArgumentException("the additive cycle is only a preconditioner; it needs a Krylov method");
        }
    }

    /** What a factorisation of this matrix, or of a part of it, may take. */
    public DirectLimits limits(CsrMatrix a) {
        return DirectLimits.of(a, directMemory, !Boolean.FALSE.equals(direct), progress);
    }

    /** Does the work within the thread limit. */
    public <T> T limited(Supplier<T> work) {
        return threads == null ? work.get() : Parallel.withThreads(threads, work);
    }
}

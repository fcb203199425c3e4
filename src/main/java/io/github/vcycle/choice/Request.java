package io.github.vcycle.choice;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.composite.DiscreteGradient;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user has decided. Whatever is null is left to the {@link Policy}. Never changed once it is shared. */
public final class Request {
    public @Nullable Coarsening coarsening;
    public @Nullable Smoother smoother;
    public @Nullable Krylov krylov;
    public @Nullable Precision precision;
    public @Nullable Integer blockSize;
    public double @Nullable [][] nearNullSpace;
    public double @Nullable [][] coordinates;
    public int @Nullable [] fields;
    public @Nullable CsrMatrix schur;
    public @Nullable DiscreteGradient gradient;
    public @Nullable Cycle cycle;
    public int preSweeps = 1;
    public int postSweeps = 1;
    public boolean sweepsGiven;
    public @Nullable Integer coarseSize;
    public @Nullable Integer maxLevels;
    public boolean fullMultigrid;
    public boolean fallback = true;
    /** Whether the cycle is one part of a larger preconditioner. */
    boolean isPart;

    public @Nullable Boolean direct;
    public @Nullable Long directMemory;
    public DoubleConsumer progress = fraction -> {};
    public @Nullable Integer threads;

    public Request copy() {
        Request copy = new Request();
        copy.coarsening = coarsening;
        copy.smoother = smoother;
        copy.krylov = krylov;
        copy.precision = precision;
        copy.blockSize = blockSize;
        copy.nearNullSpace = nearNullSpace;
        copy.coordinates = coordinates;
        copy.fields = fields;
        copy.schur = schur;
        copy.gradient = gradient;
        copy.cycle = cycle;
        copy.preSweeps = preSweeps;
        copy.postSweeps = postSweeps;
        copy.sweepsGiven = sweepsGiven;
        copy.coarseSize = coarseSize;
        copy.maxLevels = maxLevels;
        copy.fullMultigrid = fullMultigrid;
        copy.fallback = fallback;
        copy.isPart = isPart;
        copy.direct = direct;
        copy.directMemory = directMemory;
        copy.progress = progress;
        copy.threads = threads;
        return copy;
    }

    /** The same choices for a block of the matrix, which gets multigrid. */
    Request forPart() {
        Request part = copy();
        part.fields = null;
        part.schur = null;
        part.gradient = null;
        part.krylov = null;
        part.direct = false;
        part.fallback = true;
        part.isPart = true;
        return part;
    }

    /** The same, for a matrix whose unknowns are not those of the nodes. */
    Request withoutNodes() {
        Request bare = copy();
        bare.blockSize = null;
        bare.nearNullSpace = null;
        bare.coordinates = null;
        return bare;
    }

    /** Whether an option was given that only multigrid has. */
    public boolean namesMultigrid() {
        return Stream.of(coarsening, smoother, cycle, coarseSize, maxLevels).anyMatch(Objects::nonNull)
                || sweepsGiven
                || fullMultigrid;
    }

    /** Whether a factorisation may be chosen, since nothing was named that asks for one or rules it out. */
    public boolean mayFactorise() {
        return direct == null && !namesMultigrid() && krylov != Krylov.NONE;
    }

    /** Refuses options that contradict each other. */
    public void requireConsistent() {
        if (coarsening != null && nearNullSpace != null && !coarsening.usesNearNullSpace()) {
            throw new IllegalArgumentException(
                    "only aggregation can use a near-null space or coordinates, not " + coarsening);
        }
        if (Boolean.TRUE.equals(direct) && namesMultigrid()) {
            throw new IllegalArgumentException(
                    "the direct method has no levels, cycle or smoother to take options for");
        }
    }

    /** Does the work within the thread limit. */
    public <T> T limited(Supplier<T> work) {
        return threads == null ? work.get() : Parallel.withThreads(threads, work);
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import java.util.Optional;

/** A level as the cycle sees it. */
sealed interface CycleLevel extends Level {
    LevelInfo info();

    /** The size of the matrix, which may be at hand when the matrix is not. */
    default LevelMatrix stored() {
        return LevelMatrix.kept(info());
    }

    @Override
    default CsrMatrix matrix() {
        return info().matrix();
    }

    @Override
    default Optional<CsrMatrix> interpolation() {
        return Optional.empty();
    }

    @Override
    default Optional<CsrMatrix> restriction() {
        return Optional.empty();
    }

    @Override
    default Optional<Splitting> splitting() {
        return Optional.empty();
    }

    /** The same level of the cycle, or of the transposed cycle. Only what the cycle applies is transposed. */
    CycleLevel inDirection(boolean transposed, Smoother smoother, Precision precision);

    private static Relaxation relax(LevelInfo level, boolean transposed, Smoother smoother, Precision precision) {
        return transposed ? smoother.prepareTranspose(level, precision) : smoother.prepare(level, precision);
    }

    /** The same level for {@link Interleaved} vectors, if it has kernels for them. */
    default Optional<CycleLevel> interleaved() {
        if (this instanceof Fine fine && fine.relaxation() instanceof Interleaved.Twin<?> twin) {
            return interleaved(fine.operators())
                    .map(operators -> new Fine(stored(), (Relaxation) twin.interleaved(), fine.down(), operators));
        }
        if (this instanceof SmoothedCoarsest smoothed && smoothed.relaxation() instanceof Interleaved.Twin<?> twin) {
            return Optional.of(new SmoothedCoarsest(info(), (Relaxation) twin.interleaved()));
        }
        return Optional.<CycleLevel>of(this).filter(Solved.class::isInstance);
    }

    private static Optional<StoredTransfers.Packed> interleaved(Transfer.Operators operators) {
        if (operators instanceof StoredTransfers.InAggregates aggregates) {
            CsrMatrix p = aggregates.p().toCsr();
            return Optional.of(
                    new StoredTransfers.Packed(new InterleavedMatrix(p.transpose()), new InterleavedMatrix(p)));
        }
        return operators instanceof StoredTransfers.Packed packed
                ? Optional.of(new StoredTransfers.Packed(
                        packed.r().interleaved(), packed.p().interleaved()))
                : Optional.empty();
    }

    /** A level with a coarser one below it. */
    record Fine(LevelMatrix stored, Relaxation relaxation, CoarseningStep down, Transfer.Operators operators)
            implements CycleLevel {
        Transfer transfer() {
            return down.transfer;
        }

        @Override
        public LevelInfo info() {
            return stored.info().get();
        }

        @Override
        public Optional<CsrMatrix> interpolation() {
            return Optional.of(transfer().interpolation());
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return transfer()
                    .restriction()
                    .or(() -> Optional.of(transfer().interpolation().transpose()));
        }

        @Override
        public Optional<Splitting> splitting() {
            return transfer().splitting();
        }

        @Override
        public long bytes() {
            long transfers = operators instanceof StoredTransfers.Packed packed
                    ? packed.r().bytes()
                            + packed.p().bytes()
                            + LevelMatrix.bytesOf(transfer().interpolation())
                    : operators instanceof StoredTransfers.InBlocks blocks
                            ? blocks.bytes()
                            : operators instanceof StoredTransfers.InAggregates aggregates
                                    ? aggregates.p().bytes()
                                    : 0;
            return stored.bytes() + relaxation.bytes() + transfers;
        }

        @Override
        public CycleLevel inDirection(boolean transposed, Smoother smoother, Precision precision) {
            Transfer.Operators directed = transfer()
                    .restriction()
                    .<Transfer.Operators>map(r -> transposed
                            ? new StoredTransfers.Packed(
                                    transfer().interpolation().transpose(), r.transpose(), precision)
                            : new StoredTransfers.Packed(r, transfer().interpolation(), precision))
                    .orElse(operators);
            return new Fine(stored, relax(info(), transposed, smoother, precision), down, directed);
        }
    }

    /** A coarsest level that is solved exactly. */
    record Solved(LevelInfo info, Factorisation.Inverse inverse) implements CycleLevel {
        @Override
        public long bytes() {
            return stored().bytes() + inverse.factors().bytes();
        }

        @Override
        public CycleLevel inDirection(boolean transposed, Smoother smoother, Precision precision) {
            return new Solved(info, inverse.transpose());
        }
    }

    /** A coarsest level that stayed large, usually because the smoother has nothing left to pass on. */
    record SmoothedCoarsest(LevelInfo info, Relaxation relaxation) implements CycleLevel {
        @Override
        public long bytes() {
            return stored().bytes() + relaxation.bytes();
        }

        @Override
        public CycleLevel inDirection(boolean transposed, Smoother smoother, Precision precision) {
            return new SmoothedCoarsest(info, relax(info, transposed, smoother, precision));
        }
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Optional;

/** A level as the cycle sees it. */
sealed interface Stage extends Level {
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

    /** The same level of the transposed cycle. Only what the cycle applies is transposed. */
    Stage transpose(Recipe recipe);

    private static long bytesOf(CsrMatrix m) {
        return 4L * m.rows() + 12L * m.nonzeros();
    }

    /** A level with a coarser one below it. */
    record Fine(CsrMatrix matrix, Relaxation relaxation, Transfer transfer, Transfer.Operators operators)
            implements Stage {
        @Override
        public Optional<CsrMatrix> interpolation() {
            return Optional.of(transfer.interpolation());
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return transfer.restriction()
                    .or(() -> Optional.of(transfer.interpolation().transpose()));
        }

        @Override
        public Optional<Splitting> splitting() {
            return transfer.splitting();
        }

        @Override
        public long bytes() {
            long transfers = operators instanceof PackedTransfer packed
                    ? packed.r().bytes() + packed.p().bytes() + bytesOf(transfer.interpolation())
                    : 0;
            return bytesOf(matrix) + relaxation.bytes() + transfers;
        }

        @Override
        public Stage transpose(Recipe recipe) {
            Transfer.Operators swapped = transfer.restriction()
                    .<Transfer.Operators>map(r ->
                            new PackedTransfer(transfer.interpolation().transpose(), r.transpose(), recipe.precision()))
                    .orElse(operators);
            return new Fine(matrix, recipe.smoother().prepareTranspose(matrix, recipe.precision()), transfer, swapped);
        }
    }

    /** A coarsest level that is small enough to solve exactly. */
    record Solved(CsrMatrix matrix, DirectSolver solver, boolean transposed) implements Stage {
        @Override
        public long bytes() {
            return bytesOf(matrix) + solver.bytes();
        }

        @Override
        public Stage transpose(Recipe recipe) {
            return new Solved(matrix, solver, true);
        }
    }

    /** A coarsest level that stayed large, usually because the smoother has nothing left to pass on. */
    record Smoothed(CsrMatrix matrix, Relaxation relaxation) implements Stage {
        @Override
        public long bytes() {
            return bytesOf(matrix) + relaxation.bytes();
        }

        @Override
        public Stage transpose(Recipe recipe) {
            return new Smoothed(matrix, recipe.smoother().prepareTranspose(matrix, recipe.precision()));
        }
    }
}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.block.BlockGalerkin;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transfer in one process whose P is kept in blocks, and is written out entry by entry only for whoever asks.
 *
 * @param source the matrix that P was made for, which spares the first Galerkin product a conversion
 */
public record BlockTransfer(
        BlockMatrix blocks,
        Coarsening next,
        double[][] coarseNearNullSpace,
        Optional<String> remark,
        @Nullable BothForms source)
        implements Transfer {
    /** One matrix in both forms. */
    public record BothForms(CsrMatrix entries, BlockMatrix blocks) {}

    /** The transfer for a level whose matrix has the blocks A. Across ranks, products are formed entry by entry. */
    public static Transfer of(
            LevelInfo level, BlockMatrix a, BlockMatrix p, Coarsening next, double[][] modes, Optional<String> remark) {
        if (Global.isDistributed(level.matrix())) {
            CsrMatrix entries = Ghosts.trim(p.toCsr(a.graph().rows(), false));
            return new AlgebraicTransfer(entries, next, Optional.empty(), p.width(), modes, 1, remark);
        }
        return new BlockTransfer(p, next, modes, remark, new BothForms(level.matrix(), a));
    }

    @Override
    public CsrMatrix interpolation() {
        return blocks.toCsr();
    }

    @Override
    public int coarseBlockSize() {
        return blocks.width();
    }

    public int coarseRows() {
        return blocks.graph().columns() * blocks.width();
    }

    /** Pᵀ·A·P. */
    public CsrMatrix galerkin(CsrMatrix a, boolean symmetric) {
        int size = blocks.height();
        return BlockGalerkin.of(
                source != null && source.entries().equals(a) ? source.blocks() : BlockMatrix.of(a, size, size),
                blocks,
                symmetric);
    }

    /** The same without its source, for a hierarchy to keep. */
    public BlockTransfer detached() {
        return new BlockTransfer(blocks, next, coarseNearNullSpace, remark, null);
    }
}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import java.util.Optional;

/** A transfer in one process whose P is piecewise constant, and is written out only for whoever asks. */
public record PiecewiseConstantTransfer(
        PiecewiseConstant aggregates,
        Coarsening next,
        int coarseBlockSize,
        double overCorrection,
        Optional<String> remark)
        implements Transfer {
    @Override
    public CsrMatrix interpolation() {
        return aggregates.toCsr();
    }
}

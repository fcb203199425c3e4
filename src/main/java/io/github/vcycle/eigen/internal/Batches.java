package io.github.vcycle.eigen.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes up to eight vectors through an operator together, if it has kernels for that. All share one pair of buffers. */
final class Batches {
    /** Fewer vectors are faster one at a time. */
    private static final int FEWEST = 3;

    private final boolean possible;
    private final Lazy<double[][]> buffers;

    /** For operators of this matrix's size. */
    Batches(CsrMatrix a) {
        // A change of variables may add rows.
        possible = !Global.isDistributed(a) && a.rows() < CsrMatrix.MAX_SIZE / (4 * Interleaved.WIDTH);
        buffers = new Lazy<>(() -> new double[2][Interleaved.WIDTH * a.rows()]);
    }

    BlockOperator of(CsrMatrix a) {
        if (Global.any(a, Blocks.of(a.rows()).first(i -> Supports.isCoupled(a, i)) >= 0)) {
            return of(Operators.of(a));
        }
        double[] diagonal = a.diagonal();
        return (x, y) -> IntStream.range(0, x.length).forEach(j -> Vectors.multiply(diagonal, x[j], y[j]));
    }

    BlockOperator of(Operator operator) {
        Optional<LinearOperator> together = possible ? operator.interleaved() : Optional.empty();
        return (x, y) -> {
            if (together.isEmpty() || x.length < FEWEST) {
                operator.applyAll(x, y);
                return;
            }
            double[][] lanes = buffers.get();
            Interleaved.gather(x, lanes[0]);
            together.get().apply(lanes[0], lanes[1]);
            Interleaved.scatter(lanes[1], IntStream.range(0, x.length).toArray(), y);
        };
    }
}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;

/** Systems with several unknowns at each node, such as the displacements along each axis. */
public final class Unknowns {
    private Unknowns() {}

    /** For each row, which of its node's unknowns it is, when those are interleaved. */
    public static double[] interleaved(CsrMatrix a, int blockSize) {
        requireWholeNodes(a, blockSize);
        return Vectors.of(a.rows(), i -> i % blockSize);
    }

    public static void requireWholeNodes(CsrMatrix a, int blockSize) {
        Require.none(
                Global.ranks(a),
                a.rows() % blockSize == 0
                        ? Optional.empty()
                        : Optional.of("the block size " + blockSize + " does not divide the " + a.rows() + " rows"));
    }

    /** The matrix without its couplings between different unknowns of the nodes. */
    public static CsrMatrix decoupled(CsrMatrix a, int blockSize) {
        return decoupled(a, interleaved(a, blockSize));
    }

    /** The matrix without its couplings between different kinds of unknown. */
    public static CsrMatrix decoupled(CsrMatrix a, double[] kindOfRow) {
        double[] kind = Ghosts.values(a, kindOfRow);
        return RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                if (kind[a.column(k)] == kind[i]) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import java.util.stream.IntStream;

final class Products {
    private final BlockOperator k;
    private final BlockOperator m;
    private final double[] in;
    private final double[] out;

    Products(CsrMatrix k, CsrMatrix m) {
        in = new double[8 * k.rows()];
        out = new double[8 * k.rows()];
        this.k = of(k);
        this.m = of(m);
    }

    private BlockOperator of(CsrMatrix a) {
        if (!Global.any(a, Blocks.of(a.rows()).first(i -> Supports.isCoupled(a, i)) >= 0)) {
            double[] diagonal = a.diagonal();
            return (x, y) -> IntStream.range(0, x.length).forEach(j -> Vectors.multiply(diagonal, x[j], y[j]));
        }
        return (x, y) -> {
            if (x.length < 3) {
                IntStream.range(0, x.length).forEach(j -> a.apply(x[j], y[j]));
                return;
            }
            Interleaved.gather(x, in);
            new InterleavedMatrix(a).apply(in, out);
            Interleaved.scatter(out, IntStream.range(0, x.length).toArray(), y);
        };
    }

    void stiffness(double[][] x, double[][] y) {
        k.apply(x, y);
    }

    void mass(double[][] x, double[][] y) {
        m.apply(x, y);
    }
}

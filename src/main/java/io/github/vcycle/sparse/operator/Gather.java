package io.github.vcycle.sparse.operator;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks and scales entries: y(k) = scale(i)·x(i) for i = order(k), or zero where the order is negative. Its transpose
 * scatters them. No entry is picked twice.
 *
 * @param order null to keep every entry in its place
 * @param scale null for ones
 * @param length that of the vector that entries are picked from
 */
record Gather(int @Nullable [] order, double @Nullable [] scale, int length, boolean scatters)
        implements Operator.Explicit {
    private int picked() {
        return order == null ? length : order.length;
    }

    @Override
    public int rows() {
        return scatters ? length : picked();
    }

    @Override
    public int columns() {
        return scatters ? picked() : length;
    }

    @Override
    public double work() {
        return Cost.ENTRY * picked();
    }

    @Override
    public void apply(double[] x, double[] y) {
        if (scatters && picked() < length) {
            Vectors.fill(y, 0);
        }
        Blocks.of(picked()).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                int i = order == null ? k : order[k];
                double factor = scale == null || i < 0 ? 1 : scale[i];
                if (!scatters) {
                    y[k] = i < 0 ? 0 : factor * x[i];
                } else if (i >= 0) {
                    y[i] = factor * x[k];
                }
            }
        });
    }

    @Override
    public Explicit transpose() {
        return new Gather(order, scale, length, !scatters);
    }

    @Override
    public CsrMatrix matrix() {
        CsrMatrix gathering = RowAssembly.build(picked(), new NoHalo(length), picked(), () -> (k, out) -> {
            int i = order == null ? k : order[k];
            if (i >= 0) {
                out.append(i, scale == null ? 1 : scale[i]);
            }
        });
        return scatters ? gathering.transpose() : gathering;
    }
}

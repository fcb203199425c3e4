package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.SmallSystems;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PackedMatrix;
import java.util.Arrays;

/**
 * Gauss-Seidel over groups of rows in a given order. The order is cut into pieces that are swept side by side, and that
 * see each other, and other ranks, by their old values.
 */
final class OrderedRelaxation implements Relaxation {
    private final CsrMatrix a;
    private final int[] rows;
    private final int[] groupStart;
    private final Blocks pieces;
    private final boolean forward;

    /** For each place in the order, the entries of its row that lead to other groups of its piece. */
    private final CsrMatrix inside;

    private final PackedMatrix outside;

    /** The inverses of the groups' diagonal blocks, one after another. */
    private final double[] inverses;

    private final int[] inverseStart;

    /** With {@code transposed}, the adjoint: it relaxes Aᵀ against the order, with the pivots of A. */
    OrderedRelaxation(CsrMatrix given, FlowOrder order, boolean transposed) {
        a = transposed ? given.transpose() : given;
        forward = !transposed;
        double[] diagonal = given.diagonal();
        double[] pivot = order.triangular()
                ? diagonal
                : Vectors.of(a.rows(), i -> GaussSeidel.stablePivot(given, i, diagonal[i]));
        rows = order.rows();
        groupStart = order.groupStart();
        pieces = Blocks.subdomains(order.groups(), order.triangular() ? 0 : a.nonzeros());
        int[] group = new int[a.columns()];
        Arrays.fill(group, a.rows(), group.length, pieces.count() * pieces.size());
        inverseStart = new int[order.groups() + 1];
        for (int g = 0; g < order.groups(); g++) {
            inverseStart[g + 1] = size(g) * size(g);
            for (int p = groupStart[g]; p < groupStart[g + 1]; p++) {
                group[rows[p]] = g;
            }
        }
        inverses = new double[RowAssembly.accumulate(inverseStart)];
        Blocks.of(order.groups(), a.nonzeros()).forEach((from, to) -> {
            for (int g = from; g < to; g++) {
                invert(g, pivot);
            }
        });
        inside = RowAssembly.build(rows.length, new NoHalo(rows.length), a.nonzeros(), () -> (p, out) -> {
            int i = rows[p];
            for (int k = a.start(i); k < a.end(i); k++) {
                int other = group[a.column(k)];
                if (other != group[i] && pieces.blockOf(other) == pieces.blockOf(group[i])) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
        CsrMatrix rest = RowAssembly.build(rows.length, Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i); k < a.end(i); k++) {
                if (pieces.blockOf(group[a.column(k)]) != pieces.blockOf(group[i])) {
                    out.append(a.column(k), a.value(k));
                }
            }
            if (pivot[i] != diagonal[i]) {
                out.append(i, diagonal[i] - pivot[i]);
            }
        });
        outside = new PackedMatrix(rest, Precision.DOUBLE);
    }

    private int size(int group) {
        return groupStart[group + 1] - groupStart[group];
    }

    private void invert(int group, double[] pivot) {
        int n = size(group);
        double[] block = new double[n * n];
        for (int k = 0; k < block.length; k++) {
            int i = rows[groupStart[group] + k / n];
            int j = rows[groupStart[group] + k % n];
            block[k] = i == j ? pivot[i] : a.get(i, j);
        }
        System.arraycopy(SmallSystems.inverse(n, block), 0, inverses, inverseStart[group], block.length);
    }

    @Override
    public void before(double[] b, double[] x, double[] work) {

        Vectors.copy(b, work);
        outside.add(-1, x, work);
        pieces.forEach((from, to) -> {
            for (int step = from; step < to; step++) {
                relax(forward ? step : from + to - 1 - step, x, work);
            }
        });
    }

    private void relax(int group, double[] x, double[] rest) {
        int first = groupStart[group];
        int end = groupStart[group + 1];
        for (int p = first; p != end; p++) {
            double sum = rest[rows[p]];
            for (int k = inside.start(p), last = inside.end(p); k != last; k++) {
                sum -= inside.value(k) * x[inside.column(k)];
            }
            rest[rows[p]] = sum;
        }
        for (int p = first, at = inverseStart[group]; p != end; p++) {
            double sum = 0;
            for (int q = first; q != end; q++) {
                sum += inverses[at++] * rest[rows[q]];
            }
            x[rows[p]] = sum;
        }
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        a.apply(x, r);
        Vectors.combine(b, -1, r, r);
    }

    @Override
    public long bytes() {
        return 12L * (rows.length + inside.nonzeros())
                + 4L * inverseStart.length
                + 8L * inverses.length
                + outside.bytes();
    }
}

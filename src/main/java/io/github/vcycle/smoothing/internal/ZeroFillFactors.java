package io.github.vcycle.smoothing.internal;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.packed.PackedMatrix;
import io.github.vcycle.sparse.packed.Triangle;
import io.github.vcycle.sparse.packed.Triangles;

/**
 * The inverse of M = (D + L)·D⁻¹·(D + U), which agrees with A on its pattern: ILU(0), a row at a time (Saad 2003). A large
 * matrix is factorised in diagonal blocks, side by side. If a pivot collapses, its block is begun again with an enlarged
 * diagonal (Manteuffel 1980).
 */
public final class ZeroFillFactors implements Operator {
    private static final double SMALLEST_PIVOT = 1e-6;

    /** Factorising across a border is worth more than sweeping across it, so blocks are this many times larger. */
    private static final int LARGER_BLOCKS = 8;

    private final LevelInfo level;
    private final boolean transposed;
    private final Triangle lower;
    private final Triangle upper;
    private final double[] pivot;
    private final double[] inverse;

    private ZeroFillFactors(LevelInfo level, boolean transposed) {
        this.level = level;
        this.transposed = transposed;
        CsrMatrix a = level.matrix();
        Blocks blocks = Blocks.subdomains(a.rows(), a.nonzeros() / LARGER_BLOCKS);
        CsrMatrix factors = factorised(level, blocks);
        pivot = factors.diagonal();
        inverse = Spectrum.reciprocals(pivot);
        Precision precision = PackedMatrix.safe(Precision.MIXED, pivot);
        Triangles parts = Triangles.of(transposed ? factors.transpose() : factors, blocks, precision);
        lower = parts.lower();
        upper = parts.upper();
    }

    public static ZeroFillFactors of(LevelInfo level) {
        return new ZeroFillFactors(level, false);
    }

    /** The matrix L + D + U, with sorted rows and without the entries between blocks. */
    static CsrMatrix factorised(LevelInfo level, Blocks blocks) {
        CsrMatrix a = level.matrix();
        CsrMatrix inside = RowAssembly.build(a.rows(), new NoHalo(a.rows()), a.nonzeros(), () -> (i, out) -> {
            int from = blocks.start(blocks.blockOf(i));
            int to = blocks.end(blocks.blockOf(i));
            int first = out.size();
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                if (a.column(k) >= from && a.column(k) < to) {
                    insert(out, first, a.column(k), a.value(k));
                }
            }
        });
        double[] values = new double[inside.nonzeros()];
        boolean keepsSigns = level.isSymmetric();
        blocks.forEach((from, to) -> {
            BlockElimination block = new BlockElimination(inside, values, from, to, keepsSigns);
            for (double shift = 0; !block.succeedsWith(shift); ) {
                shift = Math.max(1e-3, 4 * shift);
            }
        });
        return inside.withValues(values);
    }

    private static void insert(RowBuffer row, int first, int column, double value) {
        row.append(column, value);
        for (int at = row.size() - 1; at > first && row.column(at - 1) > column; at--) {
            row.set(at, row.column(at - 1), row.value(at - 1));
            row.set(at - 1, column, value);
        }
    }

    /** The elimination within one block. */
    private static final class BlockElimination {
        private static final double LARGEST_SHIFT = 1e6;

        private final CsrMatrix a;
        private final double[] values;
        private final int from;
        private final boolean keepsSigns;

        /** For each row, where its entries beyond the diagonal begin, and the inverse of its pivot. */
        private final int[] beyond;

        private final double[] inverse;

        /** The row being eliminated, spread out. What lands outside its pattern is never read. */
        private final double[] row;

        BlockElimination(CsrMatrix a, double[] values, int from, int to, boolean keepsSigns) {
            this.a = a;
            this.values = values;
            this.from = from;
            this.keepsSigns = keepsSigns;
            beyond = new int[to - from];
            inverse = new double[to - from];
            row = new double[to - from];
        }

        boolean succeedsWith(double shift) {
            for (int i = from; i < from + row.length; i++) {
                if (!eliminate(i, shift)) {
                    return false;
                }
            }
            return true;
        }

        private boolean eliminate(int i, double shift) {
            int start = a.start(i);
            int end = a.end(i);
            row[i - from] = 0;
            for (int k = start; k != end; k++) {
                row[a.column(k) - from] = a.value(k);
            }
            double diagonal = row[i - from];
            row[i - from] *= 1 + shift;
            int next = start;
            for (; next != end && a.column(next) < i; next++) {
                int j = a.column(next);
                values[next] = row[j - from];
                double factor = values[next] * inverse[j - from];
                for (int p = beyond[j - from], last = a.end(j); p != last; p++) {
                    row[a.column(p) - from] -= factor * values[p];
                }
            }
            double ratio = row[i - from] / diagonal;
            if (diagonal == 0 || !((keepsSigns ? ratio : Math.abs(ratio)) > SMALLEST_PIVOT)) {
                // A singular block ends on a zero pivot that no later row uses.
                if (diagonal != 0 && next + 1 < end && shift < LARGEST_SHIFT) {
                    return false;
                }
                row[i - from] = diagonal;
            }
            for (int k = next; k != end; k++) {
                values[k] = row[a.column(k) - from];
            }
            beyond[i - from] = next != end && a.column(next) == i ? next + 1 : next;
            inverse[i - from] = diagonal == 0 ? 0 : 1 / row[i - from];
            return true;
        }
    }

    @Override
    public void apply(double[] r, double[] z) {
        lower.solve(inverse, r, z);
        Vectors.multiply(pivot, z, z);
        upper.solve(inverse, z, z);
    }

    @Override
    public Operator transpose() {
        return new ZeroFillFactors(level, !transposed);
    }

    @Override
    public int rows() {
        return pivot.length;
    }

    @Override
    public int columns() {
        return pivot.length;
    }

    @Override
    public double work() {
        return Cost.product(level.matrix()) + pivot.length;
    }

    public long bytes() {
        return lower.bytes() + upper.bytes() + 16L * pivot.length;
    }
}

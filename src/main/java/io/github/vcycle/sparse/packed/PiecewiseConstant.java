package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An interpolation P in one process that has at most a single 1 in each row, and so needs no entries stored. */
public final class PiecewiseConstant {
    private final int[] label;
    private final Fibres rows;

    /**
     * Takes over the column of each row's 1, which is −1 for an empty row.
     *
     * @param blocks of the rows, such that no two share a column
     */
    public PiecewiseConstant(int[] label, int columns, Blocks blocks) {
        this.label = label;
        rows = Fibres.of(label, columns, blocks);
    }

    public int columns() {
        return rows.count();
    }

    /** Sets coarse = Pᵀ·fine. */
    public void restrict(double[] fine, double[] coarse) {
        rows.sum(fine, coarse);
    }

    /** Adds P·coarse to fine. */
    public void addInterpolated(double[] coarse, double[] fine) {
        Blocks.of(label.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                if (label[i] >= 0) {
                    fine[i] += coarse[label[i]];
                }
            }
        });
    }

    /** Pᵀ·A·P. */
    public CsrMatrix galerkin(CsrMatrix a) {
        return RowAssembly.build(columns(), new NoHalo(columns()), 4L * a.nonzeros(), () -> {
            Accumulator sum = new Accumulator(columns());
            return (c, out) -> {
                for (int k = rows.start()[c]; k != rows.start()[c + 1]; k++) {
                    sum.addByLabel(1, a, rows.member()[k], label);
                }
                sum.moveTo(out);
            };
        });
    }

    /** Pᵀ·A·P for any matrix with this one's pattern: each coarse entry is the sum of a stored list of fine ones. */
    public UnaryOperator<CsrMatrix> galerkinFor(CsrMatrix a) {
        CsrMatrix coarse =
                galerkin(a.withValues(Vectors.of(a.nonzeros(), k -> 1))).withValues(new double[0]);
        int[] target = new int[a.nonzeros()];
        Arrays.fill(target, -1);
        Blocks blocks = Blocks.of(columns(), a.nonzeros());
        Parallel.runWithScratch(blocks.count(), () -> {
            int[] position = new int[columns()];
            return block -> IntStream.range(blocks.start(block), blocks.end(block))
                    .forEach(c -> findTargets(a, coarse, c, position, target));
        });
        Fibres entries = Fibres.of(target, coarse.nonzeros(), Blocks.single(target.length));
        return next -> coarse.withValues(entries.sums(next));
    }

    private void findTargets(CsrMatrix a, CsrMatrix coarse, int c, int[] position, int[] target) {
        for (int k = coarse.start(c); k < coarse.end(c); k++) {
            position[coarse.column(k)] = k;
        }
        for (int m = rows.start()[c]; m != rows.start()[c + 1]; m++) {
            for (int k = a.start(rows.member()[m]), end = a.end(rows.member()[m]); k != end; k++) {
                target[k] = label[a.column(k)] < 0 ? -1 : position[label[a.column(k)]];
            }
        }
    }

    public CsrMatrix toCsr() {
        return RowAssembly.build(label.length, new NoHalo(columns()), label.length, () -> (i, out) -> {
            if (label[i] >= 0) {
                out.append(label[i], 1);
            }
        });
    }

    public long bytes() {
        return 8L * label.length + 4L * columns();
    }
}

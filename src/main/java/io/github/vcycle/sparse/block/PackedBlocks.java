package io.github.vcycle.sparse.block;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.packed.Values;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A matrix of blocks in one process, laid out for many products, with entries in float or in double. */
public final class PackedBlocks implements LinearOperator {
    private final int height;
    private final int width;
    private final int[] rowStart;
    /** The first unknown that each block multiplies. */
    private final int[] column;

    private final Values value;

    /** Zero blocks, to be set, in rows that start at these positions. */
    PackedBlocks(int height, int width, int[] rowStart, Precision precision) {
        this.height = height;
        this.width = width;
        this.rowStart = rowStart;
        column = new int[rowStart[rowStart.length - 1]];
        value = new Values(BlockPattern.entries(column.length, height, width), precision);
    }

    public static PackedBlocks of(BlockMatrix m, Precision precision) {
        CsrMatrix graph = m.graph();
        PackedBlocks packed = new PackedBlocks(m.height(), m.width(), rowStarts(graph), precision);
        Blocks.of(graph.nonzeros(), m.values().length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                packed.setBlock(k, graph.column(k), m.values(), m.at(k));
            }
        });
        return packed;
    }

    public static PackedBlocks transposeOf(BlockMatrix m, Precision precision) {
        CsrMatrix graph = m.transposedGraph();
        PackedBlocks packed = new PackedBlocks(m.width(), m.height(), rowStarts(graph), precision);
        Blocks.of(graph.nonzeros(), m.values().length).forEach((from, to) -> {
            double[] block = new double[m.at(1)];
            for (int k = from; k < to; k++) {
                Tiles.transpose(m.height(), m.width(), m.values(), m.at((int) graph.value(k)), block, 0);
                packed.setBlock(k, graph.column(k), block, 0);
            }
        });
        return packed;
    }

    private static int[] rowStarts(CsrMatrix graph) {
        return IntStream.rangeClosed(0, graph.rows()).map(graph::start).toArray();
    }

    void setBlock(int position, int node, double[] entries, int at) {
        column[position] = node * width;
        for (int k = 0, area = height * width; k != area; k++) {
            value.set(position * area + k, entries[at + k]);
        }
    }

    @Override
    public void apply(double[] x, double[] y) {
        multiply(x, null, y);
    }

    /** Adds A·x to y. */
    public void add(double[] x, double[] y) {
        multiply(x, y, y);
    }

    private void multiply(double[] x, double @Nullable [] base, double[] y) {
        Blocks.of(rowStart.length - 1, (long) column.length * height * width).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                row(i, 1, x, base, i * height, y, i * height);
            }
        });
    }

    /** Sets y = base + α·(row i of blocks)·x, for the unknowns of one node from the given offsets. Null is zero. */
    public void row(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        if (height == 3 && width == 3) {
            row3x3(i, alpha, x, base, atBase, y, atY);
        } else if (height == 3 && width == 6) {
            row3x6(i, alpha, x, base, atBase, y, atY);
        } else if (height == 6 && width == 3) {
            row6x3(i, alpha, x, base, atBase, y, atY);
        } else if (height == 6 && width == 6) {
            row6x6(i, alpha, x, base, atBase, y, atY);
        } else if (height <= 3 && width <= 3 && height > 1 && width > 1) {
            rowOfPlane(i, alpha, x, base, atBase, y, atY);
        } else {
            rowOfAny(i, alpha, x, base, atBase, y, atY);
        }
    }

    // The loops end on !=, which keeps the JIT from unrolling them: they are too short to gain from it.

    private void row3x3(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
            int j = column[k];
            s0 += dot3(9 * k, x, j);
            s1 += dot3(9 * k + 3, x, j);
            s2 += dot3(9 * k + 6, x, j);
        }
        store(alpha * s0, alpha * s1, alpha * s2, base, atBase, y, atY);
    }

    private void row3x6(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
            int j = column[k];
            s0 += dot6(18 * k, x, j);
            s1 += dot6(18 * k + 6, x, j);
            s2 += dot6(18 * k + 12, x, j);
        }
        store(alpha * s0, alpha * s1, alpha * s2, base, atBase, y, atY);
    }

    private void row6x3(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
            int j = column[k];
            s0 += dot3(18 * k, x, j);
            s1 += dot3(18 * k + 3, x, j);
            s2 += dot3(18 * k + 6, x, j);
            s3 += dot3(18 * k + 9, x, j);
            s4 += dot3(18 * k + 12, x, j);
            s5 += dot3(18 * k + 15, x, j);
        }
        store(alpha * s0, alpha * s1, alpha * s2, base, atBase, y, atY);
        store(alpha * s3, alpha * s4, alpha * s5, base, atBase + 3, y, atY + 3);
    }

    private void row6x6(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
            int j = column[k];
            s0 += dot6(36 * k, x, j);
            s1 += dot6(36 * k + 6, x, j);
            s2 += dot6(36 * k + 12, x, j);
            s3 += dot6(36 * k + 18, x, j);
            s4 += dot6(36 * k + 24, x, j);
            s5 += dot6(36 * k + 30, x, j);
        }
        store(alpha * s0, alpha * s1, alpha * s2, base, atBase, y, atY);
        store(alpha * s3, alpha * s4, alpha * s5, base, atBase + 3, y, atY + 3);
    }

    /** Blocks with sides of two or three. */
    private void rowOfPlane(
            int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
            int j = column[k];
            if (width == 3) {
                s0 += dot3(6 * k, x, j);
                s1 += dot3(6 * k + 3, x, j);
            } else {
                s0 += dot2(2 * height * k, x, j);
                s1 += dot2(2 * height * k + 2, x, j);
                s2 += height == 3 ? dot2(6 * k + 4, x, j) : 0;
            }
        }
        y[atY] = (base == null ? 0 : base[atBase]) + alpha * s0;
        y[atY + 1] = (base == null ? 0 : base[atBase + 1]) + alpha * s1;
        if (height == 3) {
            y[atY + 2] = (base == null ? 0 : base[atBase + 2]) + alpha * s2;
        }
    }

    private void rowOfAny(int i, double alpha, double[] x, double @Nullable [] base, int atBase, double[] y, int atY) {
        for (int r = 0; r != height; r++) {
            double sum = 0;
            for (int k = rowStart[i], end = rowStart[i + 1]; k != end; k++) {
                for (int c = 0; c != width; c++) {
                    sum += value.get((k * height + r) * width + c) * x[column[k] + c];
                }
            }
            y[atY + r] = (base == null ? 0 : base[atBase + r]) + alpha * sum;
        }
    }

    private double dot2(int at, double[] x, int j) {
        return value.get(at) * x[j] + value.get(at + 1) * x[j + 1];
    }

    private double dot3(int at, double[] x, int j) {
        return dot2(at, x, j) + value.get(at + 2) * x[j + 2];
    }

    private double dot6(int at, double[] x, int j) {
        return dot3(at, x, j) + dot3(at + 3, x, j + 3);
    }

    private static void store(
            double s0, double s1, double s2, double @Nullable [] base, int atBase, double[] y, int atY) {
        y[atY] = (base == null ? 0 : base[atBase]) + s0;
        y[atY + 1] = (base == null ? 0 : base[atBase + 1]) + s1;
        y[atY + 2] = (base == null ? 0 : base[atBase + 2]) + s2;
    }

    public long bytes() {
        return 4L * (rowStart.length + (long) column.length) + value.bytes();
    }
}

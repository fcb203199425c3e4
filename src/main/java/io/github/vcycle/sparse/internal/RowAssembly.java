package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.function.Supplier;

/** Builds a matrix in parallel from a rule for each row, when the rows' lengths are not known beforehand. */
public final class RowAssembly {
    private RowAssembly() {}

    /** Appends the entries of a row to a buffer that already holds earlier rows. Each column may come once. */
    @FunctionalInterface
    public interface Rule {
        void write(int row, RowBuffer out);
    }

    /**
     * Builds the matrix.
     *
     * @param work roughly how many entries the rules read in all
     * @param rules makes a rule, with any scratch arrays it needs, for each thread that takes part
     */
    public static CsrMatrix build(int rows, Halo columns, long work, Supplier<Rule> rules) {
        Blocks blocks = Blocks.of(rows, work);
        int[] rowStart = new int[rows + 1];
        int[] blockStart = new int[blocks.count() + 1];
        int[][] blockColumn = new int[blocks.count()][];
        double[][] blockValue = new double[blocks.count()][];
        Parallel.runWithScratch(blocks.count(), () -> {
            Rule rule = rules.get();
            RowBuffer out = new RowBuffer();
            return block -> {
                out.resize(0);
                for (int i = blocks.start(block), end = blocks.end(block); i < end; i++) {
                    rule.write(i, out);
                    rowStart[i + 1] = out.size;
                }
                blockStart[block + 1] = out.size;
                blockColumn[block] = Arrays.copyOf(out.column, out.size);
                blockValue[block] = Arrays.copyOf(out.value, out.size);
            };
        });

        int nonzeros = accumulate(blockStart);
        int[] column = new int[nonzeros];
        double[] value = new double[nonzeros];
        Parallel.run(blocks.count(), block -> {
            int offset = blockStart[block];
            System.arraycopy(blockColumn[block], 0, column, offset, blockColumn[block].length);
            System.arraycopy(blockValue[block], 0, value, offset, blockValue[block].length);
            for (int i = blocks.start(block), end = blocks.end(block); i < end; i++) {
                rowStart[i + 1] += offset;
            }
        });
        return CsrMatrix.trusted(columns, rowStart, column, value);
    }

    /** Replaces counts by their running totals, and returns the last. */
    public static int accumulate(int[] counts) {
        long total = 0;
        for (int i = 0; i < counts.length; i++) {
            total += counts[i];
            counts[i] = (int) total;
        }
        return requireFits(total);
    }

    /** A new capacity for an array that must hold at least the given number of entries. */
    public static int grown(long needed) {
        return (int) Math.min(CsrMatrix.MAX_SIZE, requireFits(needed) + needed / 2);
    }

    private static int requireFits(long entries) {
        if (entries > CsrMatrix.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a matrix of " + entries + " entries is needed, and one process can hold " + CsrMatrix.MAX_SIZE);
        }
        return (int) entries;
    }
}

package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds a matrix in parallel from a rule for each row, when the rows' lengths are not known beforehand. A sample of
 * rows predicts the size, and each block is copied from a small buffer straight to its place. Only a block that
 * finishes out of turn, or that the prediction left no room for, is set aside and copied twice.
 */
public final class RowAssembly {
    private static final int SAMPLES = 1024;

    /** Appends the entries of a row to a buffer that already holds earlier rows. Each column may come once. */
    @FunctionalInterface
    public interface Rule {
        /** May be called more than once for a row, and must then write the same. */
        void write(int row, RowBuffer out);
    }

    private final Blocks blocks;
    private final int[] rowStart;
    private final long[] blockStart;
    private final int[] blockSize;
    private final @Nullable RowBuffer[] setAside;
    private int[] column = {};
    private double[] value = {};

    /** The first block whose start is known but not its end. */
    private int frontier;

    private RowAssembly(Blocks blocks) {
        this.blocks = blocks;
        rowStart = new int[blocks.length() + 1];
        blockStart = new long[blocks.count() + 1];
        blockSize = new int[blocks.count()];
        Arrays.fill(blockSize, -1);
        setAside = new RowBuffer[blocks.count()];
    }

    /**
     * Builds the matrix.
     *
     * @param work roughly how many entries the rules read in all
     * @param rules makes a rule, with any scratch arrays it needs, for each thread that takes part
     */
    public static CsrMatrix build(int rows, Halo columns, long work, Supplier<Rule> rules) {
        RowAssembly assembly = new RowAssembly(Blocks.of(rows, work));
        Pool<Rule> pool = new Pool<>(rules);
        if (rows >= 16 * SAMPLES) {
            pool.use(assembly::predict);
        }
        Parallel.runWithScratch(assembly.blocks.count(), () -> {
            RowBuffer out = new RowBuffer();
            return block -> pool.use(rule -> assembly.write(block, rule, out));
        });
        assembly.placeTheRest();
        return CsrMatrix.trusted(columns, assembly.rowStart, assembly.column, assembly.value);
    }

    /** Makes room for the mean sampled row plus three standard errors. */
    private void predict(Rule rule) {
        RowBuffer row = new RowBuffer();
        double sum = 0;
        double squares = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            row.resize(0);
            rule.write((int) ((sample + Vectors.noise(sample)) / SAMPLES * (blocks.length() - 1)), row);
            // A dense row in the sample is better paid for by a second copy than by a vast array.
            double length = Math.min(row.size, 2000);
            sum += length;
            squares += length * length;
        }
        double mean = sum / SAMPLES;
        double error = Math.sqrt(Math.max(0, squares / SAMPLES - mean * mean) / SAMPLES);
        allocate((int) Math.min(CsrMatrix.MAX_SIZE, (1.005 * mean + 3 * error) * blocks.length()));
    }

    /** The JVM zeroes an array on the thread that asks for it, so two threads ask. */
    private void allocate(int capacity) {
        if (capacity < 1 << 16) {
            column = new int[capacity];
            value = new double[capacity];
            return;
        }
        Parallel.run(2, task -> {
            if (task == 0) {
                value = new double[capacity];
            } else {
                column = new int[capacity];
            }
        });
    }

    private void write(int block, Rule rule, RowBuffer out) {
        out.resize(0);
        for (int i = blocks.start(block), end = blocks.end(block); i < end; i++) {
            rule.write(i, out);
            rowStart[i + 1] = out.size;
        }
        if (finish(block, out.size)) {
            place(block, out);
        } else {
            setAside[block] = out.copy();
        }
    }

    /** Records a block's size, and returns whether its place is known and exists. */
    private synchronized boolean finish(int block, int size) {
        blockSize[block] = size;
        for (; frontier < blockSize.length && blockSize[frontier] >= 0; frontier++) {
            blockStart[frontier + 1] = blockStart[frontier] + blockSize[frontier];
        }
        return block < frontier && blockStart[block + 1] <= column.length;
    }

    private void place(int block, RowBuffer entries) {
        int offset = (int) blockStart[block];
        System.arraycopy(entries.column, 0, column, offset, entries.size);
        System.arraycopy(entries.value, 0, value, offset, entries.size);
        for (int i = blocks.start(block), end = blocks.end(block); i < end; i++) {
            rowStart[i + 1] += offset;
        }
    }

    private void placeTheRest() {
        int nonzeros = requireFits(blockStart[blocks.count()]);
        if (nonzeros > column.length) {
            column = Arrays.copyOf(column, nonzeros);
            value = Arrays.copyOf(value, nonzeros);
        }
        Parallel.run(blocks.count(), block -> {
            RowBuffer entries = setAside[block];
            if (entries != null) {
                place(block, entries);
            }
        });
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

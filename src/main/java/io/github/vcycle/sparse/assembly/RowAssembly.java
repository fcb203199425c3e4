package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds a matrix in parallel from a rule for each row, when the rows' lengths are not known beforehand. A sample of
 * rows predicts the size, and each block is copied from a small buffer straight to its place. Only a block that
 * finishes out of turn, or that the prediction left no room for, is set aside and copied twice.
 */
public final class RowAssembly {
    private static final int MAX_SAMPLES = 1024;
    private static final int ROWS_A_SAMPLE = 64;

    /** Appends the entries of a row to a buffer that already holds earlier rows. Each column may come once. */
    @FunctionalInterface
    public interface RowWriter {
        /** May be called more than once for a row, and must then write the same. */
        void write(int row, RowBuffer out);
    }

    private final Blocks blocks;
    private final int[] rowStart;
    private final long[] blockStart;
    private final int[] blockSize;
    private final @Nullable RowBuffer[] setAside;
    private RowBuffer entries = RowBuffer.withRoom(0);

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
    public static CsrMatrix build(int rows, Halo columns, long work, Supplier<RowWriter> rules) {
        RowAssembly assembly = new RowAssembly(Blocks.of(rows, work));
        Pool<RowWriter> pool = new Pool<>(rules);
        if (rows >= 128 * ROWS_A_SAMPLE) {
            assembly.predict(pool);
        }
        WarmUp.run(rules, assembly.blocks.count(), () -> {
            RowBuffer out = new RowBuffer();
            return block -> pool.use(rule -> assembly.write(block, rule, out));
        });
        assembly.placeTheRest();
        return Halos.matrix(columns, assembly.rowStart, assembly.entries.column, assembly.entries.value);
    }

    /** Makes room for the mean sampled row plus three standard errors. */
    private void predict(Pool<RowWriter> pool) {
        int samples = Math.min(MAX_SAMPLES, blocks.length() / ROWS_A_SAMPLE);
        double[] length = new double[samples];
        new Blocks(samples, 128)
                .forEach((from, to) -> pool.use(rule -> {
                    RowBuffer row = new RowBuffer();
                    for (int sample = from; sample < to; sample++) {
                        row.resize(0);
                        rule.write(Vectors.stratified(sample, samples, blocks.length() - 1), row);
                        // A dense row in the sample is better paid for by a second copy than by a vast array.
                        length[sample] = Math.min(row.size, 2000);
                    }
                }));
        double mean = Arrays.stream(length).sum() / samples;
        double error = Math.sqrt(Math.max(0, Vectors.dot(length, length) / samples - mean * mean) / samples);
        entries = RowBuffer.withRoom((int) Math.min(CsrMatrix.MAX_SIZE, (1.005 * mean + 3 * error) * blocks.length()));
    }

    private void write(int block, RowWriter rule, RowBuffer out) {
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
        return block < frontier && blockStart[block + 1] <= entries.column.length;
    }

    private void place(int block, RowBuffer part) {
        int offset = (int) blockStart[block];
        System.arraycopy(part.column, 0, entries.column, offset, part.size);
        System.arraycopy(part.value, 0, entries.value, offset, part.size);
        for (int i = blocks.start(block), end = blocks.end(block); i < end; i++) {
            rowStart[i + 1] += offset;
        }
    }

    private void placeTheRest() {
        int nonzeros = Capacity.requireFits(blockStart[blocks.count()]);
        if (nonzeros > entries.column.length) {
            entries.setCapacity(nonzeros);
        }
        Parallel.run(blocks.count(), block -> {
            RowBuffer part = setAside[block];
            if (part != null) {
                place(block, part);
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
        return Capacity.requireFits(total);
    }
}

package io.github.vcycle.io.internal;

import io.github.vcycle.io.internal.Tally.Mark;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The entries of one chunk, up to its first bad line. Lines count from the chunk's start, indices from zero. */
final class Batch {
    long[] row = new long[0];
    long[] column = new long[0];
    double[] value = new double[0];
    int[] line = new int[0];
    int count;
    Tally tally = new Tally();

    /** What is wrong with the tally's last line. */
    @Nullable
    BadLine fault;

    /** Why the chunk could not be read. */
    @Nullable
    IOException failure;

    private final boolean mirrored;

    Batch(Header header) {
        mirrored = header.isMirrored();
    }

    void clear() {
        count = 0;
        tally = new Tally();
    }

    /** Adds an entry of the tally's current line. */
    void add(long i, long j, double x) {
        if (count == value.length) {
            grow();
        }
        row[count] = i;
        column[count] = j;
        value[count] = x;
        line[count++] = (int) tally.lines;
        if (mirrored && i != j) {
            tally.note(i > j ? Mark.LOWER_TRIANGLE : Mark.UPPER_TRIANGLE);
        }
    }

    private void grow() {
        int capacity = Math.max(256, 2 * count);
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
        line = Arrays.copyOf(line, capacity);
    }
}

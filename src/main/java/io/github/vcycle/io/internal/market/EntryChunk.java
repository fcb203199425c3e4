package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.internal.text.BadLine;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The entries of one chunk, up to its first bad line. Lines count from the chunk's start, indices from zero. */
final class EntryChunk {
    long[] row = new long[0];
    long[] column = new long[0];
    double[] value = new double[0];
    /** Empty unless the values are complex. */
    double[] imaginary = new double[0];

    int[] line = new int[0];
    int count;
    Summary summary = new Summary();

    /** What is wrong with the summary's last line. */
    @Nullable
    BadLine fault;

    /** Why the chunk could not be read. */
    @Nullable
    IOException failure;

    private final boolean mirrored;

    EntryChunk(Header header) {
        mirrored = header.isMirrored();
    }

    void clear() {
        count = 0;
        summary = new Summary();
    }

    /** Adds an entry of the summary's current line. */
    void add(long i, long j, double x) {
        if (count == value.length) {
            grow();
        }
        row[count] = i;
        column[count] = j;
        value[count] = x;
        line[count++] = (int) summary.lines;
        if (mirrored && i != j) {
            summary.note(i > j ? Summary.Mark.LOWER_TRIANGLE : Summary.Mark.UPPER_TRIANGLE);
        }
    }

    /** Gives the last entry its imaginary part. */
    void addImaginary(double y) {
        if (imaginary.length < value.length) {
            imaginary = Arrays.copyOf(imaginary, value.length);
        }
        imaginary[count - 1] = y;
    }

    private void grow() {
        int capacity = Math.max(256, 2 * count);
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
        line = Arrays.copyOf(line, capacity);
    }

    /** What a stretch of lines holds, as far as the checks on a whole file need it. Processes exchange it as longs. */
    @SuppressWarnings("EnumOrdinal") // The ordinals index an array, and pass only between copies of the same program.
    static final class Summary {
        private static final int COUNTS = 3;
        private static final int MARKS = Mark.values().length;
        private static final int SAMPLE = 16;

        /** The length of {@link #toLongs}. */
        static final int LENGTH = COUNTS + MARKS + SAMPLE;

        /** Things that are fine in one line, but may contradict another. */
        enum Mark {
            LOWER_TRIANGLE,
            UPPER_TRIANGLE,
            DECIMAL_POINT,
            COMMA,
            /** A comma that can only be a decimal mark. */
            DECIMAL_COMMA
        }

        long lines;
        long entries;
        boolean faulty;

        /** The first number with a comma. */
        String comma = "";

        private final long[] firstLine = new long[MARKS];

        /** The inverse of {@link #toLongs}. */
        static Summary fromLongs(long[] longs) {
            Summary summary = new Summary();
            summary.lines = longs[0];
            summary.entries = longs[1];
            summary.faulty = longs[2] != 0;
            System.arraycopy(longs, COUNTS, summary.firstLine, 0, MARKS);
            StringBuilder comma = new StringBuilder();
            for (int k = COUNTS + MARKS; k < LENGTH && longs[k] != 0; k++) {
                comma.append((char) longs[k]);
            }
            summary.comma = comma.toString();
            return summary;
        }

        long[] toLongs() {
            long[] longs = Arrays.copyOf(new long[] {lines, entries, faulty ? 1 : 0}, LENGTH);
            System.arraycopy(firstLine, 0, longs, COUNTS, MARKS);
            for (int k = 0; k < comma.length(); k++) {
                longs[COUNTS + MARKS + k] = comma.charAt(k);
            }
            return longs;
        }

        /** The first line with the mark, or 0. */
        long first(Mark mark) {
            return firstLine[mark.ordinal()];
        }

        /** Notes a mark in the current line. */
        void note(Mark mark) {
            if (firstLine[mark.ordinal()] == 0) {
                firstLine[mark.ordinal()] = lines;
            }
        }

        void noteComma(String number) {
            note(Mark.COMMA);
            comma = comma.isEmpty() ? number.substring(0, Math.min(number.length(), SAMPLE)) : comma;
        }

        /** The line by which both a point and a comma have been seen in numbers, or {@link Long#MAX_VALUE}. */
        long mixedDecimalMarks() {
            long point = first(Mark.DECIMAL_POINT);
            return point == 0 || first(Mark.COMMA) == 0 ? Long.MAX_VALUE : Math.max(point, first(Mark.COMMA));
        }

        /** The summary of these lines followed by those. */
        Summary plus(Summary next) {
            Summary sum = new Summary();
            sum.lines = lines + next.lines;
            sum.entries = entries + next.entries;
            sum.faulty = faulty || next.faulty;
            sum.comma = comma.isEmpty() ? next.comma : comma;
            for (int m = 0; m < MARKS; m++) {
                sum.firstLine[m] =
                        firstLine[m] != 0 || next.firstLine[m] == 0 ? firstLine[m] : lines + next.firstLine[m];
            }
            return sum;
        }
    }
}

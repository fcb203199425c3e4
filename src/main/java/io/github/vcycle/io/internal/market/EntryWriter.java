package io.github.vcycle.io.internal.market;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.vcycle.io.internal.text.Decimal;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes Matrix Market text to a stream. Threads format blocks of lines, and the caller writes them in order. */
public final class EntryWriter {
    private static final int BLOCK = 1 << 12;
    private static final int BLOCKS_PER_THREAD = 8;
    private static final int MAX_THREADS = 8;
    private static final int LONGEST_INDEX = 10;

    /** Formats lines [from, to) at the start of an array, and returns their length. */
    @FunctionalInterface
    private interface LineFormatter {
        int format(int from, int to, byte[] text);
    }

    private EntryWriter() {}

    /** Writes a whole coordinate file. */
    public static void writeMatrix(OutputStream out, CsrMatrix a) throws IOException {
        writeMatrix(out, a, null);
    }

    /** The same, but complex if there is an imaginary part, which has the real one's entries in the same order. */
    public static void writeMatrix(OutputStream out, CsrMatrix a, @Nullable CsrMatrix imaginary) throws IOException {
        writeHeader(
                out,
                imaginary == null ? "coordinate real" : "coordinate complex",
                a.rows() + " " + a.columns() + " " + a.nonzeros());
        write(
                out,
                a.nonzeros(),
                2 * LONGEST_INDEX + (imaginary == null ? 1 : 2) * (Decimal.LONGEST + 1) + 2,
                (from, to, text) -> {
                    int end = 0;
                    for (int k = from, i = rowOf(a, from); k < to; k++) {
                        while (k >= a.end(i)) {
                            i++;
                        }
                        end = Decimal.putWhole(i + 1, text, end);
                        text[end++] = ' ';
                        end = Decimal.putWhole(a.column(k) + 1, text, end);
                        text[end++] = ' ';
                        end = imaginary == null
                                ? putValue(a.value(k), k, text, end)
                                : putComplex(a.value(k), imaginary.value(k), k, text, end);
                    }
                    return end;
                });
    }

    /** Writes a whole array file of complex columns of one length, in which real and imaginary parts alternate. */
    public static void writeComplexColumns(OutputStream out, double[]... columns) throws IOException {
        writeHeader(out, "array complex", (columns.length == 0 ? 0 : columns[0].length / 2) + " " + columns.length);
        for (double[] column : columns) {
            write(out, column.length / 2, 2 * (Decimal.LONGEST + 1), (from, to, text) -> {
                int end = 0;
                for (int k = from; k < to; k++) {
                    end = putComplex(column[2 * k], column[2 * k + 1], k, text, end);
                }
                return end;
            });
        }
    }

    /** Starts an array file, whose values must follow column by column, in any number of pieces. */
    public static void writeArrayHeader(OutputStream out, long rows, int columns) throws IOException {
        writeHeader(out, "array real", rows + " " + columns);
    }

    /** Writes the next values of an array file. */
    public static void writeValues(OutputStream out, double[] values) throws IOException {
        write(out, values.length, Decimal.LONGEST + 1, (from, to, text) -> {
            int end = 0;
            for (int k = from; k < to; k++) {
                end = putValue(values[k], k, text, end);
            }
            return end;
        });
    }

    private static void writeHeader(OutputStream out, String format, String size) throws IOException {
        out.write(("%%MatrixMarket matrix " + format + " general\n" + size + "\n").getBytes(US_ASCII));
    }

    private static int putValue(double value, int position, byte[] text, int start) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("value " + position + " is " + value + ", not a finite number");
        }
        int end = Decimal.put(value, text, start);
        text[end] = '\n';
        return end + 1;
    }

    private static int putComplex(double real, double imaginary, int position, byte[] text, int start) {
        int end = putValue(real, position, text, start);
        text[end - 1] = ' ';
        return putValue(imaginary, position, text, end);
    }

    private static int rowOf(CsrMatrix a, int position) {
        int low = 0;
        for (int high = a.rows() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (a.end(middle) > position) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static void write(OutputStream out, int count, int longestLine, LineFormatter lines) throws IOException {
        int blocks = (int) ((count + BLOCK - 1L) / BLOCK);
        int round = Math.min(blocks, BLOCKS_PER_THREAD * Math.min(Parallel.threads(), MAX_THREADS));
        byte[][] text = new byte[round][Math.min(count, BLOCK) * longestLine];
        int[] length = new int[round];
        for (int done = 0; done < blocks; done += round) {
            int first = done;
            int tasks = Math.min(round, blocks - done);
            Parallel.run(tasks, task -> {
                int from = (first + task) * BLOCK;
                length[task] = lines.format(from, from + Math.min(BLOCK, count - from), text[task]);
            });
            for (int task = 0; task < tasks; task++) {
                out.write(text[task], 0, length[task]);
            }
        }
    }
}

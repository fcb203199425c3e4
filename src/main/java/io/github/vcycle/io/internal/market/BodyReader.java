package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.EntryChunk.Summary;
import io.github.vcycle.io.internal.market.EntryChunk.Summary.Mark;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Chunks;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.parallel.Parallel;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads the lines after the header in rounds: all threads parse chunks, then the calling thread checks the batches
 * and hands them on in file order. So the entries, and the first fault, are the same on any number of threads.
 */
final class BodyReader {
    private static final int CHUNKS_PER_THREAD = 8;
    private static final int MAX_CHUNKS = 64;

    /** Takes batches that have passed the checks. */
    @FunctionalInterface
    interface Consumer {
        void accept(EntryChunk batch, long linesBefore) throws MatrixMarketException;
    }

    private final Input input;
    private final Header header;
    private Summary total = new Summary();
    private int claimed;
    private long arrayRow;
    private long arrayColumn;

    BodyReader(Input input, Header header) {
        this.input = input;
        this.header = header;
        total.lines = header.lines();
        arrayRow = header.firstRow(0);
    }

    /** Reads and checks all the rest of the input. */
    void readAll(Consumer consumer) throws IOException {
        read(input.stream(), (batch, linesBefore) -> {
            consumer.accept(batch, linesBefore);
            input.reportProgress();
        });
        finish();
    }

    /** Reads lines that follow those counted so far, and returns their own summary. */
    Summary read(InputStream lines, Consumer consumer) throws IOException {
        Chunks chunks = new Chunks(lines);
        EntryChunk[] batches =
                new EntryChunk[CHUNKS_PER_THREAD * Math.min(Parallel.threads(), MAX_CHUNKS / CHUNKS_PER_THREAD)];
        byte[][] scratch = new byte[Math.min(Parallel.threads(), batches.length)][];
        Summary own = new Summary();
        // The first round is one chunk, so that the JIT compiles the parser while the consumer allocates.
        for (int round = 1; !chunks.ended(); round = batches.length) {
            int limit = round;
            claimed = 0;
            Parallel.run(Math.min(limit, scratch.length), worker -> {
                scratch[worker] = scratch[worker] == null ? new byte[Chunks.SIZE] : scratch[worker];
                parseChunks(chunks, batches, limit, scratch[worker]);
            });
            for (int k = 0; k < claimed; k++) {
                accept(batches[k], consumer);
                own = own.plus(batches[k].summary);
            }
        }
        return own;
    }

    private void parseChunks(Chunks chunks, EntryChunk[] batches, int limit, byte[] scratch) {
        while (true) {
            EntryChunk batch;
            Chunks.Text text;
            synchronized (this) {
                if (chunks.ended() || claimed == limit) {
                    return;
                }
                batches[claimed] = batches[claimed] == null ? new EntryChunk(header) : batches[claimed];
                batch = batches[claimed++];
                batch.clear();
                try {
                    text = chunks.next(scratch);
                } catch (IOException e) {
                    batch.failure = e;
                    return;
                } catch (BadLine e) {
                    batch.summary.lines++;
                    batch.fault = e;
                    return;
                }
            }
            try {
                new LineParser(header, text.bytes(), text.length(), batch).parse();
            } catch (BadLine e) {
                batch.fault = e;
            }
            batch.summary.entries = batch.count;
        }
    }

    private void accept(EntryChunk batch, Consumer consumer) throws IOException {
        if (batch.failure != null) {
            throw batch.failure;
        }
        long linesBefore = total.lines;
        long room = header.entries() - total.entries;
        total = total.plus(batch.summary);
        long surplus = batch.count > room
                ? linesBefore + batch.line[(int) room]
                : batch.count == room && batch.fault != null ? total.lines : Long.MAX_VALUE;
        if (total.mixedDecimalMarks() < surplus) {
            throw clashFault();
        }
        if (surplus < Long.MAX_VALUE) {
            throw input.fault(surplus, "found more data, expected the file to end after " + declared());
        }
        if (batch.fault != null) {
            boolean first = header.layout() == Layout.BARE && total.entries == 0;
            throw input.fault(total.lines, batch.fault.problem() + (first ? ", or " + HeaderParser.BANNER : ""));
        }
        if (header.layout() == Layout.ARRAY) {
            place(batch);
        }
        if (header.isComplex() && header.symmetry() == Header.Mirroring.HERMITIAN) {
            requireRealDiagonal(batch, linesBefore);
        }
        consumer.accept(batch, linesBefore);
    }

    private void requireRealDiagonal(EntryChunk batch, long linesBefore) throws MatrixMarketException {
        for (int k = 0; k < batch.count; k++) {
            if (batch.row[k] == batch.column[k] && ImaginaryParts.exceedsRounding(batch.value[k], batch.imaginary[k])) {
                throw input.fault(
                        linesBefore + batch.line[k],
                        "found the imaginary part " + batch.imaginary[k]
                                + ", expected a real diagonal: the banner says hermitian");
            }
        }
    }

    /** Gives an array's values their indices, column by column. */
    private void place(EntryChunk batch) {
        for (int k = 0; k < batch.count; k++) {
            if (arrayRow == header.rows()) {
                arrayRow = header.firstRow(++arrayColumn);
            }
            batch.row[k] = arrayRow++;
            batch.column[k] = arrayColumn;
        }
    }

    /** Counts lines that were read elsewhere, unless they hold a fault, which only reading them can locate. */
    boolean skip(Summary lines) {
        Summary sum = total.plus(lines);
        if (sum.faulty || sum.entries > header.entries() || sum.mixedDecimalMarks() < Long.MAX_VALUE) {
            return false;
        }
        total = sum;
        return true;
    }

    /** The checks that need the whole file. */
    void finish() throws MatrixMarketException {
        if (header.layout() != Layout.BARE && total.entries < header.entries()) {
            throw input.fault(
                    total.lines,
                    "the file is truncated: found its end after " + total.entries + " entries, expected " + declared());
        }
        if (total.first(Mark.COMMA) > 0 && total.first(Mark.DECIMAL_COMMA) == 0) {
            throw input.fault(
                    total.first(Mark.COMMA),
                    "found " + BadLine.quote(total.comma) + ", and no line shows whether its comma is a decimal mark or"
                            + " separates " + (Numbers.mayGroupThousands(total.comma) ? "thousands" : "two numbers")
                            + "; expected decimal points, and spaces between numbers");
        }
    }

    private String declared() {
        return "the " + header.entries() + " entries that line " + header.lines() + " declares";
    }

    /** Whether the lines so far have entries on both sides of a symmetric matrix's diagonal. */
    boolean sawBothTriangles() {
        return total.first(Mark.LOWER_TRIANGLE) > 0 && total.first(Mark.UPPER_TRIANGLE) > 0;
    }

    private MatrixMarketException clashFault() {
        return input.fault(
                total.mixedDecimalMarks(),
                "found a comma in " + BadLine.quote(total.comma) + " (line " + total.first(Mark.COMMA)
                        + ") and a point in another number (line " + total.first(Mark.DECIMAL_POINT)
                        + "), expected one decimal mark throughout and no thousands separators");
    }
}

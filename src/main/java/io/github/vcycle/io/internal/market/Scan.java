package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.EntryChunk.Summary;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.io.internal.text.Chunks;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One process's part in streaming a matrix without holding it: the lines that start in its range of bytes, or all. */
public final class Scan {
    private final Input input;
    private final Header header;
    private final int part;
    private final int parts;
    private final UnaryOperator<long[]> gather;

    /** The gathering gives every part's words, in order. */
    public Scan(Input input, int part, int parts, UnaryOperator<long[]> gather) throws IOException {
        this.input = input;
        this.header = HeaderParser.read(input);
        this.part = part;
        this.parts = parts;
        this.gather = gather;
    }

    /** Returns whether a second pass has to {@link #requireNoPairTwice}. */
    public boolean stream(Path file, EntrySink sink) throws IOException {
        if (header.layout() == Layout.BARE) {
            double[] values = BareTable.read(input, ColumnRequest.VECTOR)[0];
            sink.shape(values.length, 1, false);
            IntStream.range(0, values.length).filter(i -> values[i] != 0).forEach(i -> sink.entry(i, 0, values[i]));
            return false;
        }
        // Only entries that carry their own indices can be understood without the lines before them.
        boolean split = header.isIndexed() && input.plainSize() >= 0;
        sink.shape(header.rows(), header.columns(), split);
        BodyReader whole = new BodyReader(input, header);
        if (split) {
            check(whole, file, gather.apply(ownPart(file, sink).toLongs()));
        } else {
            whole.readAll((batch, linesBefore) -> emit(batch, sink));
        }
        return whole.sawBothTriangles();
    }

    /** The two entries of a pair may lie in any parts, so each process reads all lines, for its share of the pairs. */
    public void requireNoPairTwice() throws IOException {
        MirroredPairs pairs = new MirroredPairs(input, header, part, parts);
        new BodyReader(input, header).readAll(pairs::add);
        pairs.requireNone(gather);
    }

    private Summary ownPart(Path file, EntrySink sink) throws IOException {
        try {
            return read(new BodyReader(input, header), file, part, (batch, linesBefore) -> emit(batch, sink));
        } catch (MatrixMarketException e) {
            // Its line number is not known yet, and an earlier part may have a fault too.
            Summary summary = new Summary();
            summary.faulty = true;
            return summary;
        }
    }

    /** Adds the parts up, and reads the first one at fault again now that its place in the file is known. */
    private void check(BodyReader whole, Path file, long[] words) throws IOException {
        for (int k = 0; k < parts; k++) {
            if (!whole.skip(
                    Summary.fromLongs(Arrays.copyOfRange(words, k * Summary.LENGTH, (k + 1) * Summary.LENGTH)))) {
                read(whole, file, k, (batch, linesBefore) -> {});
                throw input.fault(0, "the file changed while it was read, or differs between processes");
            }
        }
        whole.finish();
    }

    private Summary read(BodyReader reader, Path file, int range, BodyReader.Consumer consumer) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            long from = start(channel, range);
            long to = start(channel, range + 1);
            return reader.read(Input.limited(Channels.newInputStream(channel.position(from)), to - from), consumer);
        }
    }

    private long start(SeekableByteChannel channel, int range) throws IOException {
        long length = input.plainSize() - input.position();
        return Chunks.lineStart(channel, input.position() + length / parts * range + length % parts * range / parts);
    }

    private void emit(EntryChunk batch, EntrySink sink) {
        int mirror = header.symmetry().mirror;
        for (int k = 0; k < batch.count; k++) {
            if (header.isIndexed() || batch.value[k] != 0) {
                sink.entry(batch.row[k], batch.column[k], batch.value[k]);
                if (mirror != 0 && batch.row[k] != batch.column[k]) {
                    sink.entry(batch.column[k], batch.row[k], mirror * batch.value[k]);
                }
            }
        }
    }

    /** Takes a matrix entry by entry, in file order, on the calling thread. */
    public interface EntrySink {
        /**
         * Called once, before any entry.
         *
         * @param split true if only this part's entries follow, of any rows; false if the whole matrix does
         */
        void shape(long rows, long columns, boolean split);

        /** An entry, with indices from zero. Entries at the same place are to be summed. */
        void entry(long row, long column, double value);
    }
}

package io.github.vcycle.io.internal;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.Header.Layout;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Streams a matrix to a sink without holding it: all of it, or the lines that start in one range of bytes. */
final class Scan {
    private final Input input;
    private final Header header;

    Scan(Input input) throws IOException {
        this.input = input;
        this.header = HeaderParser.read(input);
    }

    /** Only entries that carry their own indices can be understood without the lines before them. */
    boolean canSplit() {
        return header.isIndexed() && input.plainSize() >= 0;
    }

    Tally whole(EntrySink sink) throws IOException {
        if (header.layout() == Layout.BARE) {
            return list(sink);
        }
        sink.shape(header.rows(), header.columns(), false);
        return new BodyReader(input, header).readAll((batch, linesBefore) -> pour(batch, sink));
    }

    private Tally list(EntrySink sink) throws IOException {
        double[] values = BareTable.read(input, Selection.VECTOR)[0];
        sink.shape(values.length, 1, false);
        for (int i = 0; i < values.length; i++) {
            if (values[i] != 0) {
                sink.entry(i, 0, values[i]);
            }
        }
        Tally tally = new Tally();
        tally.entries = values.length;
        return tally;
    }

    Tally part(Path file, int part, int parts, EntrySink sink, DoubleConsumer progress) throws IOException {
        sink.shape(header.rows(), header.columns(), true);
        Tally tally = new Tally();
        try {
            BodyReader reader = new BodyReader(input, header);
            tally = read(reader, file, part, parts, (batch, linesBefore) -> pour(batch, sink), progress);
        } catch (MatrixMarketException e) {
            // Its line number is not known yet, and an earlier part may have a fault too.
            tally.faulty = true;
        }
        tally.split = true;
        return tally;
    }

    /** Adds the parts up, and reads the first one at fault again now that its place in the file is known. */
    void check(Path file, List<Tally> parts) throws IOException {
        BodyReader reader = new BodyReader(input, header);
        for (int part = 0; part < parts.size(); part++) {
            if (!reader.skip(parts.get(part))) {
                read(reader, file, part, parts.size(), (batch, linesBefore) -> {}, fraction -> {});
                throw input.fault(0, "the file changed while it was read, or differs between processes");
            }
        }
        reader.finish();
    }

    private Tally read(
            BodyReader reader, Path file, int part, int parts, BodyReader.Consumer consumer, DoubleConsumer progress)
            throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            long from = start(channel, part, parts);
            long to = start(channel, part + 1, parts);
            Meter lines = new Meter(Channels.newInputStream(channel.position(from)), to - from, progress);
            return reader.read(lines, (batch, linesBefore) -> {
                consumer.accept(batch, linesBefore);
                lines.report();
            });
        }
    }

    private long start(SeekableByteChannel channel, int part, int parts) throws IOException {
        long length = input.plainSize() - input.position();
        return Chunks.lineStart(channel, input.position() + length / parts * part + length % parts * part / parts);
    }

    private void pour(Batch batch, EntrySink sink) {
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
}

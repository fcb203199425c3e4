package io.github.vcycle.io.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Chunks;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Bytes with compression and encoding undone: ASCII-compatible text, or a binary format. Content decides. */
public final class Input implements Closeable {
    /** The name of that input in messages. */
    public static final String STANDARD_INPUT = "standard input";

    private static final int MAX_GZIP_LAYERS = 3;

    private static final String UTF8_BOM = "\357\273\277";

    private final String name;
    private final Runnable progress;
    private BufferedInputStream stream;
    private long plainSize;
    private long position;
    private Signature signature = Signature.TEXT;
    private @Nullable ImaginaryParts imaginaryParts;

    private Input(String name, InputStream raw, long size, Runnable progress) {
        this.name = name;
        this.progress = progress;
        this.stream = new BufferedInputStream(raw);
        this.plainSize = size;
    }

    /** Reads a stream of the given size, and reports the fraction read; or of size −1, unknown, and reports nothing. */
    public static Input open(String name, InputStream in, long size, DoubleConsumer fractionDone) throws IOException {
        CountingStream counted = new CountingStream(in, size);
        Runnable progress = size > 0 ? () -> fractionDone.accept((double) counted.count / size) : () -> {};
        return new Input(name, counted, size, progress).decoded();
    }

    /** A stream that ends after so many bytes of another. */
    public static InputStream limited(InputStream in, long size) {
        return new CountingStream(in, size);
    }

    /** An input for a member of this archive, whose progress is that of the archive. */
    public Input member(String path, InputStream content) throws IOException {
        return new Input(name + " (" + path + ")", new CountingStream(content, -1), -1, progress)
                .decoded()
                .leaving(imaginaryParts);
    }

    /** This input, whose readers leave imaginary parts there; or, given null, refuse complex values. */
    public Input leaving(@Nullable ImaginaryParts parts) {
        imaginaryParts = parts;
        return this;
    }

    /** Where imaginary parts go, or a fault at this line if the caller cannot take complex values. */
    public ImaginaryParts imaginaryParts(long line) throws MatrixMarketException {
        return imaginaryParts(name, line);
    }

    /** The same, with the fault laid on a part of this input, such as one of its arrays. */
    public ImaginaryParts imaginaryParts(String origin, long line) throws MatrixMarketException {
        if (imaginaryParts == null) {
            throw new MatrixMarketException(
                    origin,
                    line,
                    "found complex values, expected real ones: read them with ComplexMatrixMarket.readMatrix"
                            + " or readColumns; compare, --mpi, coordinates and near-null vectors cannot take them");
        }
        return imaginaryParts;
    }

    private Input decoded() throws IOException {
        String head = peek(512);
        for (int layer = 0; layer < MAX_GZIP_LAYERS && head.startsWith("\037\213"); layer++) {
            replace(new StrictGzipStream(stream));
            head = peek(512);
        }
        signature = Signature.of(head);
        if (signature != Signature.TEXT) {
            plainSize = isTar() ? -1 : plainSize;
            return this;
        }
        String foreign = Signature.foreign(head);
        if (foreign != null) {
            throw fault(
                    0,
                    "found " + foreign
                            + ", expected a Matrix Market, NumPy, MATLAB (up to v7), Octave, Harwell-Boeing or PETSc file, plain or in gzip");
        }
        String encoding = WideText.encodingOf(head);
        if (encoding != null) {
            replace(new WideText(stream, encoding));
            head = peek(UTF8_BOM.length());
        }
        skip(head.startsWith(UTF8_BOM) ? UTF8_BOM.length() : 0);
        return this;
    }

    private void replace(InputStream decoder) {
        stream = new BufferedInputStream(decoder);
        plainSize = -1;
    }

    public String name() {
        return name;
    }

    public boolean isTar() {
        return signature == Signature.TAR;
    }

    public Signature signature() {
        return signature;
    }

    /** The size of the file if its bytes are the content itself, so that it can be read from any offset; else −1. */
    public long plainSize() {
        return plainSize;
    }

    /** The bytes taken by {@link #skip} and {@link #readLine}. */
    public long position() {
        return position;
    }

    public InputStream stream() {
        return stream;
    }

    /** The next bytes, a character each, without taking them. */
    public String peek(int length) throws IOException {
        stream.mark(length);
        byte[] bytes = stream.readNBytes(length);
        stream.reset();
        return new String(bytes, ISO_8859_1);
    }

    void skip(int length) throws IOException {
        position += stream.readNBytes(length).length;
    }

    /** The next line, a character for each byte and without its end, or null after the last. */
    @Nullable
    public String readLine() throws IOException, BadLine {
        StringBuilder line = new StringBuilder();
        for (int c = stream.read(); c >= 0; c = stream.read()) {
            position++;
            if (c == '\n' || c == '\r') {
                skip(c == '\r' && peek(1).equals("\n") ? 1 : 0);
                return line.toString();
            }
            if (line.append((char) c).length() >= Chunks.MAX_LINE) {
                throw Chunks.lineTooLong();
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    public void reportProgress() {
        progress.run();
    }

    public MatrixMarketException fault(long line, String problem) {
        return new MatrixMarketException(name, line, problem);
    }

    /** Frees the decoders. The stream that was given stays open. */
    @Override
    public void close() throws IOException {
        stream.close();
    }

    /** Counts the bytes read from a stream, ends after a given number, and leaves the stream open. */
    private static final class CountingStream extends InputStream {
        private final InputStream in;
        private final long size;
        private long count;
        private boolean ended;

        /** A size of −1 is unknown: the stream is read to its end. */
        CountingStream(InputStream in, long size) {
            this.in = in;
            this.size = size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (ended || count == size) {
                return -1;
            }
            int read = in.read(bytes, offset, size < 0 ? length : (int) Math.min(length, size - count));
            ended = read < 0;
            count += Math.max(read, 0);
            return read;
        }
    }
}

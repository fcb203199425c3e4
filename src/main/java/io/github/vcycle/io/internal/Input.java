package io.github.vcycle.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.MatrixMarketException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Bytes with compression and encoding undone: ASCII-compatible text, or a tar archive. Content decides, not names. */
final class Input implements Closeable {
    private static final int MAX_GZIP_LAYERS = 3;
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final String UTF8_BOM = "\357\273\277";

    private final String name;
    private final Meter meter;
    private BufferedInputStream stream;
    private long plainSize;
    private long position;
    private boolean tar;

    private Input(String name, InputStream raw, long size, Meter meter) {
        this.name = name;
        this.meter = meter;
        this.stream = new BufferedInputStream(raw);
        this.plainSize = size;
    }

    static Input open(String name, Meter meter) throws IOException {
        return new Input(name, meter, meter.size(), meter).decoded();
    }

    /** An input for a member of this archive, whose progress is that of the archive. */
    Input member(String path, InputStream content) throws IOException {
        return new Input(name + " (" + path + ")", new Meter(content, -1, fraction -> {}), -1, meter).decoded();
    }

    private Input decoded() throws IOException {
        String head = peek(512);
        for (int layer = 0; layer < MAX_GZIP_LAYERS && head.startsWith("\037\213"); layer++) {
            replace(new Gunzip(stream));
            head = peek(512);
        }
        tar = head.startsWith("ustar", TAR_MAGIC_OFFSET) && head.indexOf(0) >= 0;
        if (tar) {
            plainSize = -1;
            return this;
        }
        String foreign = foreignFormat(head);
        if (foreign != null) {
            throw fault(0, "found " + foreign + ", expected Matrix Market text, plain or in gzip");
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

    private static @Nullable String foreignFormat(String head) {
        String[][] signatures = {
            {"BZh", "bzip2 data (unpack it with bunzip2)"},
            {"\3757zXZ", "xz data (unpack it with unxz)"},
            {"(\265/\375", "zstd data (unpack it with unzstd)"},
            {"\037\235", "compress data (unpack it with uncompress)"},
            {"PK\003\004", "a zip archive, such as .zip, .npz or .xlsx (unpack or export it)"},
            {"7z\274\257", "a 7-Zip archive (unpack it)"},
            {"\223NUMPY", "a NumPy array (save it with scipy.io.mmwrite)"},
            {"MATLAB 5.0 MAT-file", "a MATLAB MAT-file (save it with mmwrite)"},
            {"MATLAB 7.3 MAT-file", "a MATLAB MAT-file (save it with mmwrite)"},
            {"\211HDF", "an HDF5 file"},
            {"version https://git-lfs", "a Git LFS pointer (fetch the file with git lfs pull)"},
        };
        for (String[] signature : signatures) {
            if (head.startsWith(signature[0])) {
                return signature[1];
            }
        }
        return null;
    }

    String name() {
        return name;
    }

    boolean isTar() {
        return tar;
    }

    /** The size of the file if its bytes are the text itself, so that it can be read from any offset; else −1. */
    long plainSize() {
        return plainSize;
    }

    /** The bytes taken by {@link #skip} and {@link #readLine}. */
    long position() {
        return position;
    }

    InputStream stream() {
        return stream;
    }

    /** The next bytes, a character each, without taking them. */
    String peek(int length) throws IOException {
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
    String readLine() throws IOException, BadLine {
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

    void reportProgress() {
        meter.report();
    }

    MatrixMarketException fault(long line, String problem) {
        return new MatrixMarketException(name, line, problem);
    }

    /** Frees the decoders. The stream under the meter stays open. */
    @Override
    public void close() throws IOException {
        stream.close();
    }
}

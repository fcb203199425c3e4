package io.github.vcycle.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vcycle.sparse.CsrMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Files made in memory, and matrices in a form that can be compared bit for bit. */
public final class Samples {
    public static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";
    public static final String SYMMETRIC = "%%MatrixMarket matrix coordinate real symmetric\n";
    public static final String ARRAY = "%%MatrixMarket matrix array real general\n";

    public record Entry(long row, long column, double value) {}

    private Samples() {}

    public static CsrMatrix read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    public static CsrMatrix read(byte[] bytes) throws IOException {
        return MatrixMarket.readMatrix(new ByteArrayInputStream(bytes), "a.mtx");
    }

    public static List<Entry> entries(CsrMatrix a) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                entries.add(new Entry(i, a.column(k), a.value(k)));
            }
        }
        return entries;
    }

    /** One gzip member for each piece. */
    public static byte[] gzip(String... pieces) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String piece : pieces) {
            try (OutputStream out = new GZIPOutputStream(bytes)) {
                out.write(piece.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] tarGz(String... namesAndContents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            for (int k = 0; k < namesAndContents.length; k += 2) {
                byte[] content = namesAndContents[k + 1].getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(namesAndContents[k]);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}

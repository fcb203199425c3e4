package io.github.vcycle.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads text line by line, with a character for each byte, and counts the lines. */
public final class Lines {
    private final Chunks chunks;
    private final Runnable progress;
    private final byte[] scratch = new byte[Chunks.SIZE];
    private Chunks.Text text = new Chunks.Text(scratch, 0);
    private int position;
    private long number;

    public Lines(InputStream in, Runnable progress) {
        this.chunks = new Chunks(in);
        this.progress = progress;
    }

    /** The number of the last line read. */
    public long number() {
        return number;
    }

    public boolean atEnd() throws IOException, BadLine {
        while (position == text.length() && !chunks.ended()) {
            text = chunks.next(scratch);
            position = 0;
            progress.run();
        }
        return position == text.length();
    }

    /** The next line as it stands, without its end, or null after the last. */
    public @Nullable String verbatim() throws IOException, BadLine {
        if (atEnd()) {
            return null;
        }
        byte[] bytes = text.bytes();
        int start = position;
        int end = start;
        while (bytes[end] != '\n' && bytes[end] != '\r') {
            end++;
        }
        position = end + (bytes[end] == '\r' && end + 1 < text.length() && bytes[end + 1] == '\n' ? 2 : 1);
        number++;
        return new String(bytes, start, end - start, ISO_8859_1);
    }

    /** The next line that is not blank, without its trailing blanks, or null after the last. */
    public @Nullable String next() throws IOException, BadLine {
        for (String line = verbatim(); line != null; line = verbatim()) {
            int end = line.length();
            while (end > 0 && line.charAt(end - 1) <= ' ') {
                end--;
            }
            if (end > 0) {
                return line.substring(0, end);
            }
        }
        return null;
    }

    /** The same, where the file must go on with what is described. */
    public String next(String expected) throws IOException, BadLine {
        String line = next();
        if (line == null) {
            throw new BadLine("the file is truncated: found its end, expected " + expected);
        }
        return line;
    }
}

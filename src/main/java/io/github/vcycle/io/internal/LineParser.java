package io.github.vcycle.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.vcycle.io.internal.Header.Symmetry;
import io.github.vcycle.io.internal.Tally.Mark;

/**
 * Parses the lines of one chunk. Those with plain digits, spaces and C numbers are read straight from the bytes; at
 * anything else the line starts over in {@link LooseLines}, which alone decides what is an error.
 */
final class LineParser {
    private static final int MAX_INDEX_DIGITS = 18;

    private final Header header;
    private final int indices;
    private final Batch batch;
    private final byte[] text;
    private final int end;
    private int position;
    private boolean point;

    /** The text must have a line end just before {@code end}, which stops every scan. */
    LineParser(Header header, byte[] text, int end, Batch batch) {
        this.header = header;
        this.indices = header.layout().indices;
        this.text = text;
        this.end = end;
        this.batch = batch;
    }

    void parse() throws BadLine {
        while (position < end) {
            line();
        }
    }

    private void line() throws BadLine {
        batch.tally.lines++;
        int start = position;
        int count = batch.count;
        point = false;
        if (!(indices > 0 ? plainEntry() : plainValues())) {
            batch.count = count;
            looseLine(start);
        } else if (point) {
            batch.tally.note(Mark.DECIMAL_POINT);
        }
        if (text[position++] == '\r' && position < end && text[position] == '\n') {
            position++;
        }
    }

    private void looseLine(int start) throws BadLine {
        while (!atLineEnd()) {
            position++;
        }
        if (position > start) {
            LooseLines.parse(header, new String(text, start, position - start, UTF_8), batch);
        }
    }

    private boolean plainEntry() {
        skipBlanks();
        long i = index();
        long j = indices == 2 ? index() : 1;
        if (i < 1 || i > header.rows() || j < 1 || j > header.columns()) {
            return false;
        }
        double value = header.pattern() ? 1 : value();
        if (!Double.isFinite(value) || !atLineEnd() || (header.symmetry() == Symmetry.SKEW && i == j)) {
            return false;
        }
        batch.add(i - 1, j - 1, value);
        return true;
    }

    private boolean plainValues() {
        skipBlanks();
        do {
            double value = value();
            if (!Double.isFinite(value)) {
                return false;
            }
            batch.add(0, 0, value);
        } while (!atLineEnd() && header.isList());
        return atLineEnd();
    }

    /** The next field if it is a run of digits, else 0. */
    private long index() {
        byte[] t = text;
        int p = position;
        long index = 0;
        for (int c = t[p]; c >= '0' && c <= '9'; c = t[++p]) {
            index = 10 * index + (c - '0');
        }
        boolean fits = p - position <= MAX_INDEX_DIGITS;
        return endField(p) && fits ? index : 0;
    }

    /** The next field if it is a decimal number as C writes it, else NaN. */
    private double value() {
        byte[] t = text;
        int start = position;
        int p = skipDigits(t, t[start] == '-' || t[start] == '+' ? start + 1 : start);
        if (t[p] == '.') {
            point = true;
            p = skipDigits(t, p + 1);
        }
        if (t[p] == 'e' || t[p] == 'E') {
            p = skipDigits(t, t[p + 1] == '-' || t[p + 1] == '+' ? p + 2 : p + 1);
        }
        if (p == start || !endField(p)) {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(t, start, p - start);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static int skipDigits(byte[] t, int from) {
        int p = from;
        while (t[p] >= '0' && t[p] <= '9') {
            p++;
        }
        return p;
    }

    /** Moves on to the next field, and returns whether the last one did end at p. */
    private boolean endField(int p) {
        position = p;
        skipBlanks();
        return position > p || atLineEnd();
    }

    private void skipBlanks() {
        int p = position;
        while (text[p] == ' ' || text[p] == '\t') {
            p++;
        }
        position = p;
    }

    private boolean atLineEnd() {
        return text[position] == '\n' || text[position] == '\r';
    }
}

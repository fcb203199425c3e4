package io.github.vcycle.io.internal.market;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.vcycle.io.internal.market.EntryChunk.Summary.Mark;
import io.github.vcycle.io.internal.market.Header.Field;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.io.internal.market.Header.Mirroring;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Decimal;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.io.internal.text.Tokenizer;
import java.util.List;

/**
 * Parses the lines of one chunk. Those with plain digits, spaces and C numbers are read straight from the bytes; at
 * anything else the line starts over in {@link #looseLine}, which alone decides what is an error.
 */
final class LineParser {
    private static final long ROOM_FOR_A_DIGIT = (1L << 62) / 10 - 1;

    private final Header header;
    private final int indices;
    private final EntryChunk batch;
    private final byte[] text;
    private final int end;
    private int position;
    private boolean point;

    /** The text must have a line end just before {@code end}, which stops every scan. */
    LineParser(Header header, byte[] text, int end, EntryChunk batch) {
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
        batch.summary.lines++;
        int start = position;
        int count = batch.count;
        point = false;
        if (!(indices > 0 ? plainEntry() : plainValues())) {
            batch.count = count;
            restartLoosely(start);
        } else if (point) {
            batch.summary.note(Mark.DECIMAL_POINT);
        }
        if (text[position++] == '\r' && position < end && text[position] == '\n') {
            position++;
        }
    }

    private void restartLoosely(int start) throws BadLine {
        while (!atLineEnd()) {
            position++;
        }
        if (position > start) {
            looseLine(new String(text, start, position - start, UTF_8));
        }
    }

    private boolean plainEntry() {
        skipBlanks();
        long i = index();
        long j = indices == 2 ? index() : 1;
        if (i < 1 || i > header.rows() || j < 1 || j > header.columns()) {
            return false;
        }
        return !(header.symmetry() == Mirroring.SKEW && i == j) && plainValue(i - 1, j - 1) && atLineEnd();
    }

    /** Adds the next value, of as many numbers as the banner says. */
    private boolean plainValue(long i, long j) {
        double value = header.field() == Field.PATTERN ? 1 : value();
        double imaginary = header.isComplex() ? value() : 0;
        if (!Double.isFinite(value) || !Double.isFinite(imaginary)) {
            return false;
        }
        add(i, j, value, imaginary);
        return true;
    }

    private void add(long i, long j, double value, double imaginary) {
        batch.add(i, j, value);
        if (header.isComplex()) {
            batch.addImaginary(imaginary);
        }
    }

    private boolean plainValues() {
        skipBlanks();
        do {
            if (!plainValue(0, 0)) {
                return false;
            }
        } while (!atLineEnd() && header.isList());
        return atLineEnd();
    }

    /** The next field if it is a run of digits, else less than 1. */
    private long index() {
        long index = digits(0);
        return endField() ? index : 0;
    }

    /** The next field if it is a decimal number as C writes it, else NaN. */
    private double value() {
        int sign = sign();
        int start = position;
        long significand = digits(0);
        int count = position - start;
        long exponent = 0;
        if (text[position] == '.') {
            point = true;
            int fraction = ++position;
            significand = digits(significand);
            exponent -= position - fraction;
            count += position - fraction;
        }
        if (text[position] == 'e' || text[position] == 'E') {
            position++;
            long exponentSign = sign();
            int first = position;
            long written = digits(0);
            count = position == first || written < 0 ? 0 : count;
            exponent += exponentSign * written;
        }
        int length = position - start;
        if (count == 0 || !endField()) {
            return Double.NaN;
        }
        // The library would scan the digits again, and is slow until compiled, so it gets only the hard cases.
        double value = Decimal.nearest(significand, exponent);
        return sign * (Double.isNaN(value) ? JavaDoubleParser.parseDouble(text, start, length) : value);
    }

    private int sign() {
        int c = text[position];
        position += c == '-' || c == '+' ? 1 : 0;
        return c == '-' ? -1 : 1;
    }

    /** Appends the next digits to a number. Negative if that, or an earlier step, comes near 2^62. */
    private long digits(long before) {
        byte[] t = text;
        int p = position;
        long number = before;
        // The signs of the room left are collected, which spares the loop a branch.
        long signs = before;
        for (int digit = t[p] - '0'; digit >= 0 && digit <= 9; digit = t[++p] - '0') {
            signs |= ROOM_FOR_A_DIGIT - number;
            number = 10 * number + digit;
        }
        position = p;
        return signs < 0 ? -1 : number;
    }

    /** Moves on to the next field, and returns whether the last one ended here. */
    private boolean endField() {
        int p = position;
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

    /** The full grammar: every tolerated spelling, and the reason for every refusal. */
    private void looseLine(String line) throws BadLine {
        List<String> fields = Tokenizer.fields(line, header.isIndexed() || header.isComplex());
        if (fields.isEmpty()) {
            if (HeaderParser.isBanner(line)) {
                throw new BadLine("found a banner among the data, expected it once, at the top of the file");
            }
            return;
        }
        if (header.isIndexed() || header.isComplex()) {
            looseEntry(line, fields);
            return;
        }
        if (fields.size() > 1 && !header.isList()) {
            throw BadLine.found(line, "one value a line: an array is listed column by column");
        }
        boolean alone = fields.size() == 1 && header.layout() == Layout.BARE;
        for (String field : fields) {
            double value = Numbers.value(field, "");
            noteDecimalMark(field, alone);
            batch.add(0, 0, value);
        }
    }

    private void looseEntry(String line, List<String> fields) throws BadLine {
        if (fields.size() != indices + header.field().numbers) {
            throw BadLine.found(line, expectedFields());
        }
        long i = indices > 0 ? Numbers.index(fields.get(0), "a row index", header.rows()) : 0;
        long j = indices == 2 ? Numbers.index(fields.get(1), "a column index", header.columns()) : 0;
        double[] parts = {1, 0};
        for (int k = indices; k < fields.size(); k++) {
            parts[k - indices] =
                    Numbers.value(fields.get(k), indices > 0 ? " for entry (" + (i + 1) + ", " + (j + 1) + ")" : "");
            noteDecimalMark(fields.get(k), false);
        }
        if (header.symmetry() == Mirroring.SKEW && indices > 0 && i == j && (parts[0] != 0 || parts[1] != 0)) {
            throw BadLine.found(line, "zeros on the diagonal: the banner says skew-symmetric");
        }
        add(i, j, parts[0], parts[1]);
    }

    private String expectedFields() {
        String place = indices == 2 ? "a row, a column" : "an index";
        return switch (header.field()) {
            case PATTERN -> place + " and no value: the banner says pattern";
            case REAL -> place + " and a value";
            case COMPLEX -> (indices > 0 ? place + ", " : "") + "a real and an imaginary part: the banner says complex";
        };
    }

    /** Whether a comma is a decimal mark may take another line to settle, so the evidence goes into the summary. */
    private void noteDecimalMark(String number, boolean mayBeTableRow) {
        if (number.indexOf('.') >= 0) {
            batch.summary.note(Mark.DECIMAL_POINT);
        } else if (number.indexOf(',') >= 0) {
            batch.summary.noteComma(number);
            if (!Numbers.mayGroupThousands(number) && !(mayBeTableRow && Numbers.mayBeTwoIntegers(number))) {
                batch.summary.note(Mark.DECIMAL_COMMA);
            }
        }
    }
}

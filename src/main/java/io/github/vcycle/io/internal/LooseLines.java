package io.github.vcycle.io.internal;

import io.github.vcycle.io.internal.Header.Layout;
import io.github.vcycle.io.internal.Header.Symmetry;
import io.github.vcycle.io.internal.Tally.Mark;
import java.util.List;

/** The full grammar of a line after the header: every tolerated spelling, and the reason for every refusal. */
final class LooseLines {
    private LooseLines() {}

    static void parse(Header header, String line, Batch batch) throws BadLine {
        List<String> fields = Fields.of(line, header.isIndexed());
        if (fields.isEmpty()) {
            if (HeaderParser.isBanner(line)) {
                throw new BadLine("found a banner among the data, expected it once, at the top of the file");
            }
            return;
        }
        if (header.isIndexed()) {
            entry(header, line, fields, batch);
            return;
        }
        if (fields.size() > 1 && !header.isList()) {
            throw BadLine.found(line, "one value a line: an array is listed column by column");
        }
        boolean alone = fields.size() == 1 && header.layout() == Layout.BARE;
        for (String field : fields) {
            double value = Numbers.value(field, "");
            noteDecimalMark(field, alone, batch.tally);
            batch.add(0, 0, value);
        }
    }

    private static void entry(Header header, String line, List<String> fields, Batch batch) throws BadLine {
        int indices = header.layout().indices;
        if (fields.size() != indices + (header.pattern() ? 0 : 1)) {
            throw BadLine.found(
                    line,
                    (indices == 2 ? "a row, a column" : "an index")
                            + (header.pattern() ? " and no value: the banner says pattern" : " and a value"));
        }
        long i = Numbers.index(fields.get(0), "a row index", header.rows());
        long j = indices == 2 ? Numbers.index(fields.get(1), "a column index", header.columns()) : 0;
        double value = 1;
        if (!header.pattern()) {
            value = Numbers.value(fields.get(indices), " for entry (" + (i + 1) + ", " + (j + 1) + ")");
            noteDecimalMark(fields.get(indices), false, batch.tally);
        }
        if (header.symmetry() == Symmetry.SKEW && i == j && value != 0) {
            throw BadLine.found(line, "zeros on the diagonal: the banner says skew-symmetric");
        }
        batch.add(i, j, value);
    }

    /** Whether a comma is a decimal mark may take another line to settle, so the evidence goes into the tally. */
    private static void noteDecimalMark(String number, boolean mayBeTableRow, Tally tally) {
        if (number.indexOf('.') >= 0) {
            tally.note(Mark.DECIMAL_POINT);
        } else if (number.indexOf(',') >= 0) {
            tally.noteComma(number);
            if (!Numbers.mayGroupThousands(number) && !(mayBeTableRow && Numbers.mayBeTwoIntegers(number))) {
                tally.note(Mark.DECIMAL_COMMA);
            }
        }
    }
}

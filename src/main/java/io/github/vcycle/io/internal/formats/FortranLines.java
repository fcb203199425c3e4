package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Lines;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.io.internal.text.Tokenizer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads lists of numbers, each of which starts on a new line. Room for one is taken as its numbers arrive. */
final class FortranLines {
    private static final int PLAIN_DIGITS = 9;

    private final Input input;
    private final Lines lines;

    /** Whether the lines of the current list have all been as wide as its format says. */
    private boolean regular;

    @FunctionalInterface
    interface IndexCheck {
        /** Sees the k-th number of a list, as the file spells it. */
        void check(int k, long number) throws BadLine;
    }

    FortranLines(Input input, Lines lines) {
        this.input = input;
        this.lines = lines;
    }

    /** Numbers that count from one, returned as counted from zero. */
    int[] indices(FortranFormat format, int count, String what, IndexCheck check) throws IOException, BadLine {
        int[] indices = new int[0];
        for (int done = 0; done < count; ) {
            for (String field : fields(format, done, count, what)) {
                long number = whole(field, what);
                check.check(done, number);
                indices = done < indices.length ? indices : Arrays.copyOf(indices, grown(done, count));
                indices[done++] = (int) number - 1;
            }
        }
        return indices;
    }

    double[] values(FortranFormat format, int count, String what) throws IOException, BadLine {
        double[] values = new double[0];
        for (int done = 0; done < count; ) {
            for (String field : fields(format, done, count, what)) {
                values = done < values.length ? values : Arrays.copyOf(values, grown(done, count));
                values[done++] = format.value(field);
            }
        }
        return values;
    }

    private int grown(int done, int count) {
        return count <= input.plainSize() ? count : (int) Math.min(count, 2L * done + 1024);
    }

    private static long whole(String field, String what) throws BadLine {
        int number = 0;
        for (int k = 0; k < field.length(); k++) {
            if (k == PLAIN_DIGITS || !Numbers.isDigit(field.charAt(k))) {
                return Numbers.count(field, "one of the " + what);
            }
            number = 10 * number + field.charAt(k) - '0';
        }
        return number;
    }

    /** The fields of the next line: by the format's columns if it keeps to them, and else between blanks. */
    private List<String> fields(FortranFormat format, int done, int count, String what) throws IOException, BadLine {
        String next = lines.next();
        if (next == null) {
            throw new BadLine(
                    "the file is truncated: found its end after " + done + " " + what + ", expected " + count);
        }
        int left = count - done;
        FortranFormat columns = done == 0 ? format : format.continued(next, left);
        if (done > 0 && regular && next.length() < columns.length(left) && lines.atEnd()) {
            throw new BadLine("the file is truncated: found " + next.length() + " characters, expected "
                    + columns.length(left) + " for the next " + columns.count(left) + " " + what);
        }
        regular = (done == 0 || regular) && next.length() == columns.length(left);
        List<String> fields = columns.inColumns(next, left);
        fields = fields == null ? Tokenizer.words(next, true) : fields;
        if (fields.size() > left) {
            throw new BadLine(
                    "found " + fields.size() + " numbers, expected the last " + left + " of " + count + " " + what);
        }
        return fields;
    }
}

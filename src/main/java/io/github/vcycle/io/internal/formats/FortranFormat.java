package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Fortran format for lines of numbers, such as (16I5), (1P,4D20.12) or (2X,3(E24.16,1X)). */
final class FortranFormat {
    private static final int LONGEST_TEXT = 200;
    private static final int WIDEST_LINE = 1 << 20;
    private static final Pattern ITEM = Pattern.compile(
            ",?(?:(?<scale>[+-]?\\d{1,2})P|(?<gap>\\d{0,3})X|(?<repeat>[1-9]\\d{0,3})?(?:(?<group>\\()|(?<letter>I|E[SN]?|[DFG])(?<width>[1-9]\\d{0,2})(?:\\.(?<decimals>\\d{1,3})(?:E\\d)?)?))");

    private final String text;
    private final String items;
    private int position;

    /** The column after each field. A field includes the blanks before it. */
    private final List<Integer> ends = new ArrayList<>();

    private int column;
    private boolean integer = true;

    /** Whether Fortran would put a decimal point into a number that has none. */
    private boolean impliesPoint;

    /** Whether Fortran would scale a number that has no exponent. */
    private boolean scaled;

    /** After a list's first line Fortran goes back to the last outer group, not to the start. */
    private FortranFormat reversion = this;

    private FortranFormat(String text, String items) throws BadLine {
        this.text = text;
        this.items = items;
        int lastGroup = items.length() > LONGEST_TEXT ? 0 : expand();
        if (position < items.length() || ends.isEmpty()) {
            throw notAFormat();
        }
        if (lastGroup > 0) {
            reversion = new FortranFormat(text, items.substring(lastGroup));
        }
    }

    /** The formats on a line. Each is in brackets, or else ends at a blank. */
    static List<String> split(String line) {
        List<String> formats = new ArrayList<>();
        for (int k = 0, depth = 0, start = -1; k <= line.length(); k++) {
            char c = k < line.length() ? line.charAt(k) : ' ';
            if (start < 0 && c != '(' && !Character.isLetterOrDigit(c)) {
                continue;
            }
            start = start < 0 ? k : start;
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            boolean ended = line.charAt(start) == '(' || (c <= ' ' && line.charAt(k - 1) != ',');
            if (k == line.length() || (depth == 0 && ended)) {
                formats.add(
                        line.substring(start, Math.min(k + 1, line.length())).strip());
                start = -1;
            }
        }
        return formats;
    }

    static FortranFormat of(String text) throws BadLine {
        String items = text.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
        boolean bracketed = items.startsWith("(") && items.endsWith(")");
        return new FortranFormat(text, bracketed ? items.substring(1, items.length() - 1) : items);
    }

    /** Lays out the items up to a closing bracket, and returns where the last group among them starts. */
    private int expand() throws BadLine {
        int lastGroup = 0;
        Matcher item = ITEM.matcher(items);
        while (item.region(position, items.length()).lookingAt()) {
            position = item.end();
            int firstField = ends.size();
            int firstColumn = column;
            if (item.group("scale") != null) {
                scaled |= number(item, "scale", 0) != 0;
            } else if (item.group("gap") != null) {
                column += number(item, "gap", 1);
            } else if (item.group("group") != null) {
                expand();
                if (!items.startsWith(")", position++)) {
                    throw notAFormat();
                }
                lastGroup = ends.size() > firstField ? item.start() : lastGroup;
            } else {
                column += number(item, "width", 0);
                ends.add(column);
                integer &= item.group("letter").equals("I");
                impliesPoint |= !integer && number(item, "decimals", 0) > 0;
            }
            repeat(number(item, "repeat", 1), ends.size() - firstField, column - firstColumn);
        }
        return lastGroup;
    }

    /** Makes the last fields, of this width together, appear so many times. */
    private void repeat(int times, int fields, int width) throws BadLine {
        if (column + (times - 1L) * width > WIDEST_LINE) {
            throw notAFormat();
        }
        for (int k = 0; k < (times - 1) * fields; k++) {
            ends.add(ends.get(ends.size() - fields) + width);
        }
        column += (times - 1) * width;
    }

    private static int number(Matcher item, String group, int absent) {
        String digits = item.group(group);
        return digits == null || digits.isEmpty() ? absent : Integer.parseInt(digits);
    }

    private BadLine notAFormat() {
        return BadLine.found(text, "a Fortran format for numbers, such as (16I5) or (1P,4E20.12)");
    }

    /** The format of a line after the first. Programs in other languages repeat all of it, which the length shows. */
    FortranFormat continued(String line, int left) {
        return line.length() == length(left) && line.length() != reversion.length(left) ? this : reversion;
    }

    /** The fields on the next line, when so many numbers are left. */
    int count(int left) {
        return Math.min(ends.size(), left);
    }

    /** The length of that line without its trailing blanks. */
    int length(int left) {
        return ends.get(count(left) - 1);
    }

    /**
     * The fields of that line, where they may touch; or null if they do not keep to columns. SciPy's values are
     * narrower than it declares, and a point in each field shows that they were cut rightly.
     */
    @Nullable
    List<String> inColumns(String line, int left) {
        int count = count(left);
        boolean declared = line.length() == length(left);
        if (!declared && (integer || line.length() % count != 0)) {
            return null;
        }
        List<String> fields = new ArrayList<>(count);
        for (int k = 0, start = 0; k < count; k++) {
            int end = declared ? ends.get(k) : start + line.length() / count;
            String field = line.substring(start, end).stripLeading();
            // Old compilers wrote a blank for the plus of an exponent.
            field = field.indexOf(' ') < 0 ? field : field.replaceFirst("(?<=[EDed]) (?=\\d)", "+");
            if (field.isEmpty()
                    || field.indexOf(' ') >= 0
                    || field.indexOf('\t') >= 0
                    || (!declared && field.indexOf('.') < 0)) {
                return null;
            }
            fields.add(field);
            start = end;
        }
        return fields;
    }

    /** The value of a field, unless Fortran and other programs would read it differently. */
    double value(String field) throws BadLine {
        double value = Numbers.value(field, "");
        if (field.indexOf(',') >= 0 || (value != 0 && impliesPoint && field.indexOf('.') < 0)) {
            throw BadLine.found(
                    field, "a number with a decimal point: the format " + BadLine.quote(text) + " would supply one");
        }
        if (value != 0 && scaled && !integer && field.chars().skip(1).allMatch(c -> c == '.' || Numbers.isDigit(c))) {
            throw BadLine.found(
                    field, "a number with an exponent: the format " + BadLine.quote(text) + " would scale it");
        }
        return value;
    }
}

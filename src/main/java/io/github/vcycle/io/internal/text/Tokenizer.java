package io.github.vcycle.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts a line into fields, however a person or a spreadsheet separated them. */
public final class Tokenizer {
    private static final String COMMENT_SIGNS = "%#!";
    private static final char CTRL_Z = 0x1A;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Tokenizer() {}

    /** Compiled on first use, which an ordinary file never reaches. */
    private static final class Grouped {
        static final Pattern NUMBER =
                Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){1,6}(\\.\\d*)?|(\\.\\d{3}){1,6},\\d+)");
    }

    /**
     * The fields before any comment.
     *
     * @param counted whether the caller knows how many fields to expect, and so would notice a number cut in two
     */
    public static List<String> fields(String line, boolean counted) {
        List<String> words = words(line, counted);
        if (line.indexOf(',') < 0) {
            return words;
        }
        String joined = String.join(" ", words);
        int end = joined.length();
        while (end > 0 && (joined.charAt(end - 1) == ',' || joined.charAt(end - 1) == ' ')) {
            end--;
        }
        joined = joined.substring(0, end);
        if (!commasSeparate(joined, counted)) {
            return words(joined, counted);
        }
        List<String> fields = new ArrayList<>();
        for (String field : joined.split(",", -1)) {
            fields.add(field.strip());
        }
        return fields;
    }

    /** The runs of characters between spaces, semicolons and quotes, up to one that starts a comment. */
    public static List<String> words(String line, boolean counted) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int k = 0; k <= line.length(); k++) {
            if (k == line.length() || isGap(line, k, counted)) {
                if (k > start) {
                    words.add(line.substring(start, k));
                }
                start = k + 1;
            } else if (k == start && COMMENT_SIGNS.indexOf(line.charAt(k)) >= 0 && !isErrorCell(line, k)) {
                break;
            }
        }
        return words;
    }

    /** A spreadsheet's #N/A or #DIV/0!, in any language, stands for a missing value and must not pass as a comment. */
    private static boolean isErrorCell(String line, int start) {
        int end = start + 1;
        while (end < line.length()
                && (Character.isUpperCase(line.charAt(end)) || "/0".indexOf(line.charAt(end)) >= 0)) {
            end++;
        }
        String word = line.substring(start, end);
        return line.charAt(start) == '#'
                && word.length() > 2
                && (word.startsWith("#N/")
                        || word.equals("#NV")
                        || line.startsWith("!", end)
                        || line.startsWith("?", end));
    }

    private static boolean isGap(String line, int k, boolean counted) {
        char c = line.charAt(k);
        if (c < 0x80) {
            return c == ' ' || c == '\t' || c == '\f' || c == ';' || c == '"' || c == CTRL_Z;
        }
        // Between digits, a no-break or thin space groups thousands.
        boolean grouping = !counted && isDigitAt(line, k - 1) && isDigitAt(line, k + 1);
        return (c == BYTE_ORDER_MARK || Character.isSpaceChar(c)) && !grouping;
    }

    /** Commas separate fields if nothing else does, and the line cannot be one number. */
    private static boolean commasSeparate(String line, boolean counted) {
        int comma = line.indexOf(',');
        if (comma < 0) {
            return false;
        }
        if (line.indexOf(' ') >= 0) {
            return commasMatchSpaces(line);
        }
        if (counted) {
            return true;
        }
        boolean decimal =
                comma == line.lastIndexOf(',') && line.indexOf('.') < 0 && "+-".indexOf(line.charAt(comma + 1)) < 0;
        return !decimal && !Grouped.NUMBER.matcher(line).matches();
    }

    /** Whether every comma has a space beside it, and every space a comma. */
    private static boolean commasMatchSpaces(String line) {
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            String partner = c == ',' ? " " : ",";
            if ((c == ',' || c == ' ') && !line.startsWith(partner, k - 1) && !line.startsWith(partner, k + 1)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigitAt(String line, int k) {
        return k >= 0 && k < line.length() && Numbers.isDigit(line.charAt(k));
    }
}

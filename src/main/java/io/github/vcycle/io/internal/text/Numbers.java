package io.github.vcycle.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.vcycle.sparse.CsrMatrix;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as C, Fortran, MATLAB, NumPy and European locales spell them. */
public final class Numbers {
    private static final char MINUS_SIGN = 0x2212;
    private static final int LONGEST_WHOLE_NUMBER = 100;
    private static final int LONGEST_CELL = 6;

    private Numbers() {}

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /**
     * A finite value.
     *
     * @param entry the entry that the value belongs to, such as " for entry (3, 2)", or nothing
     */
    public static double value(String field, String entry) throws BadLine {
        String plain = plain(field);
        if (plain == null) {
            throw new BadLine("found " + BadLine.quote(field) + entry + ", expected " + whatWasMeant(field));
        }
        double value = JavaDoubleParser.parseDouble(plain);
        if (Double.isInfinite(value)) {
            throw new BadLine("found " + BadLine.quote(field) + entry
                    + ", which overflows a double, expected a finite number of at most 1.797e308");
        }
        return value;
    }

    private static String whatWasMeant(String field) {
        String lower = field.toLowerCase(Locale.ROOT);
        if (lower.contains("nan") || lower.contains("inf") || lower.contains("#ind")) {
            return "a finite number";
        }
        boolean grouped = lower.matches("[+-]?\\d{1,3}([.,'_\\p{Z}]\\d{3}){1,6}([.,]\\d*)?");
        return grouped ? "a number without thousands separators" : "a number";
    }

    /** A size. */
    public static long count(String field, String role) throws BadLine {
        long count = whole(field, role, Long.MAX_VALUE);
        if (count < 0) {
            throw BadLine.found(field, role + ", which cannot be negative");
        }
        return count;
    }

    /** A size that one process can hold. */
    public static int size(String field, String role) throws BadLine {
        long size = count(field, role);
        if (size > CsrMatrix.MAX_SIZE) {
            throw new BadLine("found " + size + ", expected " + role + ", at most " + CsrMatrix.MAX_SIZE);
        }
        return (int) size;
    }

    /** An index from 1 to the limit, returned as counted from zero. */
    public static long index(String field, String role, long limit) throws BadLine {
        long index = whole(field, role, limit);
        if (index < 1 || index > limit) {
            throw new BadLine("found " + index + ", expected " + role + " from 1 to " + limit
                    + (index == 0 ? "; the file looks zero-based, but its format counts from one" : ""));
        }
        return index - 1;
    }

    private static long whole(String field, String role, long limit) throws BadLine {
        String plain = field.length() > LONGEST_WHOLE_NUMBER ? null : plain(field);
        if (plain == null) {
            throw BadLine.found(field, role);
        }
        BigDecimal number;
        long whole;
        try {
            number = new BigDecimal(plain);
            whole = number.longValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            throw BadLine.found(field, role + ": a whole number below 2^63, without thousands separators");
        }
        if (mayGroupThousands(field) && whole <= limit / 1000) {
            throw BadLine.found(field, role + " in plain digits: this may be " + whole + " or " + whole + "000");
        }
        // 1.234e+04 is what is left of any index from 12335 to 12345. R writes 100000 as 1e+05.
        if (number.scale() < 0 && number.precision() > 1) {
            throw BadLine.found(field, role + " with all its digits: this one may have been rounded");
        }
        return whole;
    }

    /** Whether the field is one to three digits, not starting with 0, then a mark and exactly three digits. */
    public static boolean mayGroupThousands(String field) {
        int start = field.isEmpty() || isDigit(field.charAt(0)) ? 0 : 1;
        int mark = field.length() - 4;
        return mark > start
                && mark <= start + 3
                && field.charAt(start) != '0'
                && (field.charAt(mark) == ',' || field.charAt(mark) == '.')
                && skipDigits(field, start) == mark
                && skipDigits(field, mark + 1) == field.length();
    }

    /** Whether a number with a comma could as well be two small integers from a comma-separated table. */
    public static boolean mayBeTwoIntegers(String field) {
        int second = field.indexOf(',') + 1;
        int digits = field.length() - second;
        return second > 1
                && digits <= LONGEST_CELL
                && skipDigits(field, second) == field.length()
                && !field.startsWith("-0,")
                && (digits == 1 || !field.startsWith("0", second));
    }

    /** The number in Java's spelling, or null if it is not a decimal number. */
    private static @Nullable String plain(String field) {
        String text = field.replace(MINUS_SIGN, '-').replace(',', '.');
        int start = skipSign(text, 0);
        int point = skipDigits(text, start);
        boolean fraction = text.startsWith(".", point);
        int end = fraction ? skipDigits(text, point + 1) : point;
        if (end - start == (fraction ? 1 : 0)) {
            return null;
        }
        if (end == text.length()) {
            return text;
        }
        boolean letter = "eEdDqQ".indexOf(text.charAt(end)) >= 0;
        int exponent = letter ? end + 1 : end;
        int digits = skipSign(text, exponent);
        // Fortran drops the letter to make room for a third digit: 1.0-100.
        boolean fortran = fraction && digits > exponent && text.length() - digits == 3;
        return (letter || fortran) && digits < text.length() && skipDigits(text, digits) == text.length()
                ? text.substring(0, end) + "e" + text.substring(exponent)
                : null;
    }

    private static int skipSign(String text, int k) {
        return text.startsWith("-", k) || text.startsWith("+", k) ? k + 1 : k;
    }

    private static int skipDigits(String text, int from) {
        int k = from;
        while (k < text.length() && isDigit(text.charAt(k))) {
            k++;
        }
        return k;
    }
}

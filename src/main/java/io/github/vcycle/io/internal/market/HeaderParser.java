package io.github.vcycle.io.internal.market;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.Header.Field;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.io.internal.market.Header.Mirroring;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.io.internal.text.Tokenizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads an input up to its first entry: a title, the banner, comments and the size line. */
final class HeaderParser {
    static final String BANNER = "a banner such as \"%%MatrixMarket matrix coordinate real general\"";

    private static final int TITLE_BYTES = 1 << 16;
    private static final int NUMERIC_TITLE_LINES = 2;
    private static final String MAGIC = "matrixmarket";

    private final Input input;
    private long line;

    private HeaderParser(Input input) {
        this.input = input;
    }

    /** The header, or {@link Header#BARE} with nothing consumed if there is no banner. */
    static Header read(Input input) throws IOException {
        HeaderParser parser = new HeaderParser(input);
        try {
            return parser.read();
        } catch (BadLine e) {
            throw input.fault(parser.line, e.problem());
        }
    }

    private Header read() throws IOException, BadLine {
        String head = input.peek(TITLE_BYTES);
        int bannerLine = findBanner(head);
        if (bannerLine == 0) {
            if (head.indexOf(0) >= 0) {
                throw new BadLine("found binary data, expected text that starts with " + BANNER);
            }
            return Header.BARE;
        }
        String text = "";
        while (line < bannerLine) {
            text = nextLine();
        }
        List<String> banner = bannerWords(text);
        boolean vector = word(banner, 0, "object", "matrix", "vector").equals("vector");
        boolean array = word(banner, 1, "format", "coordinate", "array").equals("array");
        Field field =
                switch (word(
                        banner,
                        2,
                        "field",
                        "real",
                        "double",
                        "float",
                        "integer",
                        "unsigned-integer",
                        "complex",
                        "pattern")) {
                    case "complex" -> Field.COMPLEX;
                    case "pattern" -> Field.PATTERN;
                    default -> Field.REAL;
                };
        if (field == Field.COMPLEX) {
            input.imaginaryParts(line);
        }
        if (field == Field.PATTERN && array) {
            throw new BadLine("found a pattern array, expected the coordinate format: an array lists values");
        }
        Mirroring symmetry = vector && banner.size() == 3 ? Mirroring.GENERAL : symmetry(banner);
        Layout layout = array ? Layout.ARRAY : vector ? Layout.VECTOR_COORDINATE : Layout.COORDINATE;
        return readSize(layout, vector, field, symmetry);
    }

    /** The banner's line, or 0. A whole banner is preferred to a line that only starts like one. */
    private static int findBanner(String head) {
        int damaged = 0;
        int numeric = 0;
        for (int start = 0, number = 1; start < head.length() && numeric <= NUMERIC_TITLE_LINES; number++) {
            int end = start;
            while (end < head.length() && head.charAt(end) != '\n' && head.charAt(end) != '\r') {
                end++;
            }
            String text = decoded(head.substring(start, end));
            if (isBanner(text)) {
                return number;
            }
            if (damaged == 0 && text.toLowerCase(Locale.ROOT).contains("%%" + MAGIC)) {
                damaged = number;
            }
            numeric += isNumeric(text) ? 1 : 0;
            start = end + (head.startsWith("\r\n", end) ? 2 : 1);
        }
        return damaged;
    }

    static boolean isBanner(String text) {
        List<String> words = bannerWords(text);
        return words.size() > 1 && List.of("coordinate", "array").contains(words.get(1));
    }

    private static boolean isNumeric(String text) {
        boolean digits = false;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (Numbers.isDigit(c)) {
                digits = true;
            } else if (" \t.,;+-eEdD".indexOf(c) < 0) {
                return false;
            }
        }
        return digits;
    }

    /** The words after "MatrixMarket" in lower case, or none if the line does not start with it. */
    private static List<String> bannerWords(String text) {
        String lower = text.toLowerCase(Locale.ROOT).replace("matrix market", MAGIC);
        List<String> words =
                new ArrayList<>(Tokenizer.words(lower.replace(',', ' ').replace('%', ' '), true));
        return !words.isEmpty() && words.remove(0).equals(MAGIC) ? words : List.of();
    }

    private static String word(List<String> banner, int index, String role, String... choices) throws BadLine {
        if (index < banner.size() && List.of(choices).contains(banner.get(index))) {
            return banner.get(index);
        }
        throw new BadLine("found " + (index < banner.size() ? BadLine.quote(banner.get(index)) : "nothing")
                + " as the banner's " + role + ", expected one of " + String.join(", ", choices));
    }

    private static Mirroring symmetry(List<String> banner) throws BadLine {
        if (banner.size() > 4) {
            throw BadLine.found(banner.get(4), "the banner to end after its symmetry");
        }
        return switch (word(banner, 3, "symmetry", "general", "symmetric", "skew-symmetric", "hermitian")) {
            case "general" -> Mirroring.GENERAL;
            case "skew-symmetric" -> Mirroring.SKEW;
            case "hermitian" -> Mirroring.HERMITIAN;
            default -> Mirroring.SYMMETRIC;
        };
    }

    private Header readSize(Layout layout, boolean vector, Field field, Mirroring symmetry)
            throws IOException, BadLine {
        String text;
        List<String> fields;
        do {
            text = nextLine();
            fields = Tokenizer.fields(text, true);
        } while (fields.isEmpty());

        boolean array = layout == Layout.ARRAY;
        if (fields.size() != (vector ? 1 : 2) + (array ? 0 : 1)) {
            throw BadLine.found(
                    text, "the size line: " + (vector ? "length" : "rows, columns") + (array ? "" : ", entries"));
        }
        long rows = Numbers.count(fields.get(0), "the number of rows");
        long columns = vector ? 1 : Numbers.count(fields.get(1), "the number of columns");
        if (symmetry != Mirroring.GENERAL && rows != columns) {
            throw new BadLine("found the size " + rows + " x " + columns + ", expected a square: the banner says "
                    + symmetry.word());
        }
        long entries = array
                ? arrayEntries(rows, columns, symmetry)
                : Numbers.count(fields.get(fields.size() - 1), "the number of entries");
        return new Header(layout, field, symmetry, rows, columns, entries, line);
    }

    private static long arrayEntries(long rows, long columns, Mirroring symmetry) throws BadLine {
        if (rows > 0 && columns > Long.MAX_VALUE / 2 / rows) {
            throw new BadLine("found an array of " + rows + " x " + columns + ", expected fewer than 2^62 values");
        }
        return symmetry == Mirroring.GENERAL ? rows * columns : rows * (rows + symmetry.mirror) / 2;
    }

    private String nextLine() throws IOException, BadLine {
        line++;
        String text = input.readLine();
        if (text == null) {
            throw new BadLine("found the end of the file, expected the size line");
        }
        return decoded(text);
    }

    private static String decoded(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }
}

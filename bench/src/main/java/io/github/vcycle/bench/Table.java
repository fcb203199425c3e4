package io.github.vcycle.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A Markdown table whose columns line up: the first to the left, the others to the right. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    Table(String... headings) {
        add(headings);
    }

    Table(List<String> headings) {
        add(headings);
    }

    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    static String scientific(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "e", value);
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    void add(String... cells) {
        add(List.of(cells));
    }

    /** Cells missing at the end stay empty. */
    void add(List<String> cells) {
        rows.add(cells.stream().map(cell -> cell.replace("|", "\\|")).toList());
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    @Override
    public String toString() {
        int[] width = new int[rows.get(0).size()];
        Arrays.setAll(
                width, c -> rows.stream().mapToInt(row -> cell(row, c).length()).reduce(3, Math::max));
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(
                1,
                IntStream.range(0, width.length)
                        .mapToObj(c -> "-".repeat(width[c] - 1) + (c == 0 ? "-" : ":"))
                        .toList());
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int c = 0; c < width.length; c++) {
                String padding = " ".repeat(width[c] - cell(line, c).length());
                text.append("| ")
                        .append(c == 0 ? cell(line, c) + padding : padding + cell(line, c))
                        .append(' ');
            }
            text.append("|\n");
        }
        return text.toString();
    }
}

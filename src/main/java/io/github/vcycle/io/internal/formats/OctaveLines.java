package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Lines;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.io.internal.text.Tokenizer;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the lines of Octave's text: keywords, as in "# rows: 3", and numbers. Room is taken as numbers arrive. */
final class OctaveLines {
    private static final Pattern KEYWORD = Pattern.compile(
            "\\s*[#%]\\s*(name|type|rows|columns|ndims|nnz|size|orient|elements|length):\\s*(.*)", Pattern.DOTALL);

    private final Lines lines;

    /** The next line that is neither blank nor a comment, once it has been looked at. */
    private @Nullable String next;

    /** A sparse matrix's entries, counted from zero. Real and imaginary parts alternate. */
    record Entries(int[] row, int[] column, double[] values) {}

    OctaveLines(Input input) {
        lines = new Lines(input.stream(), input::reportProgress);
    }

    long number() {
        return lines.number();
    }

    private @Nullable String peek() throws IOException, BadLine {
        while (next == null && !lines.atEnd()) {
            String line = lines.next();
            next = line == null || (isComment(line) && !KEYWORD.matcher(line).matches()) ? null : line;
        }
        return next;
    }

    private static boolean isComment(String line) {
        String text = line.stripLeading();
        return text.startsWith("#") || text.startsWith("%");
    }

    private String take(String expected) throws IOException, BadLine {
        String line = peek();
        next = null;
        return line == null ? lines.next(expected) : line;
    }

    boolean atEnd() throws IOException, BadLine {
        return peek() == null;
    }

    boolean isAt(String keyword) throws IOException, BadLine {
        String line = peek();
        Matcher found = KEYWORD.matcher(line == null ? "" : line);
        return found.matches() && found.group(1).equals(keyword);
    }

    /** The value of the keyword that must come next. */
    String keyword(String keyword) throws IOException, BadLine {
        String expected = keyword.equals("name") ? "the next variable's \"# name:\"" : "\"# " + keyword + ":\"";
        boolean found = isAt(keyword);
        String line = take(expected);
        if (!found) {
            throw BadLine.found(line, expected);
        }
        return line.substring(line.indexOf(':') + 1).strip();
    }

    int size(String keyword) throws IOException, BadLine {
        return Numbers.size(keyword(keyword), "a number after \"" + keyword + "\"");
    }

    /** Two or more dimensions. */
    int[] shape() throws IOException, BadLine {
        if (!isAt("ndims")) {
            return new int[] {size("rows"), size("columns")};
        }
        int dimensions = size("ndims");
        String line = take("the dimensions");
        List<String> words = Tokenizer.words(line, true);
        if (dimensions < 2 || words.size() != dimensions) {
            throw BadLine.found(line, Math.max(2, dimensions) + " dimensions");
        }
        int[] shape = new int[dimensions];
        for (int k = 0; k < dimensions; k++) {
            shape[k] = Numbers.size(words.get(k), "a dimension");
        }
        return shape;
    }

    static int count(int[] shape) throws BadLine {
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (product, size) -> product * size);
        if (count > CsrMatrix.MAX_SIZE) {
            throw new BadLine("found a size of " + (long) count + " values, expected at most " + CsrMatrix.MAX_SIZE);
        }
        return (int) count;
    }

    /** So many items of so many numbers each, on any number of lines. */
    double[] numbers(int items, int each, String what) throws IOException, BadLine {
        DoubleStream.Builder values = DoubleStream.builder();
        long count = (long) items * each;
        for (long done = 0; done < count; ) {
            List<String> words = data(done / each, items, what, each == 2);
            done += words.size();
            if (done > count) {
                throw new BadLine("found more numbers, expected " + count + " in all for " + what);
            }
            for (String word : words) {
                values.add(value(word));
            }
        }
        return values.build().toArray();
    }

    /** So many lines of a row, a column and a value of one or two parts. */
    Entries entries(int count, int rows, int columns, int parts) throws IOException, BadLine {
        IntStream.Builder row = IntStream.builder();
        IntStream.Builder column = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int done = 0; done < count; done++) {
            List<String> words = data(done, count, "entries", parts == 2);
            if (words.size() != 2 + parts) {
                throw BadLine.found(String.join(" ", words), "a row, a column and a value");
            }
            row.add((int) Numbers.index(words.get(0), "a row index", rows));
            column.add((int) Numbers.index(words.get(1), "a column index", columns));
            for (String word : words.subList(2, words.size())) {
                values.add(value(word));
            }
        }
        return new Entries(
                row.build().toArray(), column.build().toArray(), values.build().toArray());
    }

    /** The words of the next line of numbers. A complex one is written as (1,2). */
    private List<String> data(long done, int count, String what, boolean complex) throws IOException, BadLine {
        String line = peek();
        if (line == null || isComment(line)) {
            throw new BadLine((line == null ? "the file is truncated: found its end" : "found " + BadLine.quote(line))
                    + " after " + done + " of " + count + ", expected " + (done > 0 ? "more " : "") + what);
        }
        next = null;
        return Tokenizer.words(
                complex ? line.replace('(', ' ').replace(',', ' ').replace(')', ' ') : line, true);
    }

    /** What is not finite is refused only if its array is used. */
    private static double value(String word) throws BadLine {
        if (word.indexOf(',') >= 0) {
            throw BadLine.found(word, "a number without a comma, as Octave writes it");
        }
        return switch (word) {
            case "NaN", "NA" -> Double.NaN;
            case "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            default -> Numbers.value(word, "");
        };
    }

    /** Skips up to the next name, and returns how many variables the lines before it say are nested there. */
    int skipToVariable() throws IOException, BadLine {
        int members = 0;
        while (!atEnd() && !isAt("name")) {
            members = isAt("length") ? size("length") : members;
            next = null;
        }
        return members;
    }

    /** Skips a character array by its length, since its lines may look like anything. */
    void skipText() throws IOException, BadLine {
        if (isAt("ndims")) {
            skipCharacters(count(shape()));
            return;
        }
        for (int rows = isAt("elements") ? size("elements") : 1; rows > 0; rows--) {
            skipCharacters(size("length"));
        }
    }

    private void skipCharacters(int count) throws IOException, BadLine {
        for (long left = count; left > 0; ) {
            String line = lines.verbatim();
            if (line == null) {
                throw new BadLine("the file is truncated: found its end, expected " + count + " characters of text");
            }
            left -= line.length() + 1;
        }
    }
}

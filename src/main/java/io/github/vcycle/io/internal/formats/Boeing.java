package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.io.internal.text.Lines;
import io.github.vcycle.io.internal.text.Numbers;
import io.github.vcycle.io.internal.text.Tokenizer;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Harwell-Boeing text, and Rutherford-Boeing, which drops its right-hand sides: a title, the counts of lines, the type
 * and size, the Fortran formats, and then compressed columns that count from one.
 */
final class Boeing implements Format {
    private static final int HEAD = 1 << 11;

    /** Compiled on first use, which a file with a banner never reaches. */
    private static final class Expressions {
        static final String TYPE = "[ \\t]*[RCPIQ][SUHZR][AE](?:[ \\t]+\\S+){3,4}[ \\t]*";
        static final Pattern SIZE = Pattern.compile(TYPE, Pattern.CASE_INSENSITIVE);
        static final Pattern SIZE_AND_FORMATS =
                Pattern.compile("[\\r\\n]" + TYPE + "[\\r\\n]\\s*(\\(|[\\dX,(]*I\\d)", Pattern.CASE_INSENSITIVE);
    }

    static boolean recognises(Input input) throws IOException {
        String head = input.peek(HEAD);
        return !head.contains("%MatrixMarket")
                && Expressions.SIZE_AND_FORMATS.matcher(head).find();
    }

    @Override
    public List<Variable> read(Input input) throws IOException {
        Lines lines = new Lines(input.stream(), input::reportProgress);
        try {
            List<Variable> arrays = read(lines, new FortranLines(input, lines));
            for (String rest = lines.next(); rest != null; rest = lines.next()) {
                if (!Tokenizer.words(rest, true).isEmpty()) {
                    throw new BadLine("found more data, expected the file to end after what its header declares");
                }
            }
            return arrays;
        } catch (BadLine e) {
            throw input.fault(lines.number(), e.problem());
        }
    }

    private static List<Variable> read(Lines header, FortranLines lines) throws IOException, BadLine {
        String counts = "";
        String text = header.next("a title");
        while (!Expressions.SIZE.matcher(text).matches()) {
            counts = text;
            text = header.next("the matrix's type and size");
        }
        List<String> cards = Tokenizer.words(counts, true);
        boolean carriesVectors = cards.size() > 4
                && Numbers.count(cards.get(4), "the lines of right-hand sides, last in the line before") > 0;
        List<String> words = Tokenizer.words(text, true);
        String type = text.strip().substring(0, 3).toUpperCase(Locale.ROOT);
        int rows = size(words, 1, "the number of rows");
        int columns = size(words, 2, "the number of columns");
        int entries = size(words, 3, "the number of entries");
        requireReadable(type, rows, columns);

        boolean pattern = type.charAt(0) == 'P';
        List<FortranFormat> formats = formats(
                header.next("the formats"), carriesVectors && !pattern ? 4 : carriesVectors || !pattern ? 3 : 2);
        Carried vectors = carriesVectors ? Carried.of(header.next("the type of the right-hand sides"), rows) : null;

        ArrayLayout.Compressed stored = structure(lines, formats, rows, columns, entries);
        boolean complex = type.charAt(0) == 'C';
        RawValues values = pattern
                ? RawValues.of(DoubleStream.generate(() -> 1).limit(entries).toArray(), null)
                : values(lines, formats.get(2), entries, complex, "values");
        List<Variable> arrays = new ArrayList<>();
        arrays.add(
                switch (type.charAt(1)) {
                    case 'S' -> new Variable("A", MirroredLayout.symmetric(stored), values);
                    case 'Z' -> new Variable("A", MirroredLayout.skew(stored), values);
                    case 'H' -> new Variable("A", MirroredLayout.hermitian(stored), withRealDiagonal(stored, values));
                    default -> new Variable("A", stored, values);
                });
        if (vectors != null) {
            vectors.read(lines, formats, complex, arrays);
        }
        return arrays;
    }

    private static RawValues values(FortranLines lines, FortranFormat format, int count, boolean complex, String what)
            throws IOException, BadLine {
        if (!complex) {
            return RawValues.of(lines.values(format, count, what), null);
        }
        if (count > CsrMatrix.MAX_SIZE / 2) {
            throw new BadLine(
                    "found a count of " + count + " complex " + what + ", expected at most " + CsrMatrix.MAX_SIZE / 2);
        }
        return RawValues.ofPairs(lines.values(format, 2 * count, "real and imaginary parts of the " + what));
    }

    /** The values, or their refusal if the diagonal is not that of a Hermitian matrix. */
    private static RawValues withRealDiagonal(ArrayLayout.Compressed stored, RawValues values) {
        double[] real = values.real();
        double[] imaginary = values.imaginary();
        for (int j = 0; imaginary != null && j < stored.columns(); j++) {
            for (int k = stored.start()[j]; k < stored.start()[j + 1]; k++) {
                if (stored.index()[k] == j && ImaginaryParts.exceedsRounding(real[k], imaginary[k])) {
                    return RawValues.refused("the imaginary part " + imaginary[k] + " in row " + (j + 1)
                            + ", expected a real diagonal: the type says Hermitian");
                }
            }
        }
        return values;
    }

    private static void requireReadable(String type, int rows, int columns) throws BadLine {
        String found = "found the type " + type + ", ";

        if (type.charAt(0) == 'Q') {
            throw new BadLine(found + "whose values are in another file, expected R, C, I or P as its first letter");
        }
        if (type.charAt(2) == 'E') {
            throw new BadLine(found + "a list of element matrices, expected an assembled matrix");
        }
        if ("SHZ".indexOf(type.charAt(1)) >= 0 && rows != columns) {
            throw new BadLine(found + "one triangle, and the size " + rows + " x " + columns + ", expected a square");
        }
    }

    private static int size(List<String> words, int index, String what) throws BadLine {
        return Numbers.size(index < words.size() ? words.get(index) : "", what);
    }

    private static List<FortranFormat> formats(String line, int count) throws BadLine {
        List<String> texts = FortranFormat.split(line);
        if (texts.size() < count) {
            throw BadLine.found(line, count + " Fortran formats");
        }
        List<FortranFormat> formats = new ArrayList<>();
        for (String text : texts.subList(0, count)) {
            formats.add(FortranFormat.of(text));
        }
        return formats;
    }

    private static ArrayLayout.Compressed structure(
            FortranLines lines, List<FortranFormat> formats, int rows, int columns, int entries)
            throws IOException, BadLine {
        long[] previous = {1};
        int[] start = lines.indices(formats.get(0), columns + 1, "column pointers", (k, pointer) -> {
            long least = k == columns ? entries + 1 : previous[0];
            long most = k == 0 ? 1 : entries + 1;
            if (pointer < least || pointer > most) {
                throw new BadLine("found " + pointer + " as column pointer " + (k + 1) + ", expected "
                        + (least == most ? "" : "from " + least + " to ") + most + " for " + entries
                        + " entries, counted from one");
            }
            previous[0] = pointer;
        });
        int[] index = lines.indices(formats.get(1), entries, "row indices", (k, row) -> {
            if (row < 1 || row > rows) {
                throw new BadLine("found " + row + ", expected a row index from 1 to " + rows);
            }
        });
        return new ArrayLayout.Compressed(rows, columns, false, start, index);
    }

    /** What the fifth line declares: full or sparse right-hand sides, which guesses and solutions may follow. */
    private record Carried(String type, int rows, int columns, int entries) {
        static Carried of(String line, int rows) throws BadLine {
            // The type's three letters may have blanks between them.
            String text = line.stripLeading() + "   ";
            String type = text.substring(0, 3).toUpperCase(Locale.ROOT).replaceFirst("\\d.*", "");
            if (!type.startsWith("F") && !type.startsWith("M")) {
                throw BadLine.found(line, "the type of the right-hand sides, starting with F or M, and their number");
            }
            List<String> words = Tokenizer.words(text.substring(type.length()), true);
            int columns = size(words, 0, "the number of right-hand sides");
            if ((long) rows * columns > CsrMatrix.MAX_SIZE) {
                throw new BadLine("found " + columns + " right-hand sides, expected at most " + CsrMatrix.MAX_SIZE
                        + " values in all");
            }
            return new Carried(
                    type, rows, columns, type.startsWith("M") ? size(words, 1, "the number of their entries") : 0);
        }

        void read(FortranLines lines, List<FortranFormat> formats, boolean complex, List<Variable> arrays)
                throws IOException, BadLine {
            FortranFormat format = formats.get(formats.size() - 1);
            ArrayLayout dense = new ArrayLayout.Dense(rows, columns, false);
            boolean sparse = type.startsWith("M");
            ArrayLayout layout = sparse ? structure(lines, formats, rows, columns, entries) : dense;
            arrays.add(new Variable(
                    "b",
                    layout,
                    values(
                            lines,
                            format,
                            sparse ? entries : rows * columns,
                            complex,
                            "values of the right-hand side")));
            if (type.contains("G")) {
                arrays.add(new Variable(
                        "guess", dense, values(lines, format, rows * columns, complex, "values of the guess")));
            }
            if (type.contains("X")) {
                arrays.add(new Variable(
                        "solution", dense, values(lines, format, rows * columns, complex, "values of the solution")));
            }
        }
    }
}

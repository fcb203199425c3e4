package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The text that Octave's save writes by default. Each variable has a name, a type, keywords for its size, and then its
 * values or the variables inside it. Text, cells, struct arrays and objects are passed over.
 */
final class Octave implements Format {
    private static final int HEAD = 1 << 11;
    private static final int MAX_DEPTH = 256;

    /** Compiled on first use, which a file with a banner never reaches. */
    private static final class Keywords {
        static final Pattern FIRST_VARIABLE = Pattern.compile(
                "[#%]\\s*name:.*\\R\\s*[#%]\\s*type:.*(matrix|scalar|range|bool|struct|cell|string|handle|index|class)");
    }

    static boolean recognises(Input input) throws IOException {
        String head = input.peek(HEAD);
        return !head.contains("%MatrixMarket")
                && head.contains("name:")
                && Keywords.FIRST_VARIABLE.matcher(head).find();
    }

    @Override
    public List<Variable> read(Input input) throws IOException {
        OctaveLines lines = new OctaveLines(input);
        List<Variable> arrays = new ArrayList<>();
        try {
            lines.skipToVariable();
            while (!lines.atEnd()) {
                variable(lines, lines.keyword("name"), 0, arrays);
            }
        } catch (BadLine e) {
            throw input.fault(lines.number(), e.problem());
        }
        return arrays;
    }

    private static void variable(OctaveLines lines, String name, int depth, List<Variable> arrays)
            throws IOException, BadLine {
        if (depth > MAX_DEPTH) {
            throw new BadLine("found variables nested more than " + MAX_DEPTH + " deep, expected fewer");
        }
        String type = lines.keyword("type").replace("global ", "");
        if (type.endsWith("matrix") || type.endsWith("scalar") || type.equals("bool")) {
            arrays.add(array(lines, name, type));
        } else if (type.equals("range") || type.equals("double_range")) {
            arrays.add(range(name, lines.numbers(1, 3, "a base, a limit and an increment")));
        } else if (type.equals("lazy_index")) {
            // What find returns: one matrix under a name of its own.
            lines.keyword("name");
            variable(lines, name, depth + 1, arrays);
        } else if (type.endsWith("string")) {
            lines.skipText();
        } else {
            int members = type.equals("cell") ? OctaveLines.count(lines.shape()) : lines.skipToVariable();
            List<Variable> kept = type.equals("scalar struct") ? arrays : new ArrayList<>();
            for (int k = 0; k < members; k++) {
                variable(lines, name + "." + lines.keyword("name"), depth + 1, kept);
            }
        }
    }

    private static Variable array(OctaveLines lines, String name, String type) throws IOException, BadLine {
        boolean complex = type.contains("complex");
        int parts = complex ? 2 : 1;
        ArrayLayout layout;
        double[] values;
        if (type.startsWith("sparse")) {
            int entries = lines.size("nnz");
            int[] shape = lines.shape();
            OctaveLines.Entries listed = lines.entries(entries, shape[0], shape[1], parts);
            layout = new ArrayLayout.Coordinates(shape[0], shape[1], listed.row(), listed.column());
            values = listed.values();
        } else if (type.contains("diagonal")) {
            int[] shape = lines.shape();
            values = lines.numbers(Math.min(shape[0], shape[1]), parts, "values");
            int[] index = IntStream.range(0, values.length / parts).toArray();
            layout = new ArrayLayout.Coordinates(shape[0], shape[1], index, index);
        } else if (type.startsWith("permutation")) {
            int rows = lines.size("size");
            boolean byColumns = lines.keyword("orient").equals("c");
            int[] to = Arrays.stream(lines.numbers(rows, 1, "indices"))
                    .mapToInt(index -> (int) index - 1)
                    .toArray();
            int[] from = IntStream.range(0, rows).toArray();
            layout = new ArrayLayout.Coordinates(rows, rows, byColumns ? to : from, byColumns ? from : to);
            values = Arrays.stream(from).mapToDouble(index -> 1).toArray();
            parts = 1;
        } else {
            // After "rows" and "columns" the values go by rows, and after "ndims" by columns.
            boolean byRows = lines.isAt("rows");
            int[] shape = type.endsWith("matrix") ? lines.shape() : new int[] {1, 1};
            layout = new ArrayLayout.Dense(shape[0], shape[1], byRows);
            values = lines.numbers(OctaveLines.count(shape), parts, "values");
            if (shape.length > 2) {
                return new Variable(
                        name, layout, RawValues.refused("an array of " + shape.length + " dimensions, expected 2"));
            }
        }
        return new Variable(
                name,
                layout,
                parts == 2
                        ? RawValues.ofPairs(values)
                        : type.contains("bool") ? RawValues.logical(values) : RawValues.of(values, null));
    }

    /** A row from a base to a limit, which it reaches if only rounding is in the way and never passes. */
    private static Variable range(String name, double[] numbers) {
        double base = numbers[0];
        double limit = numbers[1];
        double step = numbers[2];
        double steps = (limit - base) / step;
        double rounding = 3 * Math.ulp(1.0) * Math.max(Math.abs(base), Math.abs(limit));
        boolean reaches = steps >= 0 && Math.abs(base + Math.rint(steps) * step - limit) <= rounding;
        // Without an increment, the second number is the length.
        double length = step == 0 ? limit : (reaches ? Math.rint(steps) : Math.floor(steps)) + 1;
        if (!(length <= CsrMatrix.MAX_SIZE)) {
            return new Variable(
                    name,
                    new ArrayLayout.Dense(1, 1, true),
                    RawValues.refused("a range of " + length + " values, expected at most " + CsrMatrix.MAX_SIZE));
        }
        int count = (int) Math.max(0, length);
        return new Variable(name, new ArrayLayout.Dense(1, count, true), () -> {
            double[] values = new double[count];
            Arrays.setAll(values, k -> (base + k * step - limit) * Math.signum(step) > 0 ? limit : base + k * step);
            return values;
        });
    }
}

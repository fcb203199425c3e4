package io.github.vcycle.method;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the user's fields, and the coordinates that come with them, whichever method is chosen later. */
public final class HintCheck {
    private HintCheck() {}

    /** Refuses a list of fields of the wrong length, and coordinates that are not those of the first field. */
    public static void requireFit(SystemMatrix a) {
        double[][] axes = a.hints().coordinates;
        Optional<Fields> given = a.hints().fields == null ? Optional.empty() : a.fields();
        if (given.isEmpty() || axes == null) {
            return;
        }
        CsrMatrix matrix = a.matrix();
        Fields fields = given.get();
        List<Integer> numbers = fields.numbers(matrix);
        // The directions of a displacement may be numbered as fields of their own, and the pressure before them.
        List<List<Integer>> bodies = new ArrayList<>();
        IntStream.rangeClosed(1, numbers.size()).forEach(count -> bodies.add(numbers.subList(0, count)));
        List<Integer> trailing = fields.trailing(a.properties());
        bodies.add(numbers.stream().filter(number -> !trailing.contains(number)).toList());
        if (bodies.stream()
                        .noneMatch(body -> hasWholeNodes(a, fields.split(body).trailing(), axes))
                && bodies.stream()
                        .noneMatch(body ->
                                hasPartialNodes(matrix, fields.split(body).trailing(), axes))) {
            Require.none(Global.ranks(matrix), Optional.of(misfit(matrix, fields, numbers, axes)));
        }
    }

    private static boolean hasWholeNodes(SystemMatrix a, int[] rows, double[][] axes) {
        long nodes = axes[0].length;
        return !Global.any(a.matrix(), rows.length != nodes * axes.length)
                || (axes.length > 1 && !Global.any(a.matrix(), rows.length != nodes * 3 * (axes.length - 1)));
    }

    /** Whether these are the nodes' displacements, less some that supports have removed. */
    private static boolean hasPartialNodes(CsrMatrix a, int[] rows, double[][] axes) {
        long all = (long) axes[0].length * axes.length;
        if (Global.isDistributed(a) || rows.length > all || 2L * rows.length < all) {
            return false;
        }
        CsrMatrix block = a.submatrix(rows, rows);
        return Nodes.find(block, new RowSample(block), false)
                .filter(nodes -> nodes.fit(axes))
                .isPresent();
    }

    private static String misfit(CsrMatrix a, Fields fields, List<Integer> numbers, double[][] axes) {
        long nodes = (long) Global.sum(a, axes[0].length);
        long[] sizes = numbers.stream().mapToLong(f -> size(a, fields, f)).toArray();
        String found = "found " + nodes + " x " + axes.length + " coordinates, expected a row for each node of field "
                + numbers.get(0) + ", whose " + sizes[0] + " unknowns make "
                + (sizes[0] % axes.length == 0 ? sizes[0] / axes.length : "no whole number of") + " nodes of "
                + axes.length + " displacements";
        if (sizes[0] == nodes * axes.length) {
            return found + "; each rank needs whole nodes, and the coordinates of its own";
        }
        return found
                + IntStream.range(1, sizes.length)
                        .filter(k -> sizes[k] == nodes || sizes[k] == nodes * axes.length)
                        .mapToObj(k -> "; these look like the nodes of field " + numbers.get(k))
                        .findFirst()
                        .orElse("");
    }

    private static long size(CsrMatrix a, Fields fields, int number) {
        return (long) Global.sum(
                a, (double) Arrays.stream(fields.of()).filter(f -> f == number).count());
    }

    /** Names the first field that has no unknowns, though fields of lower and higher numbers do. */
    public static Optional<String> emptyField(SystemMatrix a) {
        int[] given = a.hints().fields;
        List<Integer> numbers = given == null ? List.of() : new Fields(given).numbers(a.matrix());
        return IntStream.range(1, numbers.size())
                .filter(k -> numbers.get(k) != numbers.get(k - 1) + 1)
                .mapToObj(k -> "field " + (numbers.get(k - 1) + 1) + " is empty: the list of fields has the numbers "
                        + numbers.get(k - 1) + " and " + numbers.get(k) + " but none between, where consecutive numbers"
                        + " were expected")
                .findFirst();
    }
}

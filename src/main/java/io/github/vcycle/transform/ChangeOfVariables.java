package io.github.vcycle.transform;

import io.github.vcycle.analysis.FieldNodes;
import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.direct.Matching;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change of variables Â = Π·diag(left)·A·diag(right)·Qᵀ, which scales or reorders.
 *
 * @param rowOrder for each row of Â, the row of A that it comes from, unless it is {@link Padding}
 * @param columnOrder the same for the columns
 * @param nodes the nodes of A, if it takes this change to make them whole and interleaved
 * @param notes what was done and why, a line each
 */
record ChangeOfVariables(
        double @Nullable [] left,
        double @Nullable [] right,
        int @Nullable [] rowOrder,
        int @Nullable [] columnOrder,
        @Nullable Nodes nodes,
        List<String> notes) {
    static final ChangeOfVariables IDENTITY = new ChangeOfVariables(null, null, null, null, null, List.of());

    /** The change that makes these nodes whole and interleaved. */
    static ChangeOfVariables interleaving(Nodes nodes) {
        int[] order = Padding.order(nodes);
        int added = order.length - nodes.slot().length;
        String note = added == 0
                ? "unknowns interleaved, since they were ordered by field"
                : "nodes made whole, since supports had removed " + added + " of their unknowns";
        return new ChangeOfVariables(null, null, order, order, nodes, List.of(note));
    }

    /** The change that interleaves these fields, each with the equations of the field given for it. */
    static ChangeOfVariables byNode(FieldNodes nodes, int[] equations, CsrMatrix a) {
        int[] columns = nodes.order(IntStream.range(0, nodes.size()).toArray());
        int[] rows = nodes.order(equations);
        boolean inPlace = IntStream.range(0, rows.length).allMatch(k -> rows[k] == k && columns[k] == k);
        return Global.any(a, !inPlace)
                ? new ChangeOfVariables(
                        null, null, rows, columns, null, List.of("the fields of each node put side by side"))
                : IDENTITY;
    }

    static ChangeOfVariables renumbering(int[] order) {
        List<String> notes = List.of("rows renumbered breadth first, since neighbours lay far apart");
        return new ChangeOfVariables(null, null, order, order, null, notes);
    }

    /** The order of the equations that puts the largest entries on the diagonal. */
    static ChangeOfVariables matching(CsrMatrix a) {
        Require.oneProcess(a, "reordering the equations");
        List<String> notes = List.of("equations reordered, to put large entries on the diagonal");
        return new ChangeOfVariables(null, null, Matching.of(a).rowOf(), null, null, notes);
    }

    /** Negates every second equation, which makes the real form of a complex symmetric matrix symmetric (Day and Heroux 2001). */
    static ChangeOfVariables conjugation(int rows) {
        return IDENTITY.scaled(
                Vectors.of(rows, i -> i % 2 == 0 ? 1 : -1),
                Vectors.of(rows, i -> 1),
                "equations conjugated, the real form that keeps it symmetric");
    }

    boolean isIdentity() {
        return left == null && rowOrder == null;
    }

    /** Whether rows and columns are treated alike, so that a symmetric matrix stays so. */
    boolean isCongruence() {
        return Arrays.equals(left, right) && Arrays.equals(rowOrder, columnOrder);
    }

    /** This scaling followed by another. */
    ChangeOfVariables scaled(double[] rows, double[] columns, String note) {
        List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new ChangeOfVariables(product(left, rows), product(right, columns), null, null, null, all);
    }

    private static double[] product(double @Nullable [] first, double[] second) {
        return first == null ? second : Vectors.of(second.length, i -> first[i] * second[i]);
    }

    /** Â, with the hints in its order. The unknowns of a matrix with near-null vectors are never rescaled. */
    SystemMatrix apply(SystemMatrix a, int blockSize) {
        if (isIdentity()) {
            return a;
        }
        CsrMatrix scaled =
                left == null || right == null ? a.matrix() : a.matrix().scaled(left, right);
        CsrMatrix changed = rowOrder == null
                ? scaled
                : columnOrder != null && Global.isDistributed(scaled)
                        ? scaled.submatrix(rowOrder, columnOrder)
                        : Renumbering.permuted(scaled, rowOrder, columnOrder);
        LevelInfo level = left == null && isCongruence()
                ? LevelInfo.of(changed, changed.diagonal(), a.level().isSymmetric())
                : LevelInfo.of(changed);
        return a.changed(
                level,
                columnOrder == null
                        ? a.hints()
                        : moved(a.hints(), columnOrder, a.matrix().rows(), blockSize));
    }

    /** Hints of another length are about a block, and are left as they are. */
    private Hints moved(Hints given, int[] order, int rows, int blockSize) {
        double[][] coordinates = given.coordinates;
        int[] fields = given.fields;
        return given.with(hints -> {
            if (nodes != null && given.hasModes()) {
                // Modes that are made from coordinates are interleaved already, and an added unknown takes no part in
                // any.
                boolean inOrder = given.nearNullSpace == null;
                hints.nearNullSpace = moved(
                        given.modes(),
                        inOrder ? order.length : rows,
                        k -> order[k] < 0 || !inOrder ? order[k] : k,
                        order.length);
            } else if (given.nearNullSpace != null) {
                hints.nearNullSpace = moved(given.nearNullSpace, rows, k -> order[k], rows);
            }
            if (nodes == null && coordinates != null) {
                hints.coordinates =
                        moved(coordinates, rows / blockSize, k -> order[k * blockSize] / blockSize, rows / blockSize);
            }
            hints.fields = fields == null || fields.length != order.length
                    ? null
                    : Arrays.stream(order).map(i -> fields[i]).toArray();
        });
    }

    private static double[][] moved(double[][] vectors, int length, IntUnaryOperator source, int newLength) {
        return Arrays.stream(vectors)
                .map(v -> v.length != length
                        ? v
                        : Vectors.of(newLength, k -> source.applyAsInt(k) < 0 ? 0 : v[source.applyAsInt(k)]))
                .toArray(double[][]::new);
    }

    /** Π·diag(left), which takes a residual of A to one of Â. */
    Operator.Explicit toInner(int rows) {
        return Operators.gather(rowOrder, left, rows);
    }

    /** diag(right)·Qᵀ, which takes the unknowns of Â to those of A. */
    Operator.Explicit toOuter(int rows) {
        return Operators.gather(columnOrder, right, rows).transpose();
    }
}

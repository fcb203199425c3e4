package io.github.vcycle.analysis;

import io.github.vcycle.direct.Matching;
import io.github.vcycle.multigrid.BlockPreconditioner;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fields that live on the same nodes, so that the n-th unknowns of all fields make up node n.
 *
 * @param unknowns for each field, its unknowns in order
 */
public record FieldNodes(int[][] unknowns) {
    /** The most fields that are searched for. */
    private static final int MOST_FOUND = 6;

    /** The most that are solved for together. */
    private static final int MOST = 12;

    private static final int SAMPLES = 200;

    /** The share of the nodes that one row of a node reaches, which the longest must reach too. */
    private static final double SHARED = 0.9;

    /** The nodes of these fields, if they have any. */
    public static Optional<FieldNodes> of(CsrMatrix a, Fields fields) {
        List<Integer> numbers = fields.numbers(a);
        if (numbers.size() < 2 || numbers.size() > MOST) {
            return Optional.empty();
        }
        int[][] unknowns = numbers.stream()
                .map(number -> BlockPreconditioner.unknowns(fields.of(), number))
                .toArray(int[][]::new);
        if (Global.any(a, Arrays.stream(unknowns).anyMatch(field -> field.length != unknowns[0].length))) {
            return Optional.empty();
        }
        int[] node = new int[a.rows()];
        Arrays.stream(unknowns)
                .forEach(field -> IntStream.range(0, field.length).forEach(n -> node[field[n]] = n));
        Layout layout = new Layout(unknowns.length, unknowns[0].length, (f, n) -> unknowns[f][n], j -> node[j]);
        return Optional.of(new FieldNodes(unknowns)).filter(any -> layout.sharesNodes(a));
    }

    /** Fields on the same nodes, interleaved or one after another, that differ in what they do at a node. */
    public static Optional<Fields> find(CsrMatrix a) {
        for (int k = MOST_FOUND; k >= 2; k--) {
            int size = k;
            int nodes = a.rows() / size;
            if (Global.any(a, a.rows() % size != 0)) {
                continue;
            }
            if (new Layout(size, nodes, (f, n) -> n * size + f, j -> j / size).holdsFields(a)) {
                return Optional.of(new Fields(
                        IntStream.range(0, a.rows()).map(i -> i % size).toArray()));
            }
            if (!Global.isDistributed(a)
                    && new Layout(size, nodes, (f, n) -> f * nodes + n, j -> j % nodes).holdsFields(a)) {
                return Optional.of(new Fields(
                        IntStream.range(0, a.rows()).map(i -> i / nodes).toArray()));
            }
        }
        return Optional.empty();
    }

    public int size() {
        return unknowns.length;
    }

    /** The order that interleaves the unknowns, with field {@code fields[f]} in place f of each node. */
    public int[] order(int[] fields) {
        return IntStream.range(0, size() * unknowns[0].length)
                .map(k -> unknowns[fields[k % size()]][k / size()])
                .toArray();
    }

    /** For each field, the field whose equations go with it so that none lacks its diagonal block. */
    public int[] equations(CsrMatrix a, Fields fields) {
        double[][] sizes = FieldUnits.blockSizes(a, fields.indices(a), size());
        if (IntStream.range(0, size()).allMatch(f -> sizes[f][f] > 0)) {
            return IntStream.range(0, size()).toArray();
        }
        Triplets blocks = new Triplets(size(), size());
        IntStream.range(0, size() * size())
                .filter(k -> sizes[k / size()][k % size()] > 0)
                .forEach(k -> blocks.add(k / size(), k % size(), sizes[k / size()][k % size()]));
        return Matching.of(blocks.toMatrix()).rowOf();
    }

    /** A guess at which unknown is field f at node n, and at the node of a column. */
    private record Layout(int size, int nodes, IntBinaryOperator unknown, IntUnaryOperator node) {
        private IntStream samples() {
            int count = Math.min(SAMPLES, nodes);
            return IntStream.range(0, count).map(k -> Vectors.stratified(k, count, nodes));
        }

        private double mean(CsrMatrix a, IntToDoubleFunction ofNode) {
            double[] values =
                    samples().mapToDouble(ofNode).filter(Double::isFinite).toArray();
            return Global.sum(a, Arrays.stream(values).sum()) / Global.sum(a, values.length);
        }

        private int[] reached(CsrMatrix a, int i) {
            return IntStream.range(a.start(i), Math.min(a.end(i), a.start(i) + 500))
                    .map(a::column)
                    .filter(j -> j < a.rows())
                    .map(node)
                    .sorted()
                    .distinct()
                    .toArray();
        }

        boolean sharesNodes(CsrMatrix a) {
            return mean(a, n -> {
                        List<int[]> rows = IntStream.range(0, size)
                                .mapToObj(f -> reached(a, unknown.applyAsInt(f, n)))
                                .toList();
                        int[] longest = Collections.max(rows, Comparator.comparingInt(row -> row.length));
                        return rows.stream()
                                .mapToDouble(row -> (double) Arrays.stream(row)
                                                .filter(m -> Arrays.binarySearch(longest, m) >= 0)
                                                .count()
                                        / Math.max(1, row.length))
                                .min()
                                .orElse(0);
                    })
                    >= SHARED;
        }

        private double entry(CsrMatrix a, int n, int f, int g) {
            return a.get(unknown.applyAsInt(f, n), unknown.applyAsInt(g, n));
        }

        /** The unknowns of a discontinuous element, or neighbours in a grid, share their nodes too; but they are alike. */
        boolean holdsFields(CsrMatrix a) {
            boolean coupled = IntStream.range(0, size).allMatch(f -> mean(a, n -> isCoupled(a, n, f) ? 1 : 0) > 0.5);
            return coupled
                    && IntStream.range(1, size).anyMatch(g -> differ(a, g - 1, g))
                    && sharesNodes(a)
                    && mean(a, n -> hearsBack(a, n) ? 1 : 0) > 0.5;
        }

        /** Whether a node and one of its neighbours depend on each other, as the elements of pure transport do not. */
        private boolean hearsBack(CsrMatrix a, int n) {
            return IntStream.range(0, size)
                    .map(f -> unknown.applyAsInt(f, n))
                    .anyMatch(i -> IntStream.range(a.start(i), a.end(i))
                            .map(a::column)
                            .anyMatch(j -> j < a.rows() && node.applyAsInt(j) != n && a.get(j, i) != 0));
        }

        private boolean isCoupled(CsrMatrix a, int n, int f) {
            return IntStream.range(0, size).anyMatch(g -> g != f && (entry(a, n, f, g) != 0 || entry(a, n, g, f) != 0));
        }

        /** Whether nearly every node tells the two apart, by their diagonals, their stencils or opposed couplings. */
        private boolean differ(CsrMatrix a, int f, int g) {
            double larger = mean(a, n -> Math.abs(entry(a, n, f, f)) > 1.5 * Math.abs(entry(a, n, g, g)) ? 1 : 0);
            double smaller = mean(a, n -> 1.5 * Math.abs(entry(a, n, f, f)) < Math.abs(entry(a, n, g, g)) ? 1 : 0);
            double opposed =
                    mean(a, n -> entry(a, n, f, g) * entry(a, n, g, f) < 0 ? Math.signum(entry(a, n, f, g)) : 0);
            double wider = mean(a, n -> Math.signum(stencil(a, n, f) - stencil(a, n, g)));
            return DoubleStream.of(larger, smaller, opposed, wider).anyMatch(share -> Math.abs(share) > 0.9);
        }

        /** How many unknowns of field f its equation at node n holds. */
        private double stencil(CsrMatrix a, int n, int f) {
            int i = unknown.applyAsInt(f, n);
            return IntStream.range(a.start(i), a.end(i))
                    .map(a::column)
                    .filter(j -> j < a.rows() && unknown.applyAsInt(f, node.applyAsInt(j)) == j)
                    .count();
        }
    }
}

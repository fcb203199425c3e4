package io.github.vcycle.cli.report;

import io.github.vcycle.cli.report.Plot.Axis;
import io.github.vcycle.cli.report.Plot.Pens;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Draws modes at a sample of the nodes: a solid as displaced, and a scalar field by its sign and size. */
final class ModeShapes {
    private static final int MOST_NODES = 700;

    /** The largest displacement is drawn as this share of the body's size. */
    private static final double SWING = 0.12;

    /** A step along the third axis is drawn as these steps along the first two. */
    private static final double[] OBLIQUE = {0.4, 0.3};

    private static final int SIZES = 4;

    private final double[][] axes;
    private final int perNode;
    private final int[] nodes;
    private final double[][] rest;
    private final double extent;

    private ModeShapes(double[][] axes, int perNode) {
        this.axes = axes;
        this.perNode = perNode;
        int count = axes[0].length;
        int shown = Math.min(count, MOST_NODES);
        nodes = IntStream.range(0, shown)
                .map(k -> Vectors.stratified(k, shown, count))
                .toArray();
        rest = projected((axis, node) -> axes[axis][node]);
        double widest = Arrays.stream(rest)
                .map(places -> Arrays.stream(places).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        extent = widest > 0 ? widest : 1;
    }

    /** For so many unknowns: one at each node, or a displacement along each axis and perhaps more. */
    static Optional<ModeShapes> of(double[][] axes, int unknowns) {
        int count = axes.length < 2 ? 0 : axes[0].length;
        return count > 0 && unknowns % count == 0 && (unknowns == count || unknowns / count >= axes.length)
                ? Optional.of(new ModeShapes(axes, unknowns / count))
                : Optional.empty();
    }

    @FunctionalInterface
    private interface Field {
        double at(int axis, int node);
    }

    /** A vector at each node that is shown, as it appears on the page. */
    private double[][] projected(Field field) {
        return IntStream.range(0, 2)
                .mapToObj(axis -> Arrays.stream(nodes)
                        .mapToDouble(node ->
                                field.at(axis, node) + (axes.length > 2 ? OBLIQUE[axis] * field.at(2, node) : 0))
                        .toArray())
                .toArray(double[][]::new);
    }

    String caption() {
        return (perNode == 1
                        ? "Each dot has the sign and the size of the mode at its node."
                        : "The displacements are magnified.")
                + (nodes.length < axes[0].length ? " The dots are a sample of " + nodes.length + " nodes." : "")
                + (axes.length > 2 ? " The third axis runs obliquely up and to the right." : "");
    }

    Plot plot(String title, double[] mode) {
        Plot plot = new Plot(title, around(rest[0]), around(rest[1])).sized(380, 360);
        if (perNode == 1) {
            addValues(plot, mode);
        } else {
            addDisplacements(plot, mode);
        }
        return plot;
    }

    /** Both axes have the same length, so that the body keeps its proportions. */
    private Axis around(double[] places) {
        DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
        double middle = (range.getMin() + range.getMax()) / 2;
        double half = (0.55 + (perNode == 1 ? 0 : SWING)) * extent;
        return Axis.linear("", middle - half, middle + half);
    }

    private void addDisplacements(Plot plot, double[] mode) {
        double[][] moves = projected((axis, node) -> mode[perNode * node + axis]);
        double largest = Math.max(Vectors.maxAbs(moves[0]), Vectors.maxAbs(moves[1]));
        for (int axis = 0; axis < 2; axis++) {
            Vectors.combine(rest[axis], largest > 0 ? SWING * extent / largest : 0, moves[axis], moves[axis]);
        }
        plot.dots("at rest", Pens.GREY, 2.5, rest[0], rest[1]);
        plot.dots("displaced", Pens.BLUE, 3.5, moves[0], moves[1]);
    }

    private void addValues(Plot plot, double[] mode) {
        double largest = Vectors.maxAbs(mode);
        IntToDoubleFunction level = k -> Math.rint(SIZES * mode[nodes[k]] / largest);
        for (int size = SIZES; size >= -SIZES; size--) {
            int wanted = size;
            int[] chosen = IntStream.range(0, nodes.length)
                    .filter(k -> level.applyAsDouble(k) == wanted)
                    .toArray();
            plot.dots(
                    size == 0 ? "near zero" : size > 0 ? "positive" : "negative",
                    size == 0 ? Pens.GREY : size > 0 ? Pens.VERMILION : Pens.BLUE,
                    2.5 + 1.5 * Math.abs(size),
                    Arrays.stream(chosen).mapToDouble(k -> rest[0][k]).toArray(),
                    Arrays.stream(chosen).mapToDouble(k -> rest[1][k]).toArray());
        }
    }
}

package io.github.vcycle.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a plot shows, apart from how it is drawn. */
public final class Plot {
    private static final double MARKER = 5;

    /**
     * How a series looks.
     *
     * @param rgb as in 0x0072b2
     * @param dashes the lengths of dashes and gaps in turn; none for a solid line
     */
    public record Pen(int rgb, List<Integer> dashes) {
        static Pen solid(int rgb) {
            return new Pen(rgb, List.of());
        }
    }

    /**
     * Points, and perhaps a line through them.
     *
     * @param marker the diameter of a point's disc, or zero for none
     */
    record Series(String label, Pen pen, boolean joined, double marker, double[] x, double[] y) {}

    final String title;
    final Axis x;
    final Axis y;
    final List<Series> series = new ArrayList<>();
    int width = 520;
    int height = 360;

    public Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    Plot sized(int newWidth, int newHeight) {
        width = newWidth;
        height = newHeight;
        return this;
    }

    void line(String label, Pen pen, double[] xs, double[] ys) {
        curve(label, pen, false, xs, ys);
    }

    public void markedLine(String label, Pen pen, double[] xs, double[] ys) {
        curve(label, pen, true, xs, ys);
    }

    /** Adds a curve through those of the points that the axes can show. A lone point is always marked. */
    void curve(String label, Pen pen, boolean marked, double[] xs, double[] ys) {
        int[] shown = IntStream.range(0, xs.length)
                .filter(i -> x.shows(xs[i]) && y.shows(ys[i]))
                .toArray();
        if (shown.length > 0) {
            series.add(new Series(
                    label, pen, true, marked || shown.length == 1 ? MARKER : 0, pick(xs, shown), pick(ys, shown)));
        }
    }

    void dots(String label, int rgb, double diameter, double[] xs, double[] ys) {
        if (xs.length > 0) {
            series.add(new Series(label, Pen.solid(rgb), false, diameter, xs, ys));
        }
    }

    static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}

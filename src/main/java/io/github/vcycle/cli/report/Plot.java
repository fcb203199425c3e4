package io.github.vcycle.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    /**
     * An axis of a plot.
     *
     * @param from where it starts, or NaN to fit the data
     * @param to where it ends, or NaN to fit the data
     */
    public record Axis(String title, Scale scale, double from, double to) {
        public enum Scale {
            LINEAR,
            /** Linear, with ticks at whole numbers. */
            COUNT,
            LOG
        }

        public static Axis log(String title) {
            return new Axis(title, Scale.LOG, Double.NaN, Double.NaN);
        }

        static Axis count(String title) {
            return new Axis(title, Scale.COUNT, Double.NaN, Double.NaN);
        }

        static Axis linear(String title, double from, double to) {
            return new Axis(title, Scale.LINEAR, from, to);
        }

        Axis between(double low, double high) {
            return new Axis(title, scale, low, high);
        }

        boolean shows(double value) {
            return Double.isFinite(value) && (scale != Scale.LOG || value > 0);
        }
    }

    /** Gives each method its own colour, the same in every plot, and its variants different dashes. */
    public static final class Pens {
        // Okabe and Ito's colours, which the colour-blind can tell apart, and two greys.
        static final int BLUE = 0x0072b2;
        static final int VERMILION = 0xd55e00;
        static final int GREEN = 0x009e73;
        static final int ORANGE = 0xe69f00;
        static final int PINK = 0xcc79a7;
        static final int SKY = 0x56b4e9;
        static final int GREY = 0xa6adb5;
        static final int INK = 0x30363d;

        private static final List<List<Integer>> DASHES =
                List.of(List.of(), List.of(7, 4), List.of(2, 3), List.of(9, 3, 2, 3));

        private final Map<Integer, Integer> variants = new HashMap<>();

        public Pen next(String method) {
            int variant = variants.merge(colour(method), 1, Integer::sum) - 1;
            return new Pen(colour(method), DASHES.get(variant % DASHES.size()));
        }

        private static int colour(String method) {
            return switch (method) {
                case "geometric" -> BLUE;
                case "classical" -> VERMILION;
                case "aggregation" -> GREEN;
                case "jacobi" -> GREY;
                case "gauss-seidel" -> INK;
                case "sor" -> ORANGE;
                case "ssor" -> PINK;
                default -> SKY;
            };
        }
    }
}

package io.github.vcycle.cli.report;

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

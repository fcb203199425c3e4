package io.github.vcycle.cli.compare;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.report.Plot;
import io.github.vcycle.cli.report.Plot.Axis;
import io.github.vcycle.cli.report.Plot.Pens;
import io.github.vcycle.cli.report.Table;
import io.github.vcycle.cli.run.SolveRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How one method's cost grows with the number of unknowns N.
 *
 * @param runs those that converged: one that was stopped says nothing about the cost
 */
record Growth(String label, String method, List<SolveRun> runs) {
    static final String NOTE =
            "Least-squares exponents p in N^p for N unknowns, over the sizes at which a method converged.";

    /** From the runs of all methods at all sizes, the smallest size first. */
    static List<Growth> of(List<SolveRun> all) {
        Map<String, Growth> byLabel = new LinkedHashMap<>();
        for (SolveRun run : all) {
            Growth growth =
                    byLabel.computeIfAbsent(run.label(), label -> new Growth(label, run.method(), new ArrayList<>()));
            if (run.solution().converged()) {
                growth.runs().add(run);
            }
        }
        return List.copyOf(byLabel.values());
    }

    double[] unknowns() {
        return runs.stream().mapToDouble(run -> (double) run.finest().rows()).toArray();
    }

    double[] iterations() {
        return runs.stream().mapToDouble(run -> run.solution().iterations()).toArray();
    }

    double[] seconds() {
        return runs.stream().mapToDouble(SolveRun::seconds).toArray();
    }

    /** The slope of log y against log x; not finite without two different x, or if a y is zero. */
    static double exponent(double[] x, double[] y) {
        if (Arrays.stream(x).distinct().count() < 2) {
            return Double.NaN;
        }
        double mean = Arrays.stream(x).map(Math::log).average().orElseThrow();
        double[] centred = Arrays.stream(x).map(value -> Math.log(value) - mean).toArray();
        return IntStream.range(0, x.length)
                        .mapToDouble(i -> centred[i] * Math.log(y[i] / y[0]))
                        .sum()
                / Arrays.stream(centred).map(value -> value * value).sum();
    }

    static Table table(List<Growth> growths) {
        return new Table(
                List.of("method", "sizes", "iterations", "time"),
                growths.stream()
                        .map(growth -> List.of(
                                growth.label(),
                                format("%d", growth.runs().size()),
                                growth.power(growth.iterations()),
                                growth.power(growth.seconds())))
                        .toList());
    }

    private String power(double[] cost) {
        return Table.numberOrDash("N^%.2f", exponent(unknowns(), cost)).replace("-0.00", "0.00");
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("label", label);
        fields.put("sizes", runs.size());
        fields.put("iterations_exponent", exponent(unknowns(), iterations()));
        fields.put("time_exponent", exponent(unknowns(), seconds()));
        return fields;
    }

    static void addSection(Page page, List<Growth> growths) {
        Plot iterations = new Plot("Iterations against size", Axis.log("unknowns"), Axis.log("iterations"));
        Plot time = new Plot("Time against size", Axis.log("unknowns"), Axis.log("seconds, with set-up"));
        Pens pens = new Pens();
        for (Growth growth : growths) {
            Plot.Pen pen = pens.next(growth.method());
            iterations.markedLine(growth.label(), pen, growth.unknowns(), growth.iterations());
            time.markedLine(growth.label(), pen, growth.unknowns(), growth.seconds());
        }
        page.section("Growth");
        page.paragraph("A method is optimal if its iterations stay level, so that its time grows as N.");
        page.plots(iterations, time);
        page.table(table(growths));
        page.notes(List.of(NOTE));
    }
}

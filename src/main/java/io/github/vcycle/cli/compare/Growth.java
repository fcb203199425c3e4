package io.github.vcycle.cli.compare;

import static io.github.vcycle.cli.report.Table.format;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.vcycle.cli.Json;
import io.github.vcycle.cli.report.LabelledRun;
import io.github.vcycle.cli.report.Table;
import java.io.IOException;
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
record Growth(String label, String method, List<LabelledRun> runs) {
    static final String NOTE =
            "Least-squares exponents p in N^p for N unknowns, over the sizes at which a method converged.";

    static List<Growth> of(List<Comparison> comparisons) {
        Map<String, Growth> byLabel = new LinkedHashMap<>();
        for (Comparison comparison : comparisons) {
            for (LabelledRun entry : comparison.runs()) {
                Growth growth = byLabel.computeIfAbsent(
                        entry.label(), label -> new Growth(label, entry.run().method(), new ArrayList<>()));
                if (entry.run().solution().converged()) {
                    growth.runs().add(entry);
                }
            }
        }
        return List.copyOf(byLabel.values());
    }

    double[] unknowns() {
        return runs.stream()
                .mapToDouble(
                        entry -> (double) entry.run().levels().sizes().get(0).rows())
                .toArray();
    }

    double[] iterations() {
        return runs.stream()
                .mapToDouble(entry -> entry.run().solution().iterations())
                .toArray();
    }

    double[] seconds() {
        return runs.stream().mapToDouble(LabelledRun::seconds).toArray();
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
        double exponent = exponent(unknowns(), cost);
        return Double.isFinite(exponent) ? format("N^%.2f", exponent).replace("-0.00", "0.00") : "-";
    }

    void writeFields(JsonGenerator json) throws IOException {
        Json.field(json, "label", label);
        Json.field(json, "sizes", runs.size());
        Json.field(json, "iterations_exponent", exponent(unknowns(), iterations()));
        Json.field(json, "time_exponent", exponent(unknowns(), seconds()));
    }
}

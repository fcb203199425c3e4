package io.github.vcycle.cli.eigen;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.ModeSections;
import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.report.Table;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.eigen.Eigenpairs;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What came of a search, in words, as JSON and as a page. */
record SearchSummary(
        String title,
        long rows,
        long nonzeros,
        int ranks,
        @Nullable Path mass,
        TimedSearch search,
        double readSeconds) {
    /** All ranks call this together. */
    static SearchSummary of(String title, CsrMatrix k, @Nullable Path mass, TimedSearch search, double readSeconds) {
        return new SearchSummary(
                title,
                (long) Global.rows(k),
                (long) Global.nonzeros(k),
                Global.ranks(k).count(),
                mass,
                search,
                readSeconds);
    }

    Map<String, Object> fields() {
        Eigenpairs pairs = search.pairs();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", pairs.status());
        fields.put("message", pairs.message());
        fields.put("eigenvalues", pairs.values());
        if (mass != null) {
            fields.put("frequencies_hz", pairs.frequencies());
        }
        fields.put("residuals", pairs.residuals());
        fields.put(
                "converged",
                IntStream.range(0, pairs.values().length)
                        .mapToObj(pairs::converged)
                        .toList());
        fields.put("iterations", pairs.iterations());
        fields.put("rows", rows);
        fields.put("nonzeros", nonzeros);
        fields.put("explanation", pairs.explanation());
        fields.put("read_seconds", readSeconds);
        fields.put("setup_seconds", search.setupSeconds());
        fields.put("solve_seconds", search.solveSeconds());
        fields.put("threads", Parallel.threads());
        fields.put("ranks", ranks);
        return fields;
    }

    void print(PrintWriter out) {
        out.println("matrix: " + subject());
        out.println("mass: " + (mass == null ? "none given, so the identity" : mass));
        search.pairs().explanation().forEach(out::println);
        out.println();
        out.println(table());
        out.println();
        out.println(search.pairs().message());
        out.println(times());
    }

    Page page(LoadedSystem system) {
        Eigenpairs pairs = search.pairs();
        Page page = new Page("Eigenpairs", subject());
        page.table(table());
        page.paragraph(pairs.message());
        page.notes(pairs.explanation());
        page.notes(List.of(times()));
        ModeSections.convergence(page, search.history());
        ModeSections.shapes(page, system, pairs.values(), pairs.vectors());
        return page;
    }

    private String subject() {
        return title + ", " + counted(rows, "row") + ", " + counted(nonzeros, "nonzero");
    }

    private String times() {
        return format(
                "time: read %.3f s, set-up %.3f s, solve %.3f s, on %s%s",
                readSeconds,
                search.setupSeconds(),
                search.solveSeconds(),
                ranks > 1 ? ranks + " ranks of " : "",
                counted(Parallel.threads(), "thread"));
    }

    private static String counted(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    private Table table() {
        Eigenpairs pairs = search.pairs();
        double[] values = pairs.values();
        double[] frequencies = pairs.frequencies();
        double[] residuals = pairs.residuals();
        return new Table(
                cells("pair", "eigenvalue", "frequency (Hz)", "residual", "converged"),
                IntStream.range(0, values.length)
                        .mapToObj(j -> cells(
                                String.valueOf(j + 1),
                                format("%.9e", values[j]),
                                format("%.6g", frequencies[j]),
                                Table.numberOrDash("%.1e", residuals[j]),
                                pairs.converged(j) ? "yes" : "no"))
                        .toList());
    }

    /** Frequencies are shown only with a mass matrix, and each pair's verdict only if they may differ. */
    private List<String> cells(String pair, String value, String frequency, String residual, String verdict) {
        List<String> cells = new ArrayList<>(List.of(pair, value, residual));
        if (mass != null) {
            cells.add(2, frequency);
        }
        if (!search.pairs().converged()) {
            cells.add(verdict);
        }
        return cells;
    }
}

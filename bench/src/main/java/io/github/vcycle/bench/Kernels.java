package io.github.vcycle.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the JMH benchmarks, and sets the memory traffic of each kernel against that of the triad. */
@Command(name = "kernels", description = "Time each kernel and each phase of set-up with JMH.")
final class Kernels implements Callable<Integer> {
    @Parameters(paramLabel = "REGEX", arity = "0..1", description = "Which benchmarks to run besides the triad.")
    String only = "";

    @Option(names = "--problem", description = "One of ${COMPLETION-CANDIDATES}.")
    Problem problem = Problem.POISSON3D;

    @Option(names = "--scale", description = "Multiplies each side of the problem.")
    double scale = 1;

    @Option(names = "--millis", description = "The length of each of three warm-up and three measured iterations.")
    int millis = 1000;

    @Override
    public Integer call() throws RunnerException {
        Map<String, RunResult> results = new LinkedHashMap<>();
        for (RunResult result : runner().run()) {
            results.put(result.getParams().getBenchmark().replaceFirst(".*\\.", ""), result);
        }
        CycleKernels kernels = new CycleKernels();
        kernels.prepare(problem.matrix(scale));
        Map<String, Long> traffic = new TreeMap<>(kernels.traffic());
        traffic.put("triad", Triad.BYTES);
        double triad = Triad.BYTES / millis(results.get("triad"));

        Table table = new Table(problem.toString(), "ms", "fastest ms", "GB/s", "share of triad");
        results.forEach((name, result) -> {
            List<String> row = new ArrayList<>(List.of(
                    name,
                    Table.fixed(millis(result), 3),
                    Table.fixed(result.getPrimaryResult().getStatistics().getMin(), 3)));
            if (traffic.containsKey(name)) {
                double rate = traffic.get(name) / millis(result);
                row.addAll(List.of(Table.fixed(rate / 1e6, 1), Table.fixed(100 * rate / triad, 0) + "%"));
            }
            table.add(row);
        });
        System.out.print(table);
        if (results.containsKey("setUp") && results.containsKey("refresh")) {
            double ratio = millis(results.get("setUp")) / millis(results.get("refresh"));
            System.out.println("\nA full set-up takes " + Table.fixed(ratio, 2) + " times as long as a refresh.");
        }
        return 0;
    }

    private Runner runner() {
        return new Runner(
                new OptionsBuilder()
                        .include("\\.triad$")
                        .include(only)
                        .exclude(SmallSystems.class.getName())
                        .param("problem", problem.name())
                        .param("scale", String.valueOf(scale))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MILLISECONDS)
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.milliseconds(millis))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.milliseconds(millis))
                        .shouldFailOnError(true)
                        .build(),
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
    }

    private static double millis(RunResult result) {
        return result.getPrimaryResult().getScore();
    }
}

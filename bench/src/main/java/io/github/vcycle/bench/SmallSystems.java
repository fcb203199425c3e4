package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.direct.Symbolic;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One small 2D Poisson system from the matrix to x, as a server solves them, with nothing kept between calls. */
@State(Scope.Benchmark)
@Command(
        name = "small",
        description = "Time whole solves of small systems with JMH, beside EJML's sparse Cholesky and LU.")
public class SmallSystems implements Callable<Integer> {
    @Option(names = "--millis", description = "The length of each of five warm-up and three measured iterations.")
    int millis = 1000;

    @Param({"7", "22", "45"})
    public int side;

    private CsrMatrix a;
    private DMatrixSparseCSC forEjml;
    private double[] b;

    @Setup
    public void load() {
        a = Gallery.poisson(side, side);
        b = new Random(1).doubles(a.rows(), -1, 1).toArray();
        forEjml = new DMatrixSparseCSC(a.rows(), a.rows(), a.nonzeros());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                forEjml.set(a.column(k), i, a.value(k));
            }
        }
    }

    @Benchmark
    public Solution defaults() {
        return Amg.solver(a).solve(b);
    }

    @Benchmark
    public double[] factorisation() {
        double[] x = new double[b.length];
        Symbolic.of(a, true).factorise(a, null, done -> {}).apply(b, x);
        return x;
    }

    @Benchmark
    public DMatrixRMaj ejmlCholesky() {
        return solve(LinearSolverFactory_DSCC.cholesky(FillReducing.NONE));
    }

    @Benchmark
    public DMatrixRMaj ejmlLu() {
        return solve(LinearSolverFactory_DSCC.lu(FillReducing.NONE));
    }

    /** EJML keeps the grid's own order, which is a band. */
    private DMatrixRMaj solve(LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver) {
        if (!solver.setA(forEjml)) {
            throw new IllegalStateException("EJML could not factorise the matrix");
        }
        DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
        solver.solve(DMatrixRMaj.wrap(b.length, 1, b), x);
        return x;
    }

    @Override
    public Integer call() throws RunnerException {
        Options options = new OptionsBuilder()
                .include(SmallSystems.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(5)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .build();
        Table table = new Table("solver", "rows", "microseconds", "fastest");
        for (RunResult result :
                new Runner(options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL)).run()) {
            int points = Integer.parseInt(result.getParams().getParam("side"));
            table.add(
                    result.getParams().getBenchmark().replaceFirst(".*\\.", ""),
                    Table.count(points * (long) points),
                    Table.fixed(result.getPrimaryResult().getScore(), 1),
                    Table.fixed(result.getPrimaryResult().getStatistics().getMin(), 1));
        }
        System.out.print(table);
        return 0;
    }
}

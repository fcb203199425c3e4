package io.github.vcycle.bench;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How the cost of 2D Poisson grows with the number of unknowns N, on one thread. */
@Command(name = "scaling", description = "Time 2D Poisson against N for classic methods, and fit the exponents.")
final class Scaling implements Callable<Integer> {
    /** A method is repeated for this long at each size, which also warms it up, and the fastest run counts. */
    private static final double SECONDS_A_SIZE = 1;

    @Option(names = "--sides", split = ",", description = "The grids' sides, increasing.")
    List<Integer> sides = List.of(31, 63, 127, 255, 511, 1023);

    @Option(names = "--budget", description = "A size is left out if theory predicts more seconds than this.")
    double budget = 10;

    private record Point(double unknowns, double seconds) {}

    @Override
    public Integer call() {
        List<String> headings = new ArrayList<>(List.of("ms for N ="));
        sides.forEach(side -> headings.add(Table.count((long) side * side)));
        headings.addAll(List.of("fitted exponent", "theory"));
        Table table = new Table(headings);
        for (PoissonMethod method : PoissonMethod.values()) {
            System.err.println(method);
            table.add(Parallel.withThreads(1, () -> row(method)));
        }
        System.out.print(table);
        return 0;
    }

    private List<String> row(PoissonMethod method) {
        List<String> row = new ArrayList<>(List.of(method.toString()));
        List<Point> points = new ArrayList<>();
        for (int side : sides) {
            double unknowns = (double) side * side;
            if (points.stream()
                    .skip(Math.max(0, points.size() - 1))
                    .anyMatch(last ->
                            last.seconds() * Math.pow(unknowns / last.unknowns(), method.exponent()) > budget)) {
                row.add("");
            } else {
                double seconds = time(method, side);
                points.add(new Point(unknowns, seconds));
                row.add(Table.fixed(1e3 * seconds, 2));
            }
        }
        row.add(points.size() < 2 ? "" : Table.fixed(slope(points), 2));
        row.add(method.theory());
        return row;
    }

    private static double time(PoissonMethod method, int side) {
        Equations equations = new Equations(Gallery.poisson(side, side), Equations.noise(side * side), true, 1, 0);
        double fastest = Double.POSITIVE_INFINITY;
        double spent = 0;
        while (spent < SECONDS_A_SIZE) {
            long start = System.nanoTime();
            double[] x = method.solve(side, equations.a(), equations.b());
            double seconds = (System.nanoTime() - start) / 1e9;
            if (spent == 0 && !(equations.relativeResidual(x) <= 2 * Equations.TOLERANCE)) {
                throw new IllegalStateException(method + " left a residual of " + equations.relativeResidual(x));
            }
            fastest = Math.min(fastest, seconds);
            spent += seconds;
        }
        return fastest;
    }

    /** Least squares for log t = p·log N + c. */
    private static double slope(List<Point> points) {
        double mean =
                points.stream().mapToDouble(point -> Math.log(point.unknowns())).sum() / points.size();
        double covariance = 0;
        double variance = 0;
        for (Point point : points) {
            double x = Math.log(point.unknowns()) - mean;
            covariance += x * Math.log(point.seconds());
            variance += x * x;
        }
        return covariance / variance;
    }
}

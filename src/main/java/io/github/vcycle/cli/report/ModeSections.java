package io.github.vcycle.cli.report;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.Plot.Axis;
import io.github.vcycle.cli.report.Plot.Pen;
import io.github.vcycle.cli.report.Plot.Pens;
import io.github.vcycle.cli.storage.LoadedSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The plots of a page of eigenpairs. */
public final class ModeSections {
    private static final int MOST_CURVES = 12;
    private static final int MOST_SHAPES = 12;
    private static final int[] COLOURS = {Pens.BLUE, Pens.VERMILION, Pens.GREEN, Pens.ORANGE, Pens.PINK, Pens.SKY};

    private ModeSections() {}

    /** The residual of each pair, or of some that are equally spaced, given all the residuals after each iteration. */
    public static void convergence(Page page, List<double[]> history) {
        int pairs =
                history.stream().mapToInt(residuals -> residuals.length).max().orElse(0);
        if (pairs == 0) {
            return;
        }
        Plot plot = new Plot("Residual against iteration", Axis.count("iteration"), Axis.log("relative residual"));
        double[] iterations =
                IntStream.rangeClosed(1, history.size()).asDoubleStream().toArray();
        int curves = Math.min(pairs, MOST_CURVES);
        for (int curve = 0; curve < curves; curve++) {
            int pair = curve * (pairs - 1) / Math.max(1, curves - 1);
            plot.line(
                    "pair " + (pair + 1),
                    new Pen(COLOURS[curve % COLOURS.length], curve < COLOURS.length ? List.of() : List.of(7, 4)),
                    iterations,
                    history.stream()
                            .mapToDouble(residuals ->
                                    pair < residuals.length ? Math.max(1e-17, residuals[pair]) : Double.NaN)
                            .toArray());
        }
        page.section("Convergence");
        page.plots(plot);
    }

    /** The first few modes, if it is known where the unknowns lie. */
    public static void shapes(Page page, LoadedSystem system, double[] values, double[][] vectors) {
        Optional<ModeShapes> shapes = positions(system)
                .flatMap(axes -> ModeShapes.of(axes, system.matrix().rows()));
        if (shapes.isEmpty()) {
            if (system.hints().coordinates() != null) {
                page.paragraph(
                        "The modes are not drawn, since the coordinates are not those of the unknowns one by one.");
            }
            return;
        }
        page.section("Modes");
        page.paragraph(shapes.get().caption()
                + (values.length > MOST_SHAPES ? " Shown are the first " + MOST_SHAPES + "." : ""));
        page.plots(IntStream.range(0, Math.min(values.length, MOST_SHAPES))
                .mapToObj(j -> shapes.get().plot(format("Mode %d, λ = %.5g", j + 1, values[j]), vectors[j]))
                .toArray(Plot[]::new));
    }

    private static Optional<double[][]> positions(LoadedSystem system) {
        return Optional.ofNullable(system.hints().coordinates())
                .or(() -> Optional.ofNullable(system.problem().coordinates()))
                .or(() -> Optional.ofNullable(system.problem().grid()).map(ModeSections::points))
                .filter(axes ->
                        system.hints().gradient() == null && system.problem().gradient() == null)
                .filter(axes ->
                        system.hints().fields() == null && system.problem().fields() == null);
    }

    /** The points of a grid, on which the first axis runs fastest. */
    private static double[][] points(int[] sides) {
        int count = Arrays.stream(sides).reduce(1, Math::multiplyExact);
        double[][] axes = new double[sides.length][count];
        for (int i = 0; i < count; i++) {
            for (int axis = 0, rest = i; axis < sides.length; rest /= sides[axis++]) {
                axes[axis][i] = rest % sides[axis];
            }
        }
        return axes;
    }
}

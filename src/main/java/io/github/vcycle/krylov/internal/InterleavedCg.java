package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.internal.ConjugateGradients.Coefficients;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.RangeTask;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import io.github.vcycle.sparse.packed.Machine;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients on up to eight {@link Interleaved} columns at once, each with the coefficients, and so the bits,
 * that it would have alone. A column leaves when its monitor stops it; the last few are better off alone.
 */
final class InterleavedCg {
    /** An iteration on all lanes costs about as much as this many single ones. */
    static final int FEWEST = 5;

    private static final RangeTask NOTHING = (from, to) -> {};

    /** The arguments and the result of one column's {@link KrylovMethod#run}. */
    static final class Column {
        final double[] x;
        final double[] r;
        final Coefficients step;
        double lastCorrection = Double.NaN;

        /** The search direction, if the run is still to be finished. */
        double @Nullable [] direction;

        Column(double[] x, double[] r, Monitor monitor) {
            this.x = x;
            this.r = r;
            step = new Coefficients(monitor);
        }
    }

    private final InterleavedMatrix a;
    private final LinearOperator m;
    private final double[] x;
    private final double[] r;
    private final double[] p;
    private final double[] q;
    private List<Column> columns = List.of();
    private int[] active = {};

    InterleavedCg(InterleavedMatrix a, LinearOperator m, int rows) {
        this.a = a;
        this.m = m;
        List<double[]> vectors = new Blocks(4, 1).map(vector -> new double[Interleaved.WIDTH * rows]);
        x = vectors.get(0);
        r = vectors.get(1);
        p = vectors.get(2);
        q = vectors.get(3);
    }

    void run(List<Column> batch) {
        columns = batch;
        active = IntStream.range(0, batch.size()).toArray();
        Interleaved.gather(batch.stream().map(column -> column.x).toArray(double[][]::new), x);
        Interleaved.gather(batch.stream().map(column -> column.r).toArray(double[][]::new), r);
        m.apply(r, p);
        double[] rz = Interleaved.dots(r, p, NOTHING);
        Arrays.stream(active).forEach(lane -> step(lane).start(rz[lane]));
        while (active.length >= FEWEST) {
            iterate();
        }
        copy(active, x, column -> column.x);
        copy(active, r, column -> column.r);
        copy(active, p, column -> column.direction = new double[column.x.length]);
        columns = List.of();
    }

    private void iterate() {
        double[] curvature = Interleaved.dots(p, q, (from, to) -> a.apply(p, q, from, to));
        keep(lane -> step(lane).findAlpha(curvature[lane]));
        double[] minusAlpha = factors(step -> -step.alpha);
        double[] rr = Interleaved.dots(r, r, (from, to) -> Machine.KERNELS.combine(r, minusAlpha, q, r, from, to));
        int[] stopped = keep(lane -> step(lane).monitor.step(() -> residual(lane), Math.sqrt(rr[lane])));
        // A run may overwrite its r.
        copy(stopped, p, column -> column.r);
        for (int lane : stopped) {
            Column column = columns.get(lane);
            column.lastCorrection = column.step.last(column.r, column.x);
        }
        if (active.length > 0) {
            updateIterateAndDirection();
        }
    }

    private void updateIterateAndDirection() {
        m.apply(r, q);
        double[] rz = Interleaved.dots(r, q, NOTHING);
        Arrays.stream(active).forEach(lane -> step(lane).findBeta(rz[lane], rz[lane]));
        double[] alpha = factors(step -> step.alpha);
        double[] beta = factors(step -> step.beta);
        Interleaved.forEachTile(x, (from, to) -> {
            Machine.KERNELS.combine(x, alpha, p, x, from, to);
            Machine.KERNELS.combine(q, beta, p, p, from, to);
        });
        keep(lane -> step(lane).isDefinite());
    }

    /** Asks each lane once whether it goes on, gives the others their x, and returns those. */
    private int[] keep(IntPredicate goesOn) {
        int[] before = active;
        active = Arrays.stream(before).filter(goesOn).toArray();
        int[] leaving = Arrays.stream(before)
                .filter(lane -> Arrays.binarySearch(active, lane) < 0)
                .toArray();
        copy(leaving, x, column -> column.x);
        return leaving;
    }

    private double[] residual(int lane) {
        copy(new int[] {lane}, r, column -> column.r);
        return columns.get(lane).r;
    }

    private void copy(int[] lanes, double[] array, Function<Column, double[]> target) {
        double[][] vectors =
                Arrays.stream(lanes).mapToObj(columns::get).map(target).toArray(double[][]::new);
        Interleaved.scatter(array, lanes, vectors);
    }

    /** Zero in the lanes that are idle. */
    private double[] factors(ToDoubleFunction<Coefficients> factor) {
        double[] factors = new double[Interleaved.WIDTH];
        Arrays.stream(active).forEach(lane -> factors[lane] = factor.applyAsDouble(step(lane)));
        return factors;
    }

    private Coefficients step(int lane) {
        return columns.get(lane).step;
    }
}

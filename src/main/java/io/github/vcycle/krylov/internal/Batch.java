package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs unchanged solves so that their first runs are made together. Ours. A solve that reaches its first run starts the
 * next solve from there, until enough are waiting on the stack; once their runs are made, each goes on by itself. It
 * serves one thread at a time.
 */
public final class Batch {
    /** With fewer columns than this, solving them in turn is faster than interleaved CG. */
    public static final int FEWEST_FOR_CG = InterleavedCg.FEWEST + 1;

    /** So many columns share one pass over the factors. */
    private static final int WIDTH_OF_SOLVES = 32;

    private final int fewest;
    private final int width;
    private final Consumer<List<InterleavedCg.Column>> together;
    private final List<InterleavedCg.Column> waiting = new ArrayList<>();
    private final Queue<Runnable> unstarted = new ArrayDeque<>();

    private Batch(int fewest, int width, Consumer<List<InterleavedCg.Column>> together) {
        this.fewest = fewest;
        this.width = width;
        this.together = together;
    }

    /** For CG, given the interleaved twins of the solves' matrix and symmetric preconditioner. */
    public static Batch ofCg(InterleavedMatrix a, LinearOperator m, int rows) {
        return new Batch(FEWEST_FOR_CG, Interleaved.WIDTH, new InterleavedCg(a, m, rows)::run);
    }

    /** For the plain step that an inverse begins with. */
    public static Batch ofPlainSteps(Operator inverse) {
        return new Batch(2, WIDTH_OF_SOLVES, columns -> {
            double[][] z = new double[columns.size()][inverse.rows()];
            inverse.applyAll(columns.stream().map(column -> column.r).toArray(double[][]::new), z);
            for (int k = 0; k < z.length; k++) {
                InterleavedCg.Column column = columns.get(k);
                column.lastCorrection = KrylovMethod.plainStep(z[k], column.x, column.step.monitor);
            }
        });
    }

    /** Solves each column. The solve is given what turns its own method into one that takes part. */
    public <T> List<T> solve(int columns, BiFunction<Integer, UnaryOperator<KrylovMethod>, T> solve) {
        List<T> solutions = new ArrayList<>(Collections.nCopies(columns, null));
        IntStream.range(0, columns).forEach(k -> unstarted.add(() -> solutions.set(k, solve.apply(k, Member::new))));
        while (!unstarted.isEmpty()) {
            unstarted.remove().run();
        }
        return List.copyOf(solutions);
    }

    private void join(InterleavedCg.Column column) {
        waiting.add(column);
        while (waiting.contains(column) && waiting.size() < width && !unstarted.isEmpty()) {
            unstarted.remove().run();
        }
        if (waiting.contains(column)) {
            together.accept(List.copyOf(waiting));
            waiting.clear();
        }
    }

    private final class Member extends KrylovMethod {
        private final KrylovMethod alone;
        private boolean hasRun;

        Member(KrylovMethod alone) {
            this.alone = alone;
        }

        @Override
        double run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor) {
            boolean joins = !hasRun && waiting.size() + unstarted.size() + 1 >= fewest;
            hasRun = true;
            if (!joins) {
                return alone.run(system, m, x, r, monitor);
            }
            InterleavedCg.Column column = new InterleavedCg.Column(x, r, monitor);
            join(column);
            alone.skipFirstRun();
            double[] p = column.direction;
            return p != null && alone instanceof ConjugateGradients cg
                    ? cg.resume(system, m, x, r, p, column.step)
                    : column.lastCorrection;
        }

        @Override
        boolean minimisesError() {
            return alone.minimisesError();
        }
    }
}

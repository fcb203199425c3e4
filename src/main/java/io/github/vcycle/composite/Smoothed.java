package io.github.vcycle.composite;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import java.util.ArrayList;
import java.util.List;

/** A sweep, corrections that each start from the residual that is left, and a sweep again. */
final class Smoothed implements Operator {
    private final LevelInfo level;
    private final Smoother smoother;
    private final List<Operator> corrections;
    private final boolean transposed;
    private final Relaxation relaxation;
    private final Pool<double[][]> scratch;

    /** If it is the transpose, the corrections are those of the transpose. */
    Smoothed(LevelInfo level, Smoother smoother, List<Operator> corrections, boolean transposed) {
        this.level = level;
        this.smoother = smoother;
        this.corrections = corrections;
        this.transposed = transposed;
        relaxation = transposed
                ? smoother.prepareTranspose(level, Precision.DOUBLE)
                : smoother.prepare(level, Precision.DOUBLE);
        scratch = new Pool<>(() -> new double[2][level.matrix().rows()]);
    }

    @Override
    public void apply(double[] b, double[] x) {
        scratch.use(work -> {
            double[] r = work[0];
            relaxation.beforeFromZero(b, x, r);
            relaxation.firstResidual(b, x, r);
            for (int k = 0; k < corrections.size(); k++) {
                if (k > 0) {
                    relaxation.residual(b, x, r);
                }
                corrections.get(k).apply(r, work[1]);
                Vectors.add(1, work[1], x);
            }
            relaxation.after(b, x, r);
        });
    }

    @Override
    public Operator transpose() {
        List<Operator> reversed = new ArrayList<>();
        corrections.forEach(correction -> reversed.add(0, correction.transpose()));
        return new Smoothed(level, smoother, reversed, !transposed);
    }

    @Override
    public int rows() {
        return level.matrix().rows();
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public double work() {
        return (corrections.size() + 3) * Cost.product(level.matrix())
                + corrections.stream().mapToDouble(Operator::work).sum();
    }
}

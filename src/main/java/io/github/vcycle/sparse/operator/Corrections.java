package io.github.vcycle.sparse.operator;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Approximate inverses of A that each add a correction to z: all of them from r, which gives their sum, or each from the
 * residual r − A·z that those before it have left (Xu 1992).
 */
final class Corrections implements Operator {
    private final @Nullable Operator a;
    private final List<Operator> steps;
    private final Pool<double[][]> scratch;

    /** Without the matrix, the corrections are independent. */
    Corrections(@Nullable Operator a, List<Operator> steps) {
        this.a = a;
        this.steps = steps;
        int rows = steps.get(0).rows();
        scratch = new Pool<>(() -> new double[a == null ? 1 : 2][rows]);
    }

    @Override
    public void apply(double[] r, double[] z) {
        steps.get(0).apply(r, z);
        scratch.use(work -> {
            for (Operator step : steps.subList(1, steps.size())) {
                if (a != null) {
                    a.apply(z, work[1]);
                    Vectors.combine(r, -1, work[1], work[1]);
                }
                step.apply(a == null ? r : work[1], work[0]);
                Vectors.add(1, work[0], z);
            }
        });
    }

    @Override
    public Operator transpose() {
        List<Operator> reversed = new ArrayList<>();
        steps.forEach(step -> reversed.add(0, step.transpose()));
        return new Corrections(a == null ? null : a.transpose(), reversed);
    }

    @Override
    public int rows() {
        return steps.get(0).rows();
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public double work() {
        double between = Cost.ENTRY * rows() + (a == null ? 0 : a.work());
        return steps.stream().mapToDouble(Operator::work).sum() + (steps.size() - 1) * between;
    }
}

package io.github.vcycle.sparse.operator;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The product of operators, which are listed in the order in which they are applied. */
final class Chain implements Operator {
    private final List<Operator> steps;
    private final Pool<double[][]> scratch;

    Chain(List<Operator> steps) {
        this.steps = steps;
        scratch = new Pool<>(() -> between(steps, 1));
    }

    private static double[][] between(List<Operator> steps, int width) {
        return steps.stream()
                .skip(1)
                .map(step -> new double[width * step.columns()])
                .toArray(double[][]::new);
    }

    private static void run(List<? extends LinearOperator> steps, double[] x, double[][] between, double[] y) {
        for (int k = 0; k < steps.size(); k++) {
            steps.get(k).apply(k == 0 ? x : between[k - 1], k == between.length ? y : between[k]);
        }
    }

    @Override
    public void apply(double[] x, double[] y) {
        scratch.use(between -> run(steps, x, between, y));
    }

    @Override
    public void applyAll(double[][] x, double[][] y) {
        double[][] in = x;
        for (int k = 0; k < steps.size(); k++) {
            double[][] out = k == steps.size() - 1
                    ? y
                    : new double[x.length][steps.get(k).rows()];
            steps.get(k).applyAll(in, out);
            in = out;
        }
    }

    @Override
    public Optional<LinearOperator> interleaved() {
        List<LinearOperator> twins =
                steps.stream().flatMap(step -> step.interleaved().stream()).toList();
        if (twins.size() < steps.size()) {
            return Optional.empty();
        }
        double[][] between = between(steps, Interleaved.WIDTH);
        return Optional.of((x, y) -> run(twins, x, between, y));
    }

    @Override
    public Operator transpose() {
        List<Operator> reversed = new ArrayList<>();
        steps.forEach(step -> reversed.add(0, step.transpose()));
        return new Chain(reversed);
    }

    @Override
    public Operator fullMultigrid() {
        return new Chain(steps.stream().map(Operator::fullMultigrid).toList());
    }

    @Override
    public int rows() {
        return steps.get(steps.size() - 1).rows();
    }

    @Override
    public int columns() {
        return steps.get(0).columns();
    }

    @Override
    public double work() {
        return steps.stream().mapToDouble(Operator::work).sum();
    }
}

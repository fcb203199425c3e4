package io.github.vcycle.eigen.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Ritz pairs in ascending order, with M-orthonormal vectors and the residuals that were computed from those. */
record Pairs(double[] values, double[][] vectors, Residual[] residuals) {
    static final Pairs NONE = new Pairs(new double[0], new double[0][], new Residual[0]);

    /** Directions with less of the vectors' squared length are too inexact to keep. */
    private static final double DEPENDENT = 1e-12;

    /** The wanted Ritz pairs of the span of some vectors, which are overwritten. There may be too few. */
    static Pairs of(Pencil pencil, Goal goal, double[][] span) {
        double[][] basis = span;
        Whitening whitening = Whitening.of(pencil.projectMass(basis, basis.length));
        // Vectors that are far from orthogonal need a second pass.
        if (whitening.leastShare() < 0.01) {
            basis = replace(pencil, basis, whitening.above(DEPENDENT));
            whitening = Whitening.of(pencil.projectMass(basis, basis.length));
        }
        SmallMatrix orthonormal = whitening.above(0.01);
        SymmetricEigen ritz =
                SymmetricEigen.of(pencil.projectStiffness(basis, basis.length).congruent(orthonormal));
        int[] wanted = goal.select(ritz.values());
        return measured(
                pencil,
                Arrays.stream(wanted).mapToDouble(j -> ritz.values()[j]).toArray(),
                replace(pencil, basis, orthonormal.times(ritz.vectors().columns(wanted))));
    }

    static Pairs measured(Pencil pencil, double[] values, double[][] vectors) {
        return new Pairs(values, vectors, pencil.residuals(values, vectors));
    }

    private static double[][] replace(Pencil pencil, double[][] basis, SmallMatrix coefficients) {
        double[][] fewer = Tall.range(basis, 0, coefficients.columns());
        pencil.tall().combine(basis, coefficients, fewer);
        return fewer;
    }

    /** max |λ|, against which residuals are measured. */
    static double scale(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    int size() {
        return values.length;
    }

    /** The largest {@link Residual#excess}. */
    double excess(Goal goal) {
        double target = goal.tolerance() * scale(values);
        return Arrays.stream(residuals).mapToDouble(r -> r.excess(target)).max().orElse(0);
    }

    boolean isAcceptable(int pair, Goal goal) {
        return residuals[pair].isAcceptable(goal.tolerance() * scale(values));
    }

    /** Whether there are enough pairs, and all are acceptable. */
    boolean meet(Goal goal) {
        return size() == goal.count() && IntStream.range(0, size()).allMatch(j -> isAcceptable(j, goal));
    }

    /** The pairs that need no more work, or else the others. */
    Pairs finished(Goal goal, boolean finished) {
        double target = goal.tolerance() * scale(values);
        int[] chosen = IntStream.range(0, size())
                .filter(j -> (residuals[j].excess(target) <= 1) == finished)
                .toArray();
        return new Pairs(
                Arrays.stream(chosen).mapToDouble(j -> values[j]).toArray(),
                Tall.select(vectors, chosen),
                Arrays.stream(chosen).mapToObj(j -> residuals[j]).toArray(Residual[]::new));
    }

    double[] norms() {
        return Arrays.stream(residuals).mapToDouble(Residual::norm).toArray();
    }
}

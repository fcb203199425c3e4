package io.github.vcycle.eigen.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sizes of the rows of K and M, which stand in for the units that the user does not give. */
final class Magnitudes {
    private final double[] stiffnessSums;
    private final double[] massSums;
    private final double typicalStiffness;
    private final double typicalRatio;
    private final double leastRatio;
    private final long withMass;
    private final boolean massless;
    private final boolean constrained;

    Magnitudes(CsrMatrix k, CsrMatrix m) {
        stiffnessSums = rowSums(k);
        massSums = rowSums(m);
        typicalStiffness = typical(k, stiffnessSums);
        double[] ratios = Vectors.of(k.rows(), i -> massSums[i] > 0 ? stiffnessSums[i] / massSums[i] : 0);
        typicalRatio = typical(k, ratios);
        leastRatio = Global.min(k, Arrays.stream(ratios).filter(r -> r > 0).reduce(typicalRatio, Math::min));
        withMass = (long) Global.sum(
                k, (double) Arrays.stream(massSums).filter(sum -> sum > 0).count());
        massless = Global.any(k, IntStream.range(0, k.rows()).anyMatch(i -> massSums[i] == 0 && stiffnessSums[i] > 0));
        constrained = Global.any(
                k,
                IntStream.range(0, k.rows())
                        .anyMatch(i -> massSums[i] == 0 && stiffnessSums[i] > 0 && k.get(i, i) <= 0));
    }

    /** Σⱼ |aᵢⱼ| for each row. */
    static double[] rowSums(CsrMatrix a) {
        double[] sums = new double[a.rows()];
        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = a.start(i), end = a.end(i); k < end; k++) {
                    sum += Math.abs(a.value(k));
                }
                sums[i] = sum;
            }
        });
        return sums;
    }

    /** The power of two nearest to the geometric mean of the positive values on all ranks, or 1 if there are none. */
    static double typical(CsrMatrix a, double[] values) {
        double[] sums = new double[2];
        for (double value : values) {
            if (value > 0) {
                sums[0] += Math.getExponent(value);
                sums[1]++;
            }
        }
        Global.sum(a, sums);
        return sums[1] == 0 ? 1 : Math.scalb(1.0, (int) Math.round(sums[0] / sums[1]));
    }

    double[] stiffnessSums() {
        return stiffnessSums;
    }

    double[] massSums() {
        return massSums;
    }

    double typicalStiffness() {
        return typicalStiffness;
    }

    /** A typical row's stiffness over its mass: on a uniform mesh, about the highest eigenvalue. */
    double typicalRatio() {
        return typicalRatio;
    }

    double leastRatio() {
        return leastRatio;
    }

    /** How many unknowns have mass. There are no more finite eigenvalues than that. */
    long withMass() {
        return withMass;
    }

    /** Whether an unknown that is not a support has no mass. */
    boolean hasMassless() {
        return massless;
    }

    /** Whether an unknown has neither mass nor a positive stiffness, as multipliers do. No K − σ·M is then definite. */
    boolean isConstrained() {
        return constrained;
    }
}

package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;

/** Estimates of the spectral radius, for damping factors. */
public final class Spectrum {
    private Spectrum() {}

    /** The entries 1/dᵢ, with zero for an empty row, which no smoother then changes. */
    public static double[] reciprocals(double[] d) {
        double[] inverse = new double[d.length];
        Blocks.of(d.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                inverse[i] = d[i] == 0 ? 0 : 1 / d[i];
            }
        });
        return inverse;
    }

    /** An estimate of ρ(D⁻¹A) that is rarely too small: the power method's, with a margin, or Gershgorin's bound. */
    public static double jacobiRadius(CsrMatrix a, double[] inverseDiagonal) {
        double bound = Blocks.of(a.rows(), a.nonzeros()).max((from, to) -> {
            double largest = 0;
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = a.start(i); k < a.end(i); k++) {
                    sum += Math.abs(a.value(k));
                }
                largest = Math.max(largest, sum * Math.abs(inverseDiagonal[i]));
            }
            return largest;
        });
        double estimate = radius(a, (r, z) -> Vectors.multiply(inverseDiagonal, r, z), inverseDiagonal, 12);
        return Math.max(1, Math.min(a.halo().ranks().max(bound), 1.15 * estimate));
    }

    /** ρ(M·A) by the power method, from below. Vectors are measured in the norm of |D|, so scaling does not matter. */
    public static double radius(CsrMatrix a, LinearOperator m, double[] inverseDiagonal, int steps) {
        Halo halo = a.halo();
        double[] weight = Vectors.of(a.rows(), i -> inverseDiagonal[i] == 0 ? 0 : 1 / Math.abs(inverseDiagonal[i]));
        double[] x = Vectors.of(
                a.rows(), i -> (Vectors.noise(halo.globalIndex(i)) - 0.5) * Math.sqrt(Math.abs(inverseDiagonal[i])));
        double[] y = new double[x.length];
        double norm = 0;
        for (int step = 0; step <= steps; step++) {
            if (step > 0) {
                a.apply(x, y);
                m.apply(y, x);
            }
            Vectors.multiply(weight, x, y);
            norm = Math.sqrt(halo.ranks().sum(Vectors.dot(x, y)));
            if (!(norm > 0 && Double.isFinite(norm))) {
                break;
            }
            Vectors.scale(1 / norm, x, x);
        }
        return norm;
    }
}

package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;

/** Estimates of the spectral radius, for damping factors. */
public final class Spectrum {
    private Spectrum() {}

    /** The entries 1/dᵢ, with zero for an empty row, which no smoother then changes. */
    public static double[] reciprocals(double[] d) {
        return reciprocals(d, new double[d.length]);
    }

    /** The same in the given array, which may be d. */
    public static double[] reciprocals(double[] d, double[] inverse) {
        Blocks.of(d.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                inverse[i] = d[i] == 0 ? 0 : 1 / d[i];
            }
        });
        return inverse;
    }

    /** An estimate of ρ(D⁻¹A) that is rarely too small: Lanczos's, with a margin, or Gershgorin's bound. */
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
        return Math.max(1, Math.min(Global.max(a, bound), 1.1 * lanczos(a, inverseDiagonal, steps(a))));
    }

    /** A random start holds 1/√n of an eigenvector that lives on a few rows, so finding it takes about log n steps. */
    public static int steps(CsrMatrix a) {
        return 8 + Math.getExponent(1 + Global.rows(a)) / 2;
    }

    /** The largest Ritz value of |D|^½·D⁻¹·A·|D|^−½ (Lanczos 1950). For a nonsymmetric A it errs upwards. */
    private static double lanczos(CsrMatrix a, double[] inverseDiagonal, int steps) {
        double[] right = Vectors.of(a.rows(), i -> Math.sqrt(Math.abs(inverseDiagonal[i])));
        double[] left = Vectors.of(a.rows(), i -> Math.copySign(right[i], inverseDiagonal[i]));
        double[] w = Vectors.of(a.rows(), i -> Global.noise(a, i) - 0.5);
        double[][] v = new double[3][a.rows()];
        double[] alpha = new double[steps];
        double[] beta = new double[steps];
        int size = 0;
        for (; size < steps; size++) {
            beta[size] = Math.sqrt(Global.dot(a, w, w));
            if (!(beta[size] > 1e-10 && Double.isFinite(beta[size]))) {
                break;
            }
            double[] current = v[size % 2];
            Vectors.scale(1 / beta[size], w, current);
            Vectors.multiply(right, current, v[2]);
            a.apply(v[2], w);
            Vectors.multiply(left, w, w);
            Vectors.add(-beta[size], v[1 - size % 2], w);
            alpha[size] = Global.dot(a, current, w);
            Vectors.add(-alpha[size], current, w);
        }
        return largestEigenvalue(alpha, beta, size);
    }

    /** Bisects for the least shift σ at which σ − T is positive definite; T has βₖ beside its diagonal entry αₖ. */
    private static double largestEigenvalue(double[] alpha, double[] beta, int size) {
        double low = 0;
        double high = Vectors.maxAbs(alpha) + 2 * Vectors.maxAbs(beta);
        for (int halving = 0; halving < 60; halving++) {
            double shift = (low + high) / 2;
            double pivot = Double.POSITIVE_INFINITY;
            for (int k = 0; k < size && pivot > 0; k++) {
                pivot = shift - alpha[k] - beta[k] * beta[k] / pivot;
            }
            low = pivot > 0 ? low : shift;
            high = pivot > 0 ? shift : high;
        }
        return high;
    }

    /** ρ(M·A) by the power method, from below. Vectors are measured in the norm of |D|, so scaling does not matter. */
    public static double radius(CsrMatrix a, LinearOperator m, double[] inverseDiagonal, int steps) {
        double[] weight = Vectors.of(a.rows(), i -> inverseDiagonal[i] == 0 ? 0 : 1 / Math.abs(inverseDiagonal[i]));
        double[] x = Vectors.of(a.rows(), i -> (Global.noise(a, i) - 0.5) * Math.sqrt(Math.abs(inverseDiagonal[i])));
        double[] y = new double[x.length];
        double norm = 0;
        for (int step = 0; step <= steps; step++) {
            if (step > 0) {
                a.apply(x, y);
                m.apply(y, x);
            }
            Vectors.multiply(weight, x, y);
            norm = Math.sqrt(Global.dot(a, x, y));
            if (!(norm > 0 && Double.isFinite(norm))) {
                break;
            }
            Vectors.scale(1 / norm, x, x);
        }
        return norm;
    }
}

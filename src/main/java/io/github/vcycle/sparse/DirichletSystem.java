package io.github.vcycle.sparse;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A system A·x = b in which some unknowns are fixed to given values. Their rows and columns are cleared, and what the
 * columns contributed moves to the right-hand side, so a symmetric matrix stays symmetric and no unknown is renumbered.
 *
 * <p>Cleared entries stay stored as zeros. A fixed row's diagonal is rounded to a power of two, so that it keeps the
 * scale of its equation and gives the value back exactly.
 */
public final class DirichletSystem {
    private final CsrMatrix matrix;
    private final double[] rightHandSide;

    private DirichletSystem(CsrMatrix matrix, double[] rightHandSide) {
        this.matrix = matrix;
        this.rightHandSide = rightHandSide;
    }

    /**
     * {@return the system with x[unknowns[k]] = values[k] in place of those unknowns' equations} An unknown may be
     * listed again with the same value, as a corner is by two edges.
     *
     * @throws IllegalArgumentException if the sizes do not match, a number is not finite, or an unknown has two values
     */
    public static DirichletSystem of(CsrMatrix a, double[] b, int[] unknowns, double[] values) {
        Require.oneProcess(a, "fixing unknowns");
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(Require.notSquare(a.rows(), a.columns()));
        }
        Require.vector(Global.ranks(a), "the right-hand side", b, a.rows());
        double[] fixed = spread(a.rows(), unknowns, values);
        CsrMatrix stored = withStoredDiagonal(a, unknowns);
        double[] entries = new double[stored.nonzeros()];
        double[] moved = b.clone();
        Blocks.of(a.rows(), stored.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = stored.start(i); k < stored.end(i); k++) {
                    int j = stored.column(k);
                    if (Double.isNaN(fixed[i]) && Double.isNaN(fixed[j])) {
                        entries[k] = stored.value(k);
                    } else if (Double.isNaN(fixed[i])) {
                        moved[i] -= stored.value(k) * fixed[j];
                    } else if (i == j) {
                        entries[k] = scale(stored, i);
                        moved[i] = entries[k] * fixed[i];
                    }
                }
            }
        });
        Require.vector(Global.ranks(a), "the right-hand side with the fixed values", moved, a.rows());
        return new DirichletSystem(stored.withValues(entries), moved);
    }

    /** Each unknown's value, or NaN if it is free. */
    private static double[] spread(int rows, int[] unknowns, double[] values) {
        if (unknowns.length != values.length) {
            throw new IllegalArgumentException(
                    unknowns.length + " unknowns are to be fixed, but " + values.length + " values were given");
        }
        double[] fixed = new double[rows];
        Arrays.fill(fixed, Double.NaN);
        for (int k = 0; k < unknowns.length; k++) {
            int i = Require.between("an unknown to be fixed", unknowns[k], 0, rows - 1);
            if (!Double.isFinite(values[k])) {
                throw new IllegalArgumentException(
                        "unknown " + i + " is fixed to " + values[k] + ", not a finite number");
            }
            if (!Double.isNaN(fixed[i]) && fixed[i] != values[k]) {
                throw new IllegalArgumentException(
                        "unknown " + i + " is fixed to both " + fixed[i] + " and " + values[k]);
            }
            fixed[i] = values[k];
        }
        return fixed;
    }

    /** A pressure or a multiplier may have no diagonal entry to be fixed by. */
    private static CsrMatrix withStoredDiagonal(CsrMatrix a, int[] unknowns) {
        int[] missing = Arrays.stream(unknowns)
                .filter(i -> IntStream.range(a.start(i), a.end(i)).noneMatch(k -> a.column(k) == i))
                .toArray();
        return missing.length == 0
                ? a
                : CsrMatrix.sum(
                        1,
                        a,
                        1,
                        CsrMatrix.fromTriplets(a.rows(), a.rows(), missing, missing, new double[missing.length]));
    }

    /** A power of two near the diagonal entry, or if that is zero, near the row's largest. */
    private static double scale(CsrMatrix a, int i) {
        double size = a.get(i, i);
        if (size == 0) {
            size = IntStream.range(a.start(i), a.end(i))
                    .mapToDouble(k -> Math.abs(a.value(k)))
                    .max()
                    .orElse(0);
        }
        return size == 0 ? 1 : Math.scalb(Math.signum(size), Math.getExponent(size));
    }

    /** {@return the matrix, of the original size} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return a new array holding the right-hand side} */
    public double[] rightHandSide() {
        return rightHandSide.clone();
    }
}

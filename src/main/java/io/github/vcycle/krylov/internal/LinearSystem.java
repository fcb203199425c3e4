package io.github.vcycle.krylov.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A matrix as the iterations see it: an operator, and what is known about it.
 *
 * @param a the operator, which is 2^exponent times the user's matrix
 * @param rows those that this rank holds
 * @param fixing given b, sets in x the unknowns that a row fixes by itself
 * @param rowWeights factors that bring the rows to one scale, if they are not on one already
 * @param nullSpace removes from a vector its part in the null space of A
 * @param leftNullSpace removes from a vector its part outside the range of A
 */
public record LinearSystem(
        LinearOperator a,
        int rows,
        int exponent,
        Ranks ranks,
        BiConsumer<double[], double[]> fixing,
        @Nullable RowWeights rowWeights,
        @Nullable Consumer<double[]> nullSpace,
        @Nullable Consumer<double[]> leftNullSpace) {
    /**
     * Factors for the rows.
     *
     * @param spread the largest factor over the smallest
     */
    public record RowWeights(double[] weight, double spread) {}

    /** An operator of which nothing is known but its rows and the ranks that it is spread over. */
    public static LinearSystem of(LinearOperator a, int rows, Ranks ranks) {
        return new LinearSystem(a, rows, 0, ranks, (b, x) -> {}, null, null, null);
    }

    /** The system of the user's matrix, of which this one's is 2^power times. */
    public LinearSystem scaledBy(int power) {
        return new LinearSystem(a, rows, power, ranks, fixing, rowWeights, nullSpace, leftNullSpace);
    }

    public LinearSystem weighted(@Nullable RowWeights weights) {
        return new LinearSystem(a, rows, exponent, ranks, fixing, weights, nullSpace, leftNullSpace);
    }

    public LinearSystem singular(@Nullable Consumer<double[]> right, @Nullable Consumer<double[]> left) {
        return new LinearSystem(a, rows, exponent, ranks, fixing, rowWeights, right, left);
    }

    double dot(double[] x, double[] y) {
        return ranks.sum(Vectors.dot(x, y));
    }

    double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** The norm with the rows brought to one scale. */
    double weightedNorm(double[] x) {
        if (rowWeights == null) {
            return norm(x);
        }
        double[] w = rowWeights.weight();
        return Math.sqrt(ranks.sum(Blocks.of(x.length).sum((from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += (w[i] * x[i]) * (w[i] * x[i]);
            }
            return sum;
        })));
    }
}

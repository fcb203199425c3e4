package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The permutation of rows that maximises the product of the diagonal's magnitudes, and the scaling under which that
 * diagonal is ±1 and no entry is larger (Olschowka and Neumaier 1996; Duff and Koster 2001).
 *
 * <p>Zeros and entries that are not finite count as absent. If the matrix is structurally singular, as many rows as
 * possible are matched and the rest are paired in order; the scaling then promises only to be positive and finite.
 */
public final class Matching {
    /** Keeps the product of two scales finite. */
    private static final double MAX_LOG_SCALE = 350;

    private final int[] rowOf;
    private final double[] rowScale;
    private final double[] columnScale;

    /** An equation and an unknown that found no partner. */
    public record LeftOver(int row, int column) {}

    private Matching(Assignment assignment, double[] logRowMax) {
        int n = logRowMax.length;
        rowOf = assignment.rowOf();
        int[] columnOf = assignment.columnOf();

        for (int i = 0, j = 0; j < n; j++) {
            if (rowOf[j] < 0) {
                while (columnOf[i] >= 0) {
                    i++;
                }
                rowOf[j] = i++;
            }
        }
        // A constant can move between rows and columns; sharing it keeps both far from overflow.
        double shift = Arrays.stream(logRowMax).average().orElse(0) / 2;
        rowScale = new double[n];
        columnScale = new double[n];
        Arrays.setAll(rowScale, i -> boundedExp(assignment.rowDual(i) - logRowMax[i] + shift));
        Arrays.setAll(columnScale, j -> boundedExp(assignment.columnDual(j) - shift));
    }

    /**
     * Matches the rows of a square matrix to its columns.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Matching of(CsrMatrix a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("only a square matrix can be matched, not a " + a);
        }
        double[] cost = new double[a.nonzeros()];
        double[] logRowMax = new double[a.rows()];
        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                logRowMax[i] = fillCosts(a, i, cost);
            }
        });
        return new Matching(new Assignment(a, cost, Caller.current()), logRowMax);
    }

    /**
     * A row and a column that are left over however the nonzeros are matched, if the matrix is structurally
     * singular. Any entry will do for that, which is far quicker to find than the best.
     */
    public static Optional<LeftOver> leftOver(CsrMatrix a) {
        double[] cost = Vectors.of(a.nonzeros(), k -> a.value(k) == 0 ? Double.POSITIVE_INFINITY : 0);
        Assignment any = new Assignment(a, cost, Caller.current());
        int row = firstUnmatched(any.columnOf());
        return row < 0 ? Optional.empty() : Optional.of(new LeftOver(row, firstUnmatched(any.rowOf())));
    }

    /** For each column, the row that is matched to it; always a permutation. The array is not a copy. */
    public int[] rowOf() {
        return rowOf;
    }

    /** The factor for each row, in the matrix's own numbering. The array is not a copy. */
    public double[] rowScale() {
        return rowScale;
    }

    /** The factor for each column. The array is not a copy. */
    public double[] columnScale() {
        return columnScale;
    }

    /** Sets cᵢⱼ = log maxₖ|aᵢₖ| − log|aᵢⱼ| along a row, and returns the first term. */
    private static double fillCosts(CsrMatrix a, int i, double[] cost) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = a.start(i); k < a.end(i); k++) {
            cost[k] = Double.isFinite(a.value(k)) ? -StrictMath.log(Math.abs(a.value(k))) : Double.POSITIVE_INFINITY;
            least = Math.min(least, cost[k]);
        }
        double logMax = Double.isFinite(least) ? -least : 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            cost[k] += logMax;
        }
        return logMax;
    }

    private static int firstUnmatched(int[] partner) {
        return Blocks.of(partner.length).first(k -> partner[k] < 0);
    }

    private static double boundedExp(double exponent) {
        return StrictMath.exp(Math.max(-MAX_LOG_SCALE, Math.min(MAX_LOG_SCALE, exponent)));
    }
}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.internal.Branchless;

/** The truncation of one row of interpolation weights, in place. */
public final class Weights {
    private Weights() {}

    /** Truncates the row that fills the buffer from the given position on. */
    public static void truncate(RowBuffer row, int first, int maxWeights, double threshold) {
        int end = row.size();
        if (end - first <= (threshold == 0 ? maxWeights : 1)) {
            return;
        }
        double sum = 0;
        double largest = 0;
        for (int k = first; k < end; k++) {
            sum += row.value(k);
            largest = Branchless.max(largest, Math.abs(row.value(k)));
        }
        double least = threshold * (1 - 1e-9) * largest;
        int size = first;
        for (int k = first; k < end; k++) {
            double weight = row.value(k);
            row.set(size, row.column(k), weight);
            size += 1 - Branchless.isLess(Math.abs(weight), least);
        }
        if (size - first > maxWeights) {
            moveLargestFirst(row, first, size, maxWeights);
            size = first + maxWeights;
        }
        if (size < end) {
            rescale(row, first, size, sum);
            row.resize(size);
        }
    }

    private static void moveLargestFirst(RowBuffer row, int first, int end, int count) {
        for (int place = first; place < first + count; place++) {

            long best = 0;
            for (int k = place; k < end; k++) {
                best = Math.max(best, Branchless.magnitudeKey(row.value(k), end - k));
            }
            int at = end - Branchless.carried(best);
            int column = row.column(at);
            double weight = row.value(at);
            row.set(at, row.column(place), row.value(place));
            row.set(place, column, weight);
        }
    }

    private static void rescale(RowBuffer row, int first, int end, double sum) {
        double kept = 0;
        for (int k = first; k < end; k++) {
            kept += row.value(k);
        }
        double factor = sum / kept;
        if (factor > 0 && Double.isFinite(factor)) {
            for (int k = first; k < end; k++) {
                row.set(k, row.column(k), factor * row.value(k));
            }
        }
    }
}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.sparse.CsrMatrix;

/** Rows that the smoother solves by itself, which no coarse level needs to know. */
public final class Dominance {
    /** A row is dominant if the rest of it is at most this fraction of its diagonal. */
    private static final double DOMINANT = 0.2;

    private Dominance() {}

    /** The diagonal of row i, or infinity if the row is dominant or has none. */
    public static double diagonalUnlessDominant(CsrMatrix a, int i) {
        double diagonal = 0;
        double total = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            total += Math.abs(a.value(k));
            if (a.column(k) == i) {
                diagonal = a.value(k);
            }
        }
        return diagonal == 0 || total <= (1 + DOMINANT) * Math.abs(diagonal) ? Double.POSITIVE_INFINITY : diagonal;
    }
}

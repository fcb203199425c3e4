package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Branchless;

/** The weakest value that is strong in a row. Its sign is opposite to the diagonal's; it is infinite if none is strong. */
public final class StrengthBounds {
    /** The net bound falls by this factor at a time, so that couplings of about one size share their fate. */
    private static final double STEP = 0.7;

    /** It stops falling once the strong couplings make up this share of the sum of all. */
    private static final double ENOUGH = 0.9;

    private StrengthBounds() {}

    /** For {@link Strength#SIZE}. */
    public static double bySize(CsrMatrix a, int i, double theta) {
        double diagonal = Dominance.diagonalUnlessDominant(a, i);
        double sign = diagonal < 0 ? 1 : -1;
        double largest = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            largest = Branchless.max(largest, sign * a.value(k));
        }
        if (largest == 0 || Double.isInfinite(diagonal)) {
            return sign * Double.POSITIVE_INFINITY;
        }
        // Stencils put entries exactly on the threshold, where rounding must not decide.
        return sign * Math.max(theta * (1 - 1e-9) * largest, Double.MIN_NORMAL);
    }

    /** For {@link Strength#NET}. */
    public static double net(CsrMatrix a, int i, double theta) {
        double bound = bySize(a, i, theta);
        double sign = Math.signum(bound);
        double net = 0;
        double largest = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            net += a.column(k) == i ? 0 : sign * a.value(k);
            largest = Branchless.max(largest, sign * a.value(k));
        }
        for (double step = STEP * largest; step > sign * bound; step *= STEP) {
            double sum = 0;
            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                sum += Branchless.isLess(step, sign * a.value(k)) * sign * a.value(k);
            }
            if (sum >= ENOUGH * net) {
                return sign * step;
            }
        }
        return bound;
    }
}

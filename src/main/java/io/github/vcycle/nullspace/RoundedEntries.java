package io.github.vcycle.nullspace;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Recognises a matrix that is singular but for the rounding of its entries, as a Laplacian is once it has been printed
 * with six digits or held in float. Ours.
 */
public final class RoundedEntries {
    /** Entries with fewer digits than this gives are taken to be exact. */
    private static final double COARSEST_ROUNDING = 1e-4;

    private static final int LEAST_DIGITS = 4;
    private static final int SAMPLES = 500;

    private RoundedEntries() {}

    /**
     * A warning, if most of x is a constant that only rounding errors in A determine.
     *
     * @param b the right-hand side
     * @param x its solution
     */
    public static Optional<String> warning(
            LevelInfo level, double[] b, double[] x, Supplier<Optional<NullSpace>> space) {
        CsrMatrix a = level.matrix();
        double size = Global.maxAbs(a, x);
        // A cheap test first: such an x is flat, so A cancels nearly all of it.
        double[] sums = {0, 0};
        for (int i = 0; i < a.rows(); i += 1 + a.rows() / SAMPLES) {
            sums[0] += Math.abs(b[i]);
            sums[1] += Math.abs(level.diagonal(i) * x[i]);
        }
        Global.sum(a, sums);
        Optional<NullSpace> nearlyNull = sums[0] < COARSEST_ROUNDING * sums[1] ? space.get() : Optional.empty();
        if (nearlyNull.isEmpty()) {
            return Optional.empty();
        }
        double[] rest = x.clone();
        nearlyNull.get().remove(rest);
        double[] constant = Vectors.of(x.length, i -> x[i] - rest[i]);
        double largest = Global.maxAbs(a, constant);
        double[] load = {Vectors.dot(constant, b), Vectors.sumAbs(Vectors.of(b.length, i -> constant[i] * b[i]))};
        Global.sum(a, load);
        return largest > 0.5 * size && Math.abs(load[0]) > COARSEST_ROUNDING * load[1]
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "the matrix is singular but for the rounding of its entries, and b is not balanced, so x holds"
                                + " a constant of about %.0e that depends on that rounding alone; make b sum to zero,"
                                + " or fix one unknown",
                        largest))
                : Optional.empty();
    }

    /** The constants that the matrix would annihilate if its entries had not been rounded. */
    public static Optional<NullSpace> nullSpace(CsrMatrix a, List<Supplier<double[]>> suspects) {
        // The constant alone rules out a body with supports, at a fraction of the cost of all its modes.
        return NullSpace.find(a, List.of(), COARSEST_ROUNDING)
                .flatMap(constant -> NullSpace.find(a, suspects, COARSEST_ROUNDING))
                .filter(space -> rowSumsAreRounding(a, space.basis().get(0)));
    }

    /** Whether row sums have either sign at random, or are within the last digit of their entries, unlike a shift. */
    private static boolean rowSumsAreRounding(CsrMatrix a, double[] constant) {
        double[] sum = a.times(Vectors.of(a.rows(), i -> constant[i] == 0 ? 0 : 1));
        double[] totals = {Vectors.dot(sum, Vectors.of(sum.length, i -> 1)), Vectors.sumAbs(sum), 0, 0};
        for (int i = 0; i < a.rows(); i += 1 + a.rows() / SAMPLES) {
            double rounding = 0;
            double terms = 0;
            for (int k = a.start(i); k < a.end(i); k++) {
                rounding += lastDigit(a.value(k)) / 2;
                terms += Math.abs(a.value(k));
            }
            totals[Math.abs(sum[i]) <= rounding ? 2 : 3] += Math.abs(sum[i]) > NullSpace.CANCELS * terms ? 1 : 0;
        }
        Global.sum(a, totals);
        return Math.abs(totals[0]) < 0.5 * totals[1] || totals[2] > 4 * totals[3];
    }

    /** The unit of the last digit that a value was stored with, or zero if it has so few that it may be exact. */
    private static double lastDigit(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        if (decimal.precision() < LEAST_DIGITS) {
            return 0;
        }
        return value == (float) value ? Math.ulp((float) value) : decimal.ulp().doubleValue();
    }
}

package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.internal.Vectors;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The approximation x of one solve, with its true residual and the best x seen so far. It works on b and x scaled by
 * powers of two, which change no digit, so that squares neither overflow nor vanish.
 */
final class Iterate {
    /** Magnitudes within 2^±this need no scaling. */
    private static final int MODERATE = 100;

    final double[] x;
    final double[] r;
    final Goal goal;

    private final LinearSystem system;
    private final double[] b;
    private final int xExponent;
    private final double bNorm;

    /** The norm of the part of b that no x can match. */
    private final double defect;

    private final boolean consistent;
    private double norm;
    private double miss;
    private double @Nullable [] best;
    private double bestMiss = Double.POSITIVE_INFINITY;

    /** Takes x over, and leaves it scaled until {@link #unscale}. */
    Iterate(LinearSystem system, double[] given, double[] x, double tolerance) {
        this.system = system;
        this.x = x;
        r = new double[x.length];
        double size = system.ranks().max(Vectors.maxAbs(given));
        int exponent = size == 0 || Math.abs(Math.getExponent(size)) < MODERATE ? 0 : -Math.getExponent(size);
        b = exponent == 0 ? given : Vectors.of(given.length, i -> Math.scalb(given[i], exponent));
        xExponent = exponent - system.exponent();
        bNorm = system.norm(b);
        if (bNorm == 0) {
            Vectors.fill(x, 0);
        }
        shift(xExponent);

        double[] reachable = b;
        if (system.leftNullSpace() != null) {
            reachable = b.clone();
            system.leftNullSpace().accept(reachable);
            Vectors.combine(b, -1, reachable, r);
        }
        defect = system.leftNullSpace() == null ? 0 : system.norm(r);
        double allowed = tolerance * bNorm;
        // A defect of the size of rounding error says nothing about b.
        consistent = defect < allowed || defect <= 1e-14 * bNorm;
        double rest =
                consistent && defect > 0 ? Math.sqrt(Math.max(0, (allowed - defect) * (allowed + defect))) : allowed;
        goal = new Goal(system, b, tolerance, rest);
    }

    /** Lets the step change x, given the b that it is scaled for. */
    void adjust(BiConsumer<double[], double[]> step) {
        step.accept(b, x);
    }

    /** Recomputes the residual from x as it would be returned. Returns whether x is the best so far. */
    boolean verify() {
        if (system.nullSpace() != null) {
            system.nullSpace().accept(x);
        }
        shift(-xExponent);
        shift(xExponent);
        if (bestMiss == Double.POSITIVE_INFINITY && !system.ranks().any(Vectors.maxAbs(x) != 0)) {
            Vectors.copy(b, r);
        } else {
            system.a().apply(x, r);
            Vectors.combine(b, -1, r, r);
        }
        if (system.leftNullSpace() != null) {
            system.leftNullSpace().accept(r);
        }
        norm = system.norm(r);
        miss = goal.miss(r, norm);
        return miss < bestMiss;
    }

    /** Remembers x as the best so far. */
    void keep() {
        bestMiss = miss;
        if (best != null || Vectors.maxAbs(x) != 0) {
            best = best == null ? new double[x.length] : best;
            Vectors.copy(x, best);
        }
    }

    /** Goes back to the best x, or to zero if none was finite. */
    void revert() {
        if (!(miss <= bestMiss && Double.isFinite(miss))) {
            if (best == null) {
                Vectors.fill(x, 0);
            } else {
                Vectors.copy(best, x);
            }
            verify();
        }
    }

    void unscale() {
        shift(-xExponent);
    }

    private void shift(int exponent) {
        for (int i = 0; exponent != 0 && i < x.length; i++) {
            x[i] = Math.scalb(x[i], exponent);
        }
    }

    /** The norm of the part of the residual that iterating can remove. */
    double norm() {
        return norm;
    }

    double miss() {
        return miss;
    }

    double bestMiss() {
        return bestMiss;
    }

    boolean isConsistent() {
        return consistent;
    }

    /** ‖b − A·x‖/‖b‖ for a residual whose removable part has this norm. */
    double relative(double removable) {
        return bNorm == 0 ? 0 : StrictMath.hypot(removable, defect) / bNorm;
    }
}

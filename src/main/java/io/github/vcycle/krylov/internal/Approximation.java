package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The approximation x of one solve, with its true residual and the best x seen so far. It works on b and x scaled by
 * powers of two, which change no digit, so that squares neither overflow nor vanish.
 */
final class Approximation {
    /** Magnitudes within 2^±this need no scaling. */
    private static final int MODERATE = 100;

    final double[] x;
    final double[] r;
    final ConvergenceTest test;

    /** The relative residual that meets the looser of the relative and the absolute tolerance. */
    final double tolerance;

    private final LinearSystem system;
    private final double[] b;
    private final int xExponent;
    private final double bNorm;

    /** The norm of the part of b that no x can match. */
    private final double defect;

    private final boolean consistent;
    private final double allowed;
    private double whole;
    private double norm;
    private double ratio;
    private double @Nullable [] best;
    private double bestRatio = Double.POSITIVE_INFINITY;

    /** Takes x over, and leaves it scaled until {@link #unscale}. */
    Approximation(LinearSystem system, double[] given, double[] x, SolveOptions options) {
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
        system.fixing().accept(reachable, x);
        defect = system.leftNullSpace() == null ? 0 : system.norm(r);
        double absolute = bNorm == 0 ? 0 : Math.scalb(options.absoluteTolerance(), exponent) / bNorm;
        tolerance = Math.max(options.tolerance(), Math.nextDown(absolute));
        allowed = tolerance * bNorm;
        // A defect of the size of rounding error says nothing about b.
        consistent = defect < allowed || defect <= 1e-14 * bNorm;
        double rest =
                consistent && defect > 0 ? Math.sqrt(Math.max(0, (allowed - defect) * (allowed + defect))) : allowed;
        test = new ConvergenceTest(system, b, tolerance, rest);
    }

    /** Recomputes the residual from x as it would be returned. Returns whether x is the best so far. */
    boolean verify() {
        if (system.nullSpace() != null) {
            system.nullSpace().accept(x);
        }
        shift(-xExponent);
        shift(xExponent);
        if (bestRatio == Double.POSITIVE_INFINITY && !system.ranks().any(Vectors.maxAbs(x) != 0)) {
            Vectors.copy(b, r);
        } else {
            system.a().apply(x, r);
            Vectors.combine(b, -1, r, r);
        }
        whole = system.norm(r);
        norm = whole;
        if (system.leftNullSpace() != null) {
            system.leftNullSpace().accept(r);
            norm = system.norm(r);
        }
        ratio = test.ratio(() -> r, norm);
        // A null vector that is not exact may have taken away residual that A·x put there.
        if (consistent && whole > allowed) {
            ratio = Math.max(ratio, test.plainRatio(whole));
        }
        return ratio < bestRatio;
    }

    /** Remembers x as the best so far. */
    void keep() {
        bestRatio = ratio;
        if (best != null || Vectors.maxAbs(x) != 0) {
            best = best == null ? new double[x.length] : best;
            Vectors.copy(x, best);
        }
    }

    /** Goes back to the best x, or to zero if none was finite. */
    void revert() {
        if (!(ratio <= bestRatio && Double.isFinite(ratio))) {
            if (best == null) {
                Vectors.fill(x, 0);
            } else {
                Vectors.copy(best, x);
            }
            verify();
        }
    }

    /** Makes the next x that is verified the best, whatever its residual. */
    void forgetBest() {
        bestRatio = Double.MAX_VALUE;
    }

    /** Whether the residual is what changing the last bits of x and b would give, so that no method can lower it. */
    boolean isAtRoundingLevel() {
        double[] lastBits = Vectors.of(
                x.length,
                i -> Math.copySign(
                        Math.scalb(Math.ulp(Math.scalb(x[i], -xExponent)), xExponent), Vectors.noise(i) - 0.5));
        double[] noise = new double[x.length];
        system.a().apply(lastBits, noise);
        Arrays.setAll(noise, i -> Math.abs(noise[i]) + Math.ulp(b[i]));
        return test.failsOnlyByRounding(r, noise);
    }

    /** Whether b and the matrix are of a size at which no rounding comes from the range of a double. */
    boolean isInRange() {
        return xExponent == 0;
    }

    /** The largest entry of a correction over that of x, given the largest on this rank. */
    double relativeToX(double correction) {
        double largest = system.ranks().max(correction);
        return largest == 0 ? 0 : largest / system.ranks().max(Vectors.maxAbs(x));
    }

    /** The largest entry on this rank of M·r, less its part in the null space: the error, if M were A⁻¹. */
    double preconditionedResidual(LinearOperator m) {
        double[] z = new double[x.length];
        m.apply(r, z);
        if (system.nullSpace() != null) {
            system.nullSpace().accept(z);
        }
        return Vectors.maxAbs(z);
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

    /** That norm over ‖b‖. */
    double removable() {
        return bNorm == 0 ? 0 : norm / bNorm;
    }

    double ratio() {
        return ratio;
    }

    double bestRatio() {
        return bestRatio;
    }

    /** Whether b lies in the range of A, as far as the tolerance can tell. */
    boolean isConsistent() {
        return consistent || whole <= allowed;
    }

    /** ‖b − A·x‖/‖b‖ as it was last recomputed. */
    double relativeResidual() {
        return bNorm == 0 ? 0 : whole / bNorm;
    }

    /** Whether that is within the tolerance, or else all that the singular matrix allows is. */
    boolean passesPlainTest() {
        return test.plainRatio(norm) <= 1 && (!consistent || whole <= allowed);
    }

    /** ‖b − A·x‖/‖b‖ for a residual whose removable part has this norm. */
    double relative(double removable) {
        return bNorm == 0 ? 0 : StrictMath.hypot(removable, defect) / bNorm;
    }
}

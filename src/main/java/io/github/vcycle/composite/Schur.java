package io.github.vcycle.composite;

import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of the Schur complement Σ = C − B₂·K⁻¹·B₁, of the form α·diag(S)⁻¹ + β·S⁻¹ with
 * S = C − B₂·diag(K)⁻¹·B₁. The first term is right for viscous flow, the second where K is a mass matrix, and a time
 * step needs both (Cahouet and Chabard 1988). Finding α and β by measuring Σ on a rough and a smooth pressure is ours.
 *
 * @param kind never {@link Kind#MEASURED}
 * @param cycle the approximate S⁻¹, unless β is zero
 */
public record Schur(Kind kind, Operator inverse, Optional<Preconditioner> cycle, String description) {
    /** The ways to approximate it. */
    public enum Kind {
        /** The first of the next two that measures well. */
        MEASURED,
        /** The first term alone. */
        DIAGONAL,
        /** Both terms. */
        PRODUCT,
        /** The user's matrix, of which only the scale and the sign are measured. */
        GIVEN,
        /**
         * For multipliers that impose supports and ties. The leading block is K + B₁·W·B₂, which is regular where K alone
         * floats, and whose Schur complement is close to −W⁻¹ (Fortin and Glowinski 1983; Benzi and Olshanskii 2006).
         */
        AUGMENTED
    }

    /** The cycle is worth its cost if the diagonal alone is wrong by this factor on the smooth pressure. */
    private static final double WORTHWHILE = 3;

    /** Each constraint is made this many times as stiff as the unknowns that it binds. */
    private static final double PENALTY = 10;

    static Schur penalty(Partitioned blocks) {
        double[] minusW =
                Vectors.scaled(PENALTY, Spectrum.reciprocals(blocks.roughSchur().diagonal()));
        return new Schur(Kind.AUGMENTED, Operators.diagonal(minusW), Optional.empty(), "the inverse of the penalty");
    }

    /** The leading block that goes with a {@link #penalty}. */
    CsrMatrix augmented(Partitioned blocks) {
        return blocks.augmented(Operators.times(inverse, Vectors.of(inverse.rows(), i -> -1)));
    }

    /** Given an approximate K⁻¹, and the method for a matrix on the trailing unknowns. */
    static Schur of(Kind kind, SystemMatrix a, Partitioned blocks, LinearOperator k, Method method) {
        Function<CsrMatrix, Preconditioner> setUp = s -> method.setUp(a.part(s, Hints.NONE));
        return kind == Kind.GIVEN ? given(a.hints().schur, blocks, k, setUp) : measured(kind, blocks, k, setUp);
    }

    private static Schur measured(
            Kind kind, Partitioned blocks, LinearOperator k, Function<CsrMatrix, Preconditioner> setUp) {
        CsrMatrix s = blocks.roughSchur();
        double[] d = s.diagonal();
        double[] inverse = Spectrum.reciprocals(d);
        ToDoubleFunction<double[]> exact = energy(blocks, k);
        double[] rough = rough(s, inverse);
        double onRough = exact.applyAsDouble(rough);
        double alpha = ratio(variance(s, d, rough), onRough);
        Schur diagonal = new Schur(
                Kind.DIAGONAL,
                Operators.diagonal(Vectors.scaled(alpha, inverse)),
                Optional.empty(),
                "the diagonal of B·diag(K)⁻¹·Bᵀ");
        if (kind == Kind.DIAGONAL
                || Global.any(s, Blocks.of(d.length).first(i -> d[i] == 0 && s.start(i) < s.end(i)) >= 0)) {
            return diagonal;
        }
        Preconditioner cycle = setUp.apply(s);
        double[] smooth = smoothed(d, cycle.inverse(), smoothed(d, cycle.inverse(), rough));
        double onSmooth = exact.applyAsDouble(smooth);
        double shortfall = variance(s, d, smooth) / onSmooth / alpha;
        if (!(shortfall > (kind == Kind.MEASURED ? WORTHWHILE : 1))) {
            return diagonal;
        }
        double beta = (1 - 1 / shortfall) * ratio(energy(s, smooth), onSmooth);
        double rest = Math.max(0, 1 - beta * onRough / energy(s, rough));
        return new Schur(
                Kind.PRODUCT,
                Operators.sum(List.of(scaled(beta, cycle), Operators.diagonal(Vectors.scaled(rest * alpha, inverse)))),
                Optional.of(cycle),
                String.format(
                        Locale.ROOT,
                        "a cycle on B·diag(K)⁻¹·Bᵀ, since its diagonal alone measured %,.0f times too large",
                        shortfall));
    }

    private static Schur given(
            @Nullable CsrMatrix s, Partitioned blocks, LinearOperator k, Function<CsrMatrix, Preconditioner> setUp) {
        if (s == null) {
            throw new IllegalArgumentException("the plan takes the Schur approximation to be given, but none was");
        }
        int rows = blocks.split().trailing().length;
        Require.none(
                Global.ranks(blocks.a()),
                Optional.of("the Schur approximation is a " + s + ", but there are " + rows
                                + " pressures or multipliers")
                        .filter(fault -> s.rows() != rows || s.halo().owned() != rows));
        double[] rough = rough(s, Spectrum.reciprocals(s.diagonal()));
        Preconditioner cycle = setUp.apply(s);
        double beta = ratio(energy(s, rough), energy(blocks, k).applyAsDouble(rough));
        return new Schur(Kind.GIVEN, scaled(beta, cycle), Optional.of(cycle), "a cycle on the given matrix");
    }

    private static Operator scaled(double factor, Preconditioner m) {
        return Operators.chain(
                m.inverse(), Operators.diagonal(Vectors.of(m.inverse().rows(), i -> factor)));
    }

    private static double[] rough(CsrMatrix s, double[] inverseDiagonal) {
        return Vectors.of(s.rows(), i -> (Global.noise(s, i) - 0.5) * Math.sqrt(Math.abs(inverseDiagonal[i])));
    }

    /** A step of inverse iteration. */
    private static double[] smoothed(double[] d, LinearOperator cycle, double[] q) {
        double[] next = new double[q.length];
        cycle.apply(Vectors.of(q.length, i -> d[i] * q[i]), next);
        return next;
    }

    /** q ↦ qᵀ·Σ·q, with the cycle for K⁻¹. */
    private static ToDoubleFunction<double[]> energy(Partitioned blocks, LinearOperator k) {
        CsrMatrix b1 = blocks.b1();
        CsrMatrix b2 = blocks.b2();
        CsrMatrix c = blocks.c();
        return q -> {
            double[] u = new double[b1.rows()];
            k.apply(b1.times(q), u);
            return energy(c, q) - Global.dot(c, q, b2.times(u));
        };
    }

    private static double energy(CsrMatrix s, double[] q) {
        return Global.dot(s, q, s.times(q));
    }

    /** qᵀ·diag(d)·q without the mean of q, which Σ may not see. */
    private static double variance(CsrMatrix s, double[] d, double[] q) {
        double mean = Global.dot(s, d, q) / Global.dot(s, d, Vectors.of(d.length, i -> 1));
        return Global.dot(s, d, Vectors.of(d.length, i -> (q[i] - mean) * (q[i] - mean)));
    }

    /** A measurement that has failed leaves the scale as it is, and the trial to find that out. */
    private static double ratio(double approximate, double exact) {
        double ratio = approximate / exact;
        return Double.isFinite(ratio) && ratio != 0 ? ratio : 1;
    }
}

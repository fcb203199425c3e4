package io.github.vcycle.composite;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of the Schur complement Σ = C − B₂·K⁻¹·B₁. With G = B₂·diag(K)⁻¹·B₁, the second term resembles the
 * diagonal of G for viscous flow and for solids, G itself where K is a mass matrix, and a time step needs both (Cahouet and
 * Chabard 1988). Telling these apart and finding their factors by measuring Σ on a rough and a smooth pressure is ours.
 *
 * @param kind never {@link Kind#MEASURED}
 * @param cycle the approximate S⁻¹, unless β is zero
 */
public record Schur(Kind kind, Operator inverse, Optional<Preconditioner> cycle, String description) {
    /** The ways to approximate it. */
    public enum Kind {
        /** The first of the next three that measures well. */
        MEASURED,
        /** C alone, for fields that are weakly coupled. */
        BLOCK,
        /** C − γ·diag(G), which for poroelasticity is the fixed-stress split (White, Castelletto and Tchelepi 2016). */
        DIAGONAL,
        /** The inverse α·diag(S)⁻¹ + β·S⁻¹, for S = C − G. */
        PRODUCT,
        /** The least-squares commutator, for convection (Elman, Howle, Shadid, Shuttleworth and Tuminaro 2006). */
        COMMUTATOR,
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

    /** Fields are weakly coupled if leaving the coupling out changes the Schur complement by less than this share. */
    private static final double WEAK = 0.2;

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
        return switch (kind) {
            case GIVEN -> given(a.hints().schur, blocks, k, setUp);
            case COMMUTATOR -> commutator(blocks, setUp);
            default ->
                measured(
                        kind,
                        blocks,
                        k,
                        setUp,
                        s -> method.setUp(
                                a.part(s, Hints.NONE.with(hints -> hints.isPressure = isStabilised(a, blocks)))));
        };
    }

    /** Whether the matrix convects, and its trailing block does not. */
    private static boolean isStabilised(SystemMatrix a, Partitioned blocks) {
        if (a.properties().symmetric()) {
            return false;
        }
        CsrMatrix c = blocks.c();
        return Global.nonzeros(c) > Global.rows(c) && MatrixProperties.of(c).symmetric();
    }

    private static Schur by(Kind kind, Preconditioner m, String description) {
        return new Schur(kind, m.inverse(), Optional.of(m), description);
    }

    /** Whether C has its diagonal, and outweighs the other term on a rough and on the constant vector. */
    private static boolean isWeaklyCoupled(CsrMatrix c, ToDoubleFunction<double[]> exact) {
        double[] inverse = Spectrum.reciprocals(c.diagonal());
        return !Global.any(c, Arrays.stream(inverse).anyMatch(entry -> entry == 0))
                && Stream.of(rough(c, inverse), Vectors.of(c.rows(), i -> 1))
                        .allMatch(q -> Math.abs(exact.applyAsDouble(q) / energy(c, q) - 1) < WEAK);
    }

    /** C − γ·diag(G); or, if C is a mass matrix, C scaled to that diagonal, since the other term is then one too. */
    private static CsrMatrix withDiagonal(CsrMatrix c, double[] added) {
        double[] own = c.diagonal();
        IntPredicate unlikeMass = i ->
                own[i] * added[i] <= 0 || IntStream.range(c.start(i), c.end(i)).anyMatch(k -> c.value(k) * own[i] < 0);
        if (!Global.any(c, Blocks.of(c.rows()).first(unlikeMass) >= 0)) {
            // The rough vector measured a mass matrix by its diagonal.
            double[] scale = Vectors.of(own.length, i -> Math.sqrt(1 + added[i] / own[i]));
            return c.scaled(scale, scale);
        }
        return RowAssembly.build(c.rows(), Halos.of(c), c.nonzeros(), () -> (i, out) -> {
            out.append(i, own[i] + added[i]);
            for (int k = c.start(i), end = c.end(i); k < end; k++) {
                if (c.column(k) != i) {
                    out.append(c.column(k), c.value(k));
                }
            }
        });
    }

    private static Schur measured(
            Kind kind,
            Partitioned blocks,
            LinearOperator k,
            Function<CsrMatrix, Preconditioner> setUp,
            Function<CsrMatrix, Preconditioner> setUpProduct) {
        CsrMatrix c = blocks.c();
        ToDoubleFunction<double[]> exact = energy(blocks, k);
        if (kind == Kind.BLOCK || (kind == Kind.MEASURED && isWeaklyCoupled(c, exact))) {
            return by(Kind.BLOCK, setUp.apply(c), "the trailing block itself");
        }
        CsrMatrix s = blocks.roughSchur();
        double[] d = s.diagonal();
        double[] own = c.diagonal();
        double[] inverse = Spectrum.reciprocals(d);
        double[] rough = rough(s, inverse);
        double onRough = exact.applyAsDouble(rough);
        double[] minusG = Vectors.of(d.length, i -> d[i] - own[i]);
        double gamma = ratio(onRough - energy(c, rough), variance(s, minusG, rough));
        double[] added = Vectors.scaled(gamma, minusG);
        boolean hasBlock = Global.nonzeros(c) > Global.rows(c);
        Supplier<Schur> diagonal = () -> hasBlock
                ? by(
                        Kind.DIAGONAL,
                        setUp.apply(withDiagonal(c, added)),
                        "the trailing block with the diagonal of B·diag(K)⁻¹·Bᵀ")
                : new Schur(
                        Kind.DIAGONAL,
                        Operators.diagonal(Spectrum.reciprocals(Vectors.of(d.length, i -> own[i] + added[i]))),
                        Optional.empty(),
                        "the diagonal of B·diag(K)⁻¹·Bᵀ");
        if (kind == Kind.DIAGONAL
                || Global.any(s, Blocks.of(d.length).first(i -> d[i] == 0 && s.start(i) < s.end(i)) >= 0)) {
            return diagonal.get();
        }
        Preconditioner cycle = setUpProduct.apply(s);
        double[] smooth = smoothed(d, cycle.inverse(), smoothed(d, cycle.inverse(), rough));
        double onSmooth = exact.applyAsDouble(smooth);
        double shortfall = (energy(c, smooth) + variance(s, added, smooth)) / onSmooth;
        if (kind == Kind.MEASURED && !(shortfall > WORTHWHILE || shortfall < 0)) {
            return diagonal.get();
        }
        // A stabilisation that carries the rough pressures leaves the diagonal term nothing to add.
        if (energy(c, rough) / onRough > 0.5) {
            return by(Kind.PRODUCT, cycle, "a cycle on the trailing block less B·diag(K)⁻¹·Bᵀ");
        }
        shortfall = Math.max(WORTHWHILE, shortfall);
        double alpha = ratio(variance(s, d, rough), onRough);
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

    /** Σ⁻¹ ≈ S⁻¹·(C − B₂·D⁻¹·K·D⁻¹·B₁)·S⁻¹ for D = diag(K), which is exact if D⁻¹·K commutes with the gradient. */
    private static Schur commutator(Partitioned blocks, Function<CsrMatrix, Preconditioner> setUp) {
        Preconditioner cycle = setUp.apply(blocks.roughSchur());
        CsrMatrix k = blocks.k();
        double[] inverse = Spectrum.reciprocals(k.diagonal());
        CsrMatrix b1 = blocks.b1();
        CsrMatrix b2 = blocks.b2();
        Operator between = Operators.chain(
                Operators.of(b1.scaled(inverse, Vectors.of(b2.rows(), i -> -1))),
                Operators.of(k),
                Operators.of(b2.scaled(Vectors.of(b2.rows(), i -> 1), inverse)));
        return new Schur(
                Kind.COMMUTATOR,
                Operators.chain(
                        cycle.inverse(), Operators.sum(List.of(between, Operators.of(blocks.c()))), cycle.inverse()),
                Optional.of(cycle),
                "the least-squares commutator");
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
                        .filter(fault -> s.rows() != rows || Halos.of(s).owned() != rows));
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

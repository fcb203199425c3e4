package io.github.vcycle.composite;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.internal.Method;
import io.github.vcycle.multigrid.internal.Preconditioner;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An approximate inverse of the Schur complement Σ = C − B₂·K⁻¹·B₁, of the form α·diag(S)⁻¹ + β·S⁻¹ with
 * S = C − B₂·diag(K)⁻¹·B₁. The first term is right for viscous flow, the second where K is a mass matrix, and a time
 * step needs both (Cahouet and Chabard 1988). Finding α and β by measuring Σ on a rough and a smooth pressure is ours.
 *
 * @param weights α over the diagonal of S
 * @param cycle the approximate S⁻¹, unless β is zero
 */
record Schur(double[] weights, double beta, @Nullable Preconditioner cycle, String name) {
    /** The cycle is worth its cost if the diagonal alone is wrong by this factor on the smooth pressure. */
    private static final double WORTHWHILE = 3;

    static Schur measured(Partitioned blocks, LinearOperator k, Method method) {
        CsrMatrix s = blocks.roughSchur();
        double[] d = s.diagonal();
        double[] inverse = Spectrum.reciprocals(d);
        ToDoubleFunction<double[]> exact = energy(blocks, k);
        double[] rough = rough(s, inverse);
        double onRough = exact.applyAsDouble(rough);
        double alpha = ratio(variance(s, d, rough), onRough);
        Schur diagonal = new Schur(
                Vectors.scaled(alpha, inverse), 0, null, "the diagonal of B·diag(K)⁻¹·Bᵀ, which measured well");
        if (Global.any(s, Blocks.of(d.length).first(i -> d[i] == 0 && s.start(i) < s.end(i)) >= 0)) {
            return diagonal;
        }

        Preconditioner cycle = method.setUp(LevelInfo.of(s));
        double[] smooth = smoothed(d, cycle, smoothed(d, cycle, rough));
        double onSmooth = exact.applyAsDouble(smooth);
        double shortfall = variance(s, d, smooth) / onSmooth / alpha;
        if (!(shortfall > WORTHWHILE)) {
            return diagonal;
        }
        double beta = (1 - 1 / shortfall) * ratio(energy(s, smooth), onSmooth);
        double rest = Math.max(0, 1 - beta * onRough / energy(s, rough));
        return new Schur(
                Vectors.scaled(rest * alpha, inverse),
                beta,
                cycle,
                String.format(
                        Locale.ROOT,
                        "a cycle on B·diag(K)⁻¹·Bᵀ, since its diagonal alone measured %,.0f times too large",
                        shortfall));
    }

    /** Only the scale and the sign of the user's matrix are measured. */
    static Schur given(Partitioned blocks, LinearOperator k, Method method, CsrMatrix s) {
        int rows = blocks.fields().trailing().length;
        Require.none(
                Global.ranks(blocks.a()),
                Optional.of("the Schur approximation is a " + s + ", but there are " + rows
                                + " pressures or multipliers")
                        .filter(fault -> s.rows() != rows || s.halo().owned() != rows));
        double[] rough = rough(s, Spectrum.reciprocals(s.diagonal()));
        return new Schur(
                new double[rows],
                ratio(energy(s, rough), energy(blocks, k).applyAsDouble(rough)),
                method.setUp(LevelInfo.of(s)),
                "a cycle on the given matrix");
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

    LinearOperator inverse() {
        return with(cycle);
    }

    LinearOperator transposed() {
        return with(cycle == null ? null : cycle.transpose());
    }

    private LinearOperator with(@Nullable LinearOperator m) {
        if (m == null) {
            return (r, z) -> Vectors.multiply(weights, r, z);
        }
        return (r, z) -> {
            m.apply(r, z);
            Blocks.of(z.length).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    z[i] = beta * z[i] + weights[i] * r[i];
                }
            });
        };
    }

    List<Level> levels() {
        return cycle == null ? List.of() : cycle.levels();
    }
}

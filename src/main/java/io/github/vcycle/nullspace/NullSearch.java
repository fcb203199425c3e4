package io.github.vcycle.nullspace;

import io.github.vcycle.analysis.Equilibration;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.KrylovMethods;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds null vectors with a preconditioner alone. For any v, the δ that an iteration finds for A·δ = A·v leaves v − δ in
 * the null space, and that is zero only if A is regular or by chance.
 *
 * @param units the sizes of the unknowns
 * @param iterations the most that one solve may take
 */
record NullSearch(CsrMatrix a, double[] units, LinearOperator m, int iterations) {
    /** What the terms of A·v must cancel to. A regular matrix would need a condition number beyond its inverse. */
    static final double SOLVED = 1e-12;

    /** Each solve is asked for this reduction, since an iteration on a singular matrix turns away near rounding error. */
    private static final double STEP = 1e-7;

    private static final int ROUNDS = 6;

    /** The known space with up to so many more vectors, from random starts. */
    NullSpace beyond(NullSpace known, int most) {
        NullSpace space = known;
        for (int k = 0; k < most; k++) {
            long seed = (k + 1) * (long) Global.rows(a);
            // The first start is positive, since null vectors often are.
            double mean = k == 0 ? 1 : 0;
            double[] v = Vectors.of(a.rows(), i -> units[i] * (mean + Vectors.noise(seed + Global.index(a, i)) - 0.5));
            space.remove(v);
            NullSpace grown = space.with(projected(v, space, null)).annihilatedBy(a, units, SOLVED);
            if (grown.dimension() <= space.dimension()) {
                break;
            }
            space = grown;
        }
        return space;
    }

    /** The null space of A, given that of Aᵀ, unless the iteration fails to find all of it. */
    Optional<NullSpace> opposite(NullSpace other) {
        List<double[]> vectors = other.basis().stream()
                .map(v -> projected(v.clone(), other, other))
                .toList();
        return Optional.of(NullSpace.spannedBy(other.components(), vectors).annihilatedBy(a, units, SOLVED))
                .filter(space -> space.dimension() == other.dimension());
    }

    /**
     * Takes from v what A sees of it, by corrections that have no part in the avoided space.
     *
     * @param outsideRange the null space of Aᵀ, if it is known
     */
    private double[] projected(double[] v, NullSpace avoided, @Nullable NullSpace outsideRange) {
        LinearSystem.RowWeights weights = Equilibration.weights(a, Equilibration.rowSizes(a, units));
        LinearSystem system = LinearSystem.of(a, a.rows(), Global.ranks(a))
                .weighted(weights)
                .singular(null, outsideRange == null ? null : outsideRange::remove);
        LinearOperator restricted = (r, z) -> {
            m.apply(r, z);
            avoided.remove(z);
        };
        SolveOptions options = SolveOptions.defaults().tolerance(STEP).maxIterations(iterations);
        double first = size(v);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS && size(v) > STEP * first; round++) {
            double[] product = a.times(v);
            double left = Global.maxAbs(a, Vectors.of(v.length, i -> weights.weight()[i] * product[i]));
            if (!(left > 1e-3 * SOLVED * size(v) && left < 0.01 * before)) {
                break;
            }
            before = left;
            Attempt attempt = new Attempt(
                            KrylovMethods.named(Krylov.FGMRES.name(), false, KrylovMethod.RESTART), restricted)
                    .givingUp((done, needed) -> needed > 2 * iterations);
            Vectors.add(
                    -1,
                    Solve.run(system, attempt, product, new double[v.length], options)
                            .x(),
                    v);
            Require.notInterrupted(Global.ranks(a));
        }
        return v;
    }

    private double size(double[] v) {
        return Global.maxAbs(a, Vectors.of(v.length, i -> v[i] / units[i]));
    }
}

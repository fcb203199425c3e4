package io.github.vcycle.eigen.internal;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Work;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.halo.Global;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** K − σ·M factorised at one shift after another, in one order of elimination. Only the latest factors are kept. */
final class Factorisations {
    /** As a share of the typical ratio of K to M: where the stiffness of an unknown with mass hardly counts. */
    private static final double FAR_BELOW = -1e6;

    private final Pencil pencil;
    private final DirectLimits limits;
    private final Lazy<SystemMatrix> first;
    private final Map<Double, Inertia> inertias = new HashMap<>();
    private @Nullable Factorisation plan;
    private @Nullable Factored latest;

    private record Factored(double shift, Inertia inertia, BlockOperator inverse) {}

    /** Does nothing until it is asked. */
    Factorisations(Pencil pencil, double firstShift, DirectLimits limits) {
        this.pencil = pencil;
        this.limits = limits;
        first = new Lazy<>(() -> SystemMatrix.of(MatrixProperties.of(pencil.shifted(firstShift)), Hints.NONE, limits));
    }

    /** That of two factorisations and so many solves; see {@link Work#factorisations}. */
    double work(int solves, double toBeat) {
        return Work.factorisations(first.get(), 2, solves, toBeat);
    }

    /** The symbolic phase. */
    Factorisation plan() {
        return plan != null ? plan : first.get().factorisation();
    }

    /** Why the matrix must not be factorised, if so. */
    Optional<String> refusal() {
        return plan().refusal(limits);
    }

    private Factored at(double shift) {
        if (latest == null || latest.shift != shift) {
            latest = null;
            plan = plan().withValues(pencil.shifted(shift), true);
            Factorisation.Inverse inverse = plan.compute(null, limits);
            Inertia own = inverse.factors().inertia().orElseThrow();
            double[] all = {own.positive(), own.negative(), own.zero()};
            Global.sum(pencil.stiffness(), all);
            latest = new Factored(
                    shift,
                    new Inertia((int) all[0], (int) all[1], (int) all[2]),
                    pencil.batches().of(inverse));
            inertias.put(shift, latest.inertia);
        }
        return latest;
    }

    /** (K − σ·M)⁻¹. It holds no factors itself, so that they can make room for the next. */
    BlockOperator inverse(double shift) {
        return (b, x) -> at(shift).inverse.apply(b, x);
    }

    private Inertia inertia(double shift) {
        Inertia known = inertias.get(shift);
        return known != null ? known : at(shift).inertia;
    }

    /** How many eigenvalues lie below the shift. Multipliers add negative pivots that no shift removes. */
    int countBelow(double shift) {
        int negative = inertia(shift).negative();
        return negative > 0 && pencil.magnitudes().hasMassless()
                ? negative
                        - inertia(FAR_BELOW * pencil.magnitudes().typicalRatio())
                                .negative()
                : negative;
    }

    /** The shift, lowered a little if it is an eigenvalue. A null vector that K and M share stays, and does no harm. */
    double clearOfEigenvalues(double shift) {
        double tried = shift;
        double step = Math.max(Shifts.clearance(pencil), 1e-10 * Math.abs(shift));
        for (int tries = 0; tries < 2 && inertia(tried).zero() > 0; tries++, step *= 1000) {
            tried = shift - step;
        }
        return tried;
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.direct.*;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** K − σ·M factorised at one shift after another, in one order of elimination. Only the latest factors are kept. */
final class Factorisations {
    /** As a share of the typical ratio of K to M: where the stiffness of an unknown with mass hardly counts. */
    private static final double FAR_BELOW = -1e6;

    private final Pencil pencil;
    private final Request request;
    private final Map<Double, Inertia> inertias = new HashMap<>();
    private @Nullable Symbolic plan;
    private @Nullable Factors latest;
    private double latestShift;

    Factorisations(Pencil pencil, Request request) {
        this.pencil = pencil;
        this.request = request;
    }

    private Symbolic plan() {
        if (plan == null) plan = Symbolic.of(pencil.shifted(-Shifts.clearance(pencil)), true);
        return plan;
    }

    boolean isPlanned() { return plan != null; }
    double entries() { return plan().factorEntries(); }
    double flops() { return plan().flops(); }
    Optional<String> refusal() { return Optional.empty(); }

    private Factors at(double shift) {
        if (latest == null || latestShift != shift) {
            latest = null;
            latest = plan().factorise(pencil.shifted(shift), null, request.progress);
            latestShift = shift;
            inertias.put(shift, latest.inertia().orElseThrow());
        }
        return latest;
    }

    /** (K − σ·M)⁻¹. It holds no factors itself, so that they can make room for the next. */
    BlockOperator inverse(double shift) {
        return (b, x) -> at(shift).applyAll(b, x);
    }

    private Inertia inertia(double shift) {
        Inertia known = inertias.get(shift);
        return known != null ? known : at(shift).inertia().orElseThrow();
    }

    /** How many eigenvalues lie below the shift. Multipliers add negative pivots that no shift removes. */
    int countBelow(double shift) {
        int negative = inertia(shift).negative();
        return negative > 0 && pencil.magnitudes().hasMassless()
                ? negative - inertia(FAR_BELOW * pencil.magnitudes().typicalRatio()).negative()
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

package io.github.vcycle.krylov.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The system W·A·x = W·b, for the methods that minimise a residual norm. If the rows differ hugely in scale, the plain
 * norm sees only the largest, and such a method would never mend the others. Otherwise W is the identity.
 */
final class Equilibrated {
    private static final double HUGE_SPREAD = 1e4;

    private final LinearSystem system;
    private final LinearOperator m;
    private final Monitor monitor;
    private final double @Nullable [] weight;
    private final double startNorm;

    /** Scales the residual r in place. */
    Equilibrated(LinearSystem system, LinearOperator m, double[] r, Monitor monitor) {
        this.system = system;
        this.m = m;
        this.monitor = monitor;
        LinearSystem.RowWeights rows = system.rowWeights();
        weight = rows != null && rows.spread() > HUGE_SPREAD ? rows.weight() : null;
        if (weight != null) {
            Vectors.multiply(weight, r, r);
        }
        startNorm = system.norm(r);
    }

    double startNorm() {
        return startNorm;
    }

    /** Sets z = M·W⁻¹·v. The scratch vector may be v, if v is not needed again. */
    void precondition(double[] v, double[] z, double[] scratch) {
        double[] w = weight;
        if (w == null) {
            m.apply(v, z);
            return;
        }
        Blocks.of(v.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                scratch[i] = v[i] / w[i];
            }
        });
        m.apply(scratch, z);
    }

    /** Sets z = M·W⁻¹·v and product = W·A·z. */
    void preconditionAndMultiply(double[] v, double[] z, double[] product) {
        precondition(v, z, product);
        system.a().apply(z, product);
        if (weight != null) {
            Vectors.multiply(weight, product, product);
        }
    }

    /** Reports an iteration that left this norm of W·r, and returns whether to go on. */
    boolean step(double norm) {
        return monitor.step(norm / startNorm);
    }
}

package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/** One of the iterations, made anew for each solve. It trusts its own recurrences; {@link Solve} checks the result. */
public abstract class KrylovMethod {
    /** The restart length of GMRES, where neither the user nor the plan has another. */
    public static final int RESTART = 30;

    private final List<double[]> vectors = new ArrayList<>();

    /** For a preconditioner that is the inverse: one plain step, and this method only for what that leaves. */
    public KrylovMethod afterPlainStep() {
        KrylovMethod later = this;
        return new KrylovMethod() {
            private KrylovMethod next = new Stationary();

            @Override
            double run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor) {
                KrylovMethod now = next;
                next = later;
                return now.run(system, m, x, r, monitor);
            }

            @Override
            void skipFirstRun() {
                next = later;
            }
        };
    }

    /**
     * Improves x, whose residual is r, until the monitor says to stop or the method wants to restart from the true
     * residual. May overwrite r.
     *
     * @return the largest entry, on this rank, of the correction that the last iteration made; NaN after a breakdown
     */
    abstract double run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor);

    /** Whether every iterate is better than the one before in some norm of the error, whatever its residual. */
    boolean minimisesError() {
        return false;
    }

    /** Tells that a {@link Batch} has made the first run. */
    void skipFirstRun() {}

    /** Adds the correction z to x as one iteration, and returns what a run does. */
    static double plainStep(double[] z, double[] x, Monitor monitor) {
        Vectors.add(1, z, x);
        monitor.stepWithoutEstimate();
        return Vectors.maxAbs(z);
    }

    /** A work vector, made when first needed and kept across restarts. */
    final double[] vector(int index, int length) {
        while (vectors.size() <= index) {
            vectors.add(new double[length]);
        }
        return vectors.get(index);
    }

    /** One step of x ← x + M·r. The restart that follows supplies the true residual. */
    static final class Stationary extends KrylovMethod {
        @Override
        double run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor) {
            double[] z = vector(0, x.length);
            m.apply(r, z);
            return plainStep(z, x, monitor);
        }
    }
}

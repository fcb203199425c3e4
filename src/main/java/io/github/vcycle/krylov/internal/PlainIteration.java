package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;

/** One step of x ← x + M·r. The restart that follows supplies the true residual. */
final class PlainIteration implements Method {
    private final Workspace vectors = new Workspace();

    @Override
    public Ending run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor) {
        double[] z = vectors.get(0, x.length);
        m.apply(r, z);
        Vectors.add(1, z, x);
        monitor.stepWithoutEstimate();
        return Ending.RESTART;
    }
}

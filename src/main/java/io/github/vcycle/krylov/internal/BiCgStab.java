package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;

/** Van der Vorst's BiCGStab, preconditioned from the right. A breakdown after some progress is met by a restart. */
final class BiCgStab implements Method {
    private final Workspace vectors = new Workspace();

    @Override
    public Ending run(LinearSystem given, LinearOperator preconditioner, double[] x, double[] r, Monitor monitor) {
        Equilibrated system = new Equilibrated(given, preconditioner, r, monitor);
        double[] shadow = vectors.get(0, x.length);
        double[] p = vectors.get(1, x.length);
        double[] v = vectors.get(2, x.length);
        double[] t = vectors.get(3, x.length);
        double[] z = vectors.get(4, x.length);
        Vectors.copy(r, shadow);
        Vectors.copy(r, p);
        double rho = given.dot(shadow, r);
        for (int step = 0; ; step++) {
            system.preconditionAndMultiply(p, z, v);
            double alpha = rho / given.dot(shadow, v);
            if (!Double.isFinite(alpha) || alpha == 0) {
                return step == 0 ? Ending.BREAKDOWN : Ending.RESTART;
            }
            Vectors.add(alpha, z, x);
            Vectors.add(-alpha, v, r);

            system.preconditionAndMultiply(r, z, t);
            double tt = given.dot(t, t);
            double omega = tt > 0 ? given.dot(t, r) / tt : 0;
            Vectors.add(omega, z, x);
            Vectors.add(-omega, t, r);
            if (!system.step(given.norm(r))) {
                return Ending.MONITOR;
            }

            double previous = rho;
            rho = given.dot(shadow, r);
            double beta = rho / previous * (alpha / omega);
            if (!Double.isFinite(beta)) {
                return Ending.RESTART;
            }
            Vectors.add(-omega, v, p);
            Vectors.combine(r, beta, p, p);
        }
    }
}

package io.github.vcycle.krylov.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * Preconditioned conjugate gradients, for a positive or a negative definite pair. The flexible form (Polak-Ribière's
 * β) costs one more dot product and tolerates a preconditioner that is not quite symmetric.
 */
final class ConjugateGradients implements Method {
    private final boolean flexible;
    private final Workspace vectors = new Workspace();

    ConjugateGradients(boolean flexible) {
        this.flexible = flexible;
    }

    @Override
    public Ending run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor) {
        double[] p = vectors.get(0, x.length);
        double[] q = vectors.get(1, x.length);
        double[] z = flexible ? vectors.get(2, x.length) : q;
        m.apply(r, p);
        double rz = system.dot(r, p);
        double curvatureSign = 0;
        while (true) {
            system.a().apply(p, q);
            double curvature = system.dot(p, q);
            double alpha = rz / curvature;
            if (!Double.isFinite(alpha) || alpha == 0) {
                return Ending.BREAKDOWN;
            }
            if (curvature * curvatureSign < 0) {
                return Ending.INDEFINITE;
            }
            curvatureSign = Math.signum(curvature);
            if (!monitor.step(r, Math.sqrt(system.ranks().sum(updateResidual(alpha, q, r))))) {
                Vectors.add(alpha, p, x);
                return Ending.MONITOR;
            }
            m.apply(r, z);
            double previous = rz;
            rz = system.dot(r, z);
            double beta = (flexible ? -alpha * system.dot(z, q) : rz) / previous;
            updateIterateAndDirection(alpha, beta, z, p, x);
            if (!flexible && rz / previous < 0) {
                return Ending.INDEFINITE;
            }
        }
    }

    /** Sets r = r − α·q and returns r·r, a block at a time so that r is still in cache. */
    private static double updateResidual(double alpha, double[] q, double[] r) {
        return Blocks.of(r.length).sum((from, to) -> {
            Vectors.add(-alpha, q, r, from, to);
            return Vectors.dot(r, r, from, to);
        });
    }

    /** Sets x = x + α·p and p = z + β·p, reading p once. */
    private static void updateIterateAndDirection(double alpha, double beta, double[] z, double[] p, double[] x) {
        Blocks.of(x.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] += alpha * p[i];
                p[i] = z[i] + beta * p[i];
            }
        });
    }
}

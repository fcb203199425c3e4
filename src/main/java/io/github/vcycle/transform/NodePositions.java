package io.github.vcycle.transform;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Recovers from a stiffness matrix where its nodes lie, as far as rotations need it. Ours.
 *
 * <p>The rotation about axis k is Eₖ·ξ for the positions ξ, so the energy of all rotations together is ξᵀ·K·ξ with
 * K = Σ Eₖᵀ·A·Eₖ, whose blocks are trace(Aᵢⱼ)·I − Aᵢⱼᵀ. That vanishes for the true positions, while their gradient, which
 * the couplings B between like unknowns measure, does not. So ξ is the lowest eigenvector of K·ξ = λ·B·ξ: one vector
 * to find, where the rotations are three. Supports bend it, much as they bend the body's own low modes.
 */
final class NodePositions {
    private static final int MOST_STEPS = 60;

    /** Rotations with this little strain energy are as good as true ones. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The search ends once this many steps lower λ by less than the factor. */
    private static final int WINDOW = 5;

    private static final double STAGNANT = 0.85;

    private final CsrMatrix k;
    private final CsrMatrix b;
    private final LinearOperator cycle;

    private NodePositions(CsrMatrix k, CsrMatrix b, LinearOperator cycle) {
        this.k = k;
        this.b = b;
        this.cycle = cycle;
    }

    /** An array for each axis, given what sets up a preconditioner for B. */
    static double[][] of(LevelInfo level, Function<LevelInfo, LinearOperator> setUp) {
        CsrMatrix b = Unknowns.decoupled(level.matrix(), level.blockSize());
        LinearOperator cycle = setUp.apply(LevelInfo.of(b, b.diagonal(), true));
        double[] xi =
                new NodePositions(rotationEnergy(level.matrix(), level.blockSize()), b, cycle).lowestEigenvector();
        int size = level.blockSize();
        double[][] axes = new double[size][];
        Arrays.setAll(axes, axis -> Vectors.of(xi.length / size, node -> xi[node * size + axis]));
        for (double[] axis : axes) {
            double mean = Global.sum(level.matrix(), Arrays.stream(axis).sum()) * size / Global.rows(level.matrix());
            Arrays.setAll(axis, node -> axis[node] - mean);
        }
        return axes;
    }

    private static CsrMatrix rotationEnergy(CsrMatrix a, int size) {
        int[] nodeOfRow = new int[a.columns()];
        Arrays.setAll(nodeOfRow, i -> i / size);
        Halo.Ownership ownership = Halos.of(a).ownership();
        Halo.Labels node = ownership.extendLabels(nodeOfRow, ownership.newSpace(a.rows() / size));
        Halo columns = node.space().ownership().times(size);
        int[] kind = new int[a.columns()];
        Arrays.setAll(kind, j -> (int) (Global.index(a, j) % size));
        return RowAssembly.build(a.rows(), columns, (long) size * a.nonzeros(), () -> {
            Accumulator row = new Accumulator(columns.size());
            return (i, out) -> {
                int p = i % size;
                for (int q = 0; q < size; q++) {
                    for (int e = a.start(i - p + q), end = a.end(i - p + q); e < end; e++) {
                        int j = a.column(e);
                        if (q != p && kind[j] == q) {
                            row.add(node.label()[j] * size + p, a.value(e));
                        } else if (q != p && kind[j] == p) {
                            row.add(node.label()[j] * size + q, -a.value(e));
                        }
                    }
                }
                row.moveTo(out);
            };
        });
    }

    /** Preconditioned conjugate gradients on the Rayleigh quotient (Bradbury and Fletcher 1966), from a smooth start. */
    private double[] lowestEigenvector() {
        int n = k.rows();
        double[] diagonal = b.diagonal();
        double[] x = Vectors.of(n, i -> Global.noise(k, i) - 0.5);
        double[] r = new double[n];
        Vectors.multiply(diagonal, x, r);
        cycle.apply(r, x);
        double[] kx = k.times(x);
        double[] bx = b.times(x);
        double[][] work = new double[4][n];
        double[] z = work[0];
        double[] p = work[1];
        double[] kp = work[2];
        double[] bp = work[3];
        double[] lambda = new double[MOST_STEPS];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < lambda.length; step++) {
            double norm = dot(x, bx);
            lambda[step] = dot(x, kx) / norm;
            if (!(lambda[step] > NEGLIGIBLE)
                    || (step >= 2 * WINDOW && lambda[step] > STAGNANT * lambda[step - WINDOW])) {
                break;
            }
            Vectors.combine(kx, -lambda[step], bx, r);
            double overlap = dot(r, z);
            cycle.apply(r, z);
            double rz = dot(r, z);

            Vectors.combine(z, Math.max(0, (rz - overlap) / previous), p, p);
            previous = rz;
            k.apply(p, kp);
            b.apply(p, bp);
            double t =
                    bestStep(dot(p, r) / norm, dot(p, kp) / norm, dot(p, bx) / norm, dot(p, bp) / norm, lambda[step]);
            Vectors.add(t, p, x);
            Vectors.add(t, kp, kx);
            Vectors.add(t, bp, bx);
        }
        return x;
    }

    /** The t at which the quotient of x + t·p is least, for xᵀ·B·x = 1: a root of a quadratic. */
    private static double bestStep(double pr, double pkp, double pbx, double pbp, double lambda) {
        double curvature = pkp - lambda * pbp;
        double quadratic = curvature * pbx - pr * pbp;
        double t = -2 * pr / (curvature + Math.sqrt(curvature * curvature - 4 * quadratic * pr));
        return Double.isFinite(t) ? t : 0;
    }

    private double dot(double[] x, double[] y) {
        return Global.dot(k, x, y);
    }
}

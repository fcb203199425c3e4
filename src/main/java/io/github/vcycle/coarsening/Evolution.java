package io.github.vcycle.coarsening;

import io.github.vcycle.coarsening.internal.Dominance;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;

/** The rows of a {@link StrengthGraph} by {@link Strength#EVOLUTION}. */
final class Evolution implements RowAssembly.RowWriter {
    /** Two steps through a longer row than this would cost too much, and add little to any one entry. */
    private static final int LONG_ROW = 500;

    private final CsrMatrix a;
    private final double[] step;
    private final double theta;

    /** Row i of (I − D⁻¹·A/ρ)², valid in the columns of row i of A. */
    private final double[] spread;

    private Evolution(CsrMatrix a, double[] step, double theta) {
        this.a = a;
        this.step = step;
        this.theta = theta;
        spread = new double[a.columns()];
    }

    static CsrMatrix filtered(CsrMatrix a, double theta) {
        double[] inverse = Spectrum.reciprocals(a.diagonal());
        double rho = Spectrum.radius(a, (r, z) -> Vectors.multiply(inverse, r, z), inverse, 8);
        double[] step = Ghosts.values(a, Vectors.scaled(1 / Math.max(1, rho), inverse));
        CsrMatrix withGhosts = Ghosts.rows(a, a);
        return RowAssembly.build(
                a.rows(), Halos.of(a), 8L * a.nonzeros(), () -> new Evolution(withGhosts, step, theta));
    }

    @Override
    public void write(int i, RowBuffer out) {
        boolean dominant = Double.isInfinite(Dominance.diagonalUnlessDominant(a, i));
        for (int k = a.start(i); k < a.end(i); k++) {
            spread[a.column(k)] = -2 * step[i] * a.value(k);
        }
        for (int k = a.start(i); k < a.end(i); k++) {
            int j = a.column(k);
            double factor = step[i] * a.value(k) * step[j];
            for (int p = a.start(j), end = a.end(j) - p > LONG_ROW ? p : a.end(j); p < end; p++) {
                spread[a.column(p)] += factor * a.value(p);
            }
        }
        double largest = Double.MIN_NORMAL;
        for (int k = a.start(i); k < a.end(i); k++) {
            largest = step[i] * a.value(k) < 0 ? Math.max(largest, spread[a.column(k)]) : largest;
        }
        double lumped = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            if (!dominant && step[i] * a.value(k) < 0 && spread[a.column(k)] >= theta * (1 - 1e-9) * largest) {
                out.append(a.column(k), a.value(k));
            } else {
                lumped += a.value(k);
            }
        }
        out.append(i, lumped);
    }
}

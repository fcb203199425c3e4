package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Accumulator;
import io.github.vcycle.sparse.internal.RowAssembly;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;

/** One Jacobi step on the tentative interpolation, P = (I − ω·D⁻¹·A)·T, which lowers the energy of its columns. */
final class ProlongatorSmoothing {
    private static final double OM = Double.parseDouble(System.getProperty("om", "1"));
    private static final Truncation TRUNCATION =
            new Truncation(Integer.getInteger("saw", 5), Double.parseDouble(System.getProperty("sat", "0.1")));

    private ProlongatorSmoothing() {}

    /**
     * Smooths piecewise constants with the filtered matrix. Each row takes the ω of the best diagonal approximate
     * inverse, 1/(1 + Σ(aᵢⱼ/aᵢᵢ)²), which is close to the usual 4/(3ρ) and needs no eigenvalue.
     */
    static CsrMatrix ofConstants(StrengthGraph strength, CsrMatrix tentative) {
        CsrMatrix s = strength.filtered();
        CsrMatrix t = s.halo().appendGhostRows(tentative);
        return RowAssembly.build(s.rows(), t.halo(), s.nonzeros(), () -> {
            Accumulator row = new Accumulator(t.columns());
            return (i, out) -> {
                if (strength.isIsolated(i)) {
                    row.addRow(1, t, i);
                    row.moveTo(out);
                    return;
                }
                double own = 0;
                double others = 0;
                for (int k = s.start(i), end = s.end(i); k < end; k++) {
                    own += s.column(k) == i ? s.value(k) : 0;
                    others += s.column(k) == i ? 0 : s.value(k);
                }
                // Lumping may have eaten into the diagonal; weights must not sum to more than 1.
                double inverse = 1 / (others < 0 ? Math.max(own, -others) : Math.min(own, -others));
                double squares = 0;
                for (int k = s.start(i), end = s.end(i); k < end; k++) {
                    double weight = s.column(k) == i ? 1 : s.value(k) * inverse;
                    squares += weight * weight;
                }
                double omega = OM > 0 ? OM / squares : -OM;
                for (int k = s.start(i), end = s.end(i); k < end; k++) {
                    int j = s.column(k);
                    if (t.start(j) < t.end(j)) {
                        row.add(t.column(t.start(j)), j == i ? 1 - omega : -omega * inverse * s.value(k));
                    }
                }
                int first = out.size();
                row.moveTo(out);
                Weights.truncate(out, first, TRUNCATION);
            };
        });
    }

    /** Smooths any T with the whole matrix and ω = 4/(3ρ). Dropping entries would lose the modes, so none are. */
    static CsrMatrix ofModes(CsrMatrix a, CsrMatrix tentative) {
        double[] inverse = Spectrum.reciprocals(a.diagonal());
        double rho = Spectrum.radius(a, (r, z) -> Vectors.multiply(inverse, r, z), inverse, 10);
        double omega = 4 / (3 * Math.max(1, rho));
        CsrMatrix t = a.halo().appendGhostRows(tentative);
        double denseRow =
                50 + 20 * a.halo().ranks().sum(a.nonzeros()) / a.halo().ranks().sum(a.rows());
        return RowAssembly.build(a.rows(), t.halo(), 4L * a.nonzeros(), () -> {
            Accumulator row = new Accumulator(t.columns());
            return (i, out) -> {
                row.addRow(1, t, i);
                // A dense row of P would make the coarse matrix dense.
                for (int k = a.start(i), end = a.end(i); k < end && end - a.start(i) <= denseRow; k++) {
                    row.addRow(-omega * inverse[i] * a.value(k), t, a.column(k));
                }
                row.moveTo(out);
            };
        });
    }
}

package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Accumulator;
import io.github.vcycle.sparse.internal.Halo;
import io.github.vcycle.sparse.internal.RowAssembly;
import io.github.vcycle.sparse.internal.RowBuffer;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;

/** One Jacobi step on the tentative interpolation, P = (I − ω·D⁻¹·A)·T, which lowers the energy of its columns. */
final class ProlongatorSmoothing {
    private static final Truncation TRUNCATION = new Truncation(4, 0.1);
    private static final Truncation WITH_TAILS = new Truncation(4, 0.01);

    private ProlongatorSmoothing() {}

    /**
     * A row of I − ω·D⁻¹·S for the filtered matrix S. It takes the ω of the best diagonal approximate inverse,
     * 1/(1 + Σ(aᵢⱼ/aᵢᵢ)²), which is close to the usual 4/(3ρ) and needs no eigenvalue.
     *
     * @param own the entry on the diagonal
     * @param factor what the other entries of S are multiplied by
     */
    private record Step(double own, double factor) {
        static Step of(CsrMatrix s, int i) {
            // In units of the first coupling, so that couplings are positive and their squares stay in range.
            int start = s.start(i);
            double unit = 1 / s.value(s.column(start) == i ? start + 1 : start);
            double diagonal = 0;
            double couplings = 0;
            double squares = 0;
            for (int k = start, end = s.end(i); k < end; k++) {
                double value = unit * s.value(k);
                if (s.column(k) == i) {
                    diagonal = -value;
                } else {
                    couplings += value;
                    squares += value * value;
                }
            }
            // Lumping may have eaten into the diagonal; the weights must not sum to more than 1.
            diagonal = diagonal > couplings ? diagonal : couplings;
            double step = diagonal / (diagonal * diagonal + squares);
            return new Step(1 - step * diagonal, step * unit);
        }
    }

    /** Smooths piecewise constants with the filtered matrix. */
    static CsrMatrix ofConstants(StrengthGraph strength, Halo.Labels aggregates) {
        CsrMatrix s = strength.filtered();
        int[] label = aggregates.label();
        return RowAssembly.build(s.rows(), aggregates.space(), s.nonzeros(), () -> {
            Accumulator row = new Accumulator(aggregates.space().size());
            return (i, out) -> {
                if (!strength.isIsolated(i)) {
                    Step step = Step.of(s, i);
                    row.addByLabel(step.factor(), s, i, label, step.own());
                    moveTruncated(row, out, TRUNCATION);
                } else if (label[i] >= 0) {
                    out.append(label[i], 1);
                }
            };
        });
    }

    /** Smooths what {@link #ofConstants} gave once more, which along a line turns hat functions into quadratic splines. */
    static CsrMatrix again(StrengthGraph strength, CsrMatrix smoothed) {
        CsrMatrix s = strength.filtered();
        CsrMatrix p = s.halo().appendGhostRows(smoothed);
        return RowAssembly.build(s.rows(), p.halo(), 2L * s.nonzeros(), () -> {
            Accumulator row = new Accumulator(p.columns());
            return (i, out) -> {
                if (strength.isIsolated(i)) {
                    out.appendRow(p, i);
                    return;
                }
                Step step = Step.of(s, i);
                for (int k = s.start(i), end = s.end(i); k < end; k++) {
                    row.addRow(s.column(k) == i ? step.own() : step.factor() * s.value(k), p, s.column(k));
                }
                moveTruncated(row, out, WITH_TAILS);
            };
        });
    }

    private static void moveTruncated(Accumulator row, RowBuffer out, Truncation truncation) {
        int first = out.size();
        row.moveTo(out);
        Weights.truncate(out, first, truncation);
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

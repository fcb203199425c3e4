package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;

/** A matrix I − ω·D⁻¹·A that smooths an interpolation, given row by row. */
@FunctionalInterface
interface JacobiStep {
    Truncation FIRST = new Truncation(4, 0.1);
    Truncation WITH_TAILS = new Truncation(4, 0.01);

    /** In a longer row than this, searching for the mirror image of an entry would cost too much. */
    int LONG_ROW = 200;

    /** Adds row i of this matrix times P to the sum. */
    void addRow(int i, CsrMatrix p, Accumulator sum);

    /** Dropping weights keeps only the constants in the range of P, so for other vectors none are dropped. */
    static CsrMatrix smooth(LevelInfo level, StrengthGraph nodes, CsrMatrix tentative, int steps) {
        double damping = damping(level);
        if (damping == 0) {
            return tentative;
        }
        JacobiStep step = level.hasNearNullSpace() ? whole(level) : filtered(level, nodes, damping);
        CsrMatrix a = level.matrix();
        CsrMatrix smoothed = tentative;
        for (int done = 0; done < steps; done++) {
            Truncation truncation = level.hasNearNullSpace() ? Truncation.NONE : done == 0 ? FIRST : WITH_TAILS;
            CsrMatrix p = Ghosts.rows(a, smoothed);
            smoothed = RowAssembly.build(a.rows(), Halos.of(p), 2L * a.nonzeros(), () -> {
                Accumulator sum = new Accumulator(p.columns());
                return (i, out) -> {
                    int first = out.size();
                    step.addRow(i, p, sum);
                    sum.moveTo(out);
                    Weights.truncate(out, first, truncation.maxWeights(), truncation.threshold());
                };
            });
        }
        return smoothed;
    }

    /** The whole matrix, with ω = 4/(3ρ). */
    private static JacobiStep whole(LevelInfo level) {
        CsrMatrix a = level.matrix();
        double[] inverse = Spectrum.reciprocals(level.sharedDiagonal());
        double rho = Spectrum.radius(a, (r, z) -> Vectors.multiply(inverse, r, z), inverse, 10);
        double omega = 4 / (3 * Math.max(1, rho));
        double denseRow = 50 + 20 * Global.nonzeros(a) / Global.rows(a);
        return (i, p, sum) -> {
            sum.addRow(1, p, i);
            // A dense row of P would make the coarse matrix dense.
            for (int k = a.start(i), end = a.end(i); k < end && end - a.start(i) <= denseRow; k++) {
                sum.addRow(-omega * inverse[i] * a.value(k), p, a.column(k));
            }
        };
    }

    /**
     * The strong entries between like unknowns. A row takes the ω of the best diagonal approximate inverse,
     * 1/(1 + Σ(aᵢⱼ/aᵢᵢ)²) (Bröker and Grote 2002), which is close to the usual 4/(3ρ) and needs no eigenvalue.
     */
    private static JacobiStep filtered(LevelInfo level, StrengthGraph nodes, double damping) {
        StrengthGraph strength = level.blockSize() == 1
                ? nodes
                : StrengthGraph.of(Unknowns.decoupled(level.matrix(), level.blockSize()), nodes.theta());
        CsrMatrix s = strength.filtered();

        return (i, p, sum) -> {
            if (strength.isIsolated(i)) {
                sum.addRow(1, p, i);
                return;
            }
            // In units of the first coupling, so that couplings are positive and their squares stay in range.
            int start = s.start(i);
            int end = s.end(i);
            double unit = 1 / s.value(s.column(start) == i ? start + 1 : start);
            double diagonal = 0;
            double couplings = 0;
            double squares = 0;
            for (int k = start; k < end; k++) {
                double value = unit * s.value(k);
                if (s.column(k) == i) {
                    diagonal = -value;
                } else {
                    couplings += value;
                    squares += value * value;
                }
            }
            // Lumping may have eaten into the diagonal; the weights must not sum to more than 1.
            diagonal = Math.max(diagonal, couplings);
            double step = diagonal / (diagonal * diagonal + squares) * damping;
            for (int k = start; k < end; k++) {
                sum.addRow(s.column(k) == i ? 1 - step * diagonal : step * unit * s.value(k), p, s.column(k));
            }
        };
    }

    /**
     * What the step is scaled by: 1 for a symmetric matrix, falling to 0 where a twentieth of the coupling goes one way
     * only. Ours. Restricting with a smoothed P takes from downstream, which makes convection unstable on coarse levels.
     */
    private static double damping(LevelInfo level) {
        if (level.isSymmetric() || level.blockSize() > 1 || level.hasNearNullSpace()) {
            return 1;
        }
        CsrMatrix a = level.matrix();
        double[] sums = {0, 0};
        for (int i = 0; i < a.rows(); i += 1 + a.rows() / 1000) {
            for (int k = a.start(i); k < a.end(i); k++) {
                int j = a.column(k);
                if (j != i && j < a.rows() && a.end(j) - a.start(j) > 1 && a.end(j) - a.start(j) <= LONG_ROW) {
                    double back = a.get(j, i);
                    sums[0] += Math.abs((a.value(k) - back) / level.diagonal(i));
                    sums[1] += (Math.abs(a.value(k)) + Math.abs(back)) / Math.abs(level.diagonal(i));
                }
            }
        }
        Global.sum(a, sums);
        return sums[1] > 0 ? Math.max(0, 1 - 20 * sums[0] / sums[1]) : 1;
    }
}

package io.github.vcycle.coarsening.classical;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowBuffer;

/**
 * Extended+i interpolation (De Sterck, Falgout, Nolting and Yang 2008):
 * nᵢⱼ = |aᵢⱼ| + Σₖ |aᵢₖ|·|aₖⱼ| / (|aₖᵢ| + Σₘ|aₖₘ| + surplus of k), with j and m among the
 * strong C neighbours of k. Leaving out the weak ones of k makes the row one small sparse product, as in
 * Li, Sjögreen and Yang (2021).
 */
final class ExtendedFormula implements Formula {
    /** In a longer row than this one entry counts for little, and searching for it would cost too much. */
    private static final int LONG_ROW = 200;

    private final Couplings couplings;
    private final CsrMatrix a;
    private final boolean symmetric;
    private final Accumulator numerators;

    ExtendedFormula(Couplings couplings, CsrMatrix a, boolean symmetric) {
        this.a = a;
        this.couplings = couplings;
        this.symmetric = symmetric;
        numerators = new Accumulator(couplings.toCoarse().columns());
    }

    @Override
    public double numerators(int i, RowBuffer out) {
        CsrMatrix s = couplings.strong();
        double[] surplus = couplings.surplus();
        double leftOver = surplus[i];
        numerators.addRow(1, couplings.toCoarse(), i);
        for (int p = s.start(i), end = s.end(i); p != end; p++) {
            int k = s.column(p);
            if (k == i || couplings.isCoarse(k)) {
                continue;
            }
            double coupling = Math.abs(s.value(p));
            boolean unitRow = symmetric && k < a.rows() && a.end(k) - a.start(k) == 1;
            double back =
                    symmetric && !unitRow ? coupling : s.end(k) - s.start(k) > LONG_ROW ? 0 : Math.abs(s.get(k, i));
            double total = back + couplings.coarseSum()[k] + surplus[k];
            if (total > 0) {
                double share = coupling / total;
                numerators.addRow(share, couplings.toCoarse(), k);
                leftOver += share * surplus[k];
            }
        }
        numerators.moveTo(out);
        return leftOver;
    }
}

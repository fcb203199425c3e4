package io.github.vcycle.coarsening.classical;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowBuffer;

/** Direct interpolation (Stüben 2001): nᵢⱼ = |aᵢⱼ|·(Σ over strong neighbours)/(Σ over strong C neighbours). */
record DirectFormula(Couplings couplings) implements Formula {
    @Override
    public double numerators(int i, RowBuffer out) {
        CsrMatrix s = couplings.strong();
        double strongSum = 0;
        for (int k = s.start(i); k < s.end(i); k++) {
            strongSum += s.column(k) == i ? 0 : Math.abs(s.value(k));
        }
        CsrMatrix toCoarse = couplings.toCoarse();
        for (int k = toCoarse.start(i); k < toCoarse.end(i); k++) {
            out.append(
                    toCoarse.column(k),
                    toCoarse.value(k) * (strongSum / couplings.coarseSum()[i]));
        }
        return couplings.surplus()[i];
    }
}

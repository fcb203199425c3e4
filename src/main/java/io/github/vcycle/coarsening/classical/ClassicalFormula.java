package io.github.vcycle.coarsening.classical;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowBuffer;
import java.util.Arrays;

/**
 * Classical interpolation (Ruge and Stüben 1987): nᵢⱼ = |aᵢⱼ| + Σₖ |aᵢₖ|·|aₖⱼ| / Σₘ|aₖₘ|, with j and m among the strong C neighbours of i.
 * An F neighbour k that depends on none of them is treated as a weak one.
 */
final class ClassicalFormula implements Formula {
    private final Couplings couplings;
    private final Accumulator numerators;
    private final int[] servesPoint;

    ClassicalFormula(Couplings couplings) {
        this.couplings = couplings;
        numerators = new Accumulator(couplings.toCoarse().columns());
        servesPoint = new int[couplings.toCoarse().columns()];
        Arrays.fill(servesPoint, -1);
    }

    @Override
    public double numerators(int i, RowBuffer out) {
        CsrMatrix s = couplings.strong();
        CsrMatrix toCoarse = couplings.toCoarse();
        numerators.addRow(1, toCoarse, i);
        for (int p = toCoarse.start(i); p < toCoarse.end(i); p++) {
            servesPoint[toCoarse.column(p)] = i;
        }
        for (int p = s.start(i); p < s.end(i); p++) {
            if (s.column(p) != i) {
                share(i, s.column(p), Math.abs(s.value(p)));
            }
        }
        numerators.moveTo(out);
        return couplings.surplus()[i];
    }

    private void share(int i, int k, double coupling) {
        CsrMatrix toCoarse = couplings.toCoarse();
        double common = 0;
        for (int p = toCoarse.start(k); p < toCoarse.end(k); p++) {
            common += servesPoint[toCoarse.column(p)] == i ? toCoarse.value(p) : 0;
        }
        for (int p = toCoarse.start(k); p < toCoarse.end(k); p++) {
            if (servesPoint[toCoarse.column(p)] == i) {
                numerators.add(toCoarse.column(p), coupling * (toCoarse.value(p) / common));
            }
        }
    }
}

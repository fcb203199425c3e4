package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;

/**
 * The formulas for interpolating an F point i. Each starts from row i of A·e = 0 and differs in how it treats a strong
 * F neighbour k. All are arranged as wᵢⱼ = nᵢⱼ / (Σⱼ nᵢⱼ + σᵢ) with no negative term, where σᵢ is what the row sums
 * leave over: the denominator cannot cancel, and constants are reproduced wherever row sums are zero.
 */
public enum Interpolation {
    /** From the strong C neighbours in proportion to aᵢⱼ, as if k were their weighted mean. */
    DIRECT,
    /** From the strong C neighbours, among which aᵢₖ is shared in proportion to aₖⱼ. */
    CLASSICAL,
    /** Extended+i: aᵢₖ is shared among the strong C neighbours of k, and i itself. Reaches distance two. */
    EXTENDED;

    /** {@return the matrix P, with a column for each C point} */
    public CsrMatrix of(StrengthGraph strength, Splitting splitting, Truncation truncation) {
        return of(
                strength,
                splitting,
                truncation,
                this == EXTENDED && LevelInfo.of(strength.matrix()).isSymmetric());
    }

    CsrMatrix of(StrengthGraph strength, Splitting splitting, Truncation truncation, boolean symmetric) {
        CsrMatrix s = strength.filtered();
        if (splitting.size() != s.rows()) {
            throw new IllegalArgumentException(
                    "the splitting has " + splitting.size() + " points, the graph " + s.rows());
        }
        Couplings couplings = Couplings.of(strength, splitting);

        Halo space = Halos.of(couplings.toCoarse());
        CsrMatrix p = RowAssembly.build(s.rows(), space, 2L * s.nonzeros(), () -> {
            Formula formula =
                    switch (this) {
                        case DIRECT -> new DirectFormula(couplings);
                        case CLASSICAL -> new ClassicalFormula(couplings);
                        case EXTENDED -> new ExtendedFormula(couplings, strength.matrix(), symmetric);
                    };
            return (i, out) -> {
                if (couplings.isCoarse(i)) {
                    out.append(couplings.coarseIndex()[i], 1);
                } else {
                    int first = out.size();
                    normalise(out, first, formula.numerators(i, out));
                    Weights.truncate(out, first, truncation.maxWeights(), truncation.threshold());
                }
            };
        });
        return Ghosts.trim(p);
    }

    private static void normalise(RowBuffer row, int first, double leftOver) {
        double denominator = leftOver;
        for (int k = first; k < row.size(); k++) {
            denominator += row.value(k);
        }
        for (int k = first; k < row.size(); k++) {
            row.set(k, row.column(k), row.value(k) / denominator);
        }
    }
}

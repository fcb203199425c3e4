package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;

/**
 * What the interpolation formulas read, for this process's points and their neighbours.
 *
 * @param strong the filtered matrix
 * @param coarseIndex each point's column in P, or a negative number for an F point
 * @param toCoarse for each F point, |aᵢⱼ| of its strong C neighbours, by column of P
 * @param coarseSum the row sums of {@code toCoarse}
 * @param surplus the amount by which the diagonal outweighs the rest of the row, as next to a Dirichlet boundary
 */
record Couplings(CsrMatrix strong, int[] coarseIndex, CsrMatrix toCoarse, double[] coarseSum, double[] surplus) {
    /** An F point hands on at most this many C neighbours, so that a hub cannot make its neighbours' rows dense. */
    private static final Truncation LONGEST = new Truncation(32, 0);

    static Couplings of(StrengthGraph strength, Splitting splitting) {
        Halo halo = Halos.of(strength.filtered());
        CsrMatrix s = Ghosts.rows(strength.filtered(), strength.filtered());
        Halo.Labels coarse = Halos.of(s)
                .ownership()
                .extendLabels(splitting.coarseIndices(), halo.ownership().newSpace(splitting.coarseCount()));
        int[] index = coarse.label();
        double[] coarseSum = new double[s.rows()];
        double[] surplus = new double[s.rows()];
        CsrMatrix toCoarse = RowAssembly.build(s.rows(), coarse.space(), s.nonzeros(), () -> (i, out) -> {
            if (index[i] >= 0) {
                return;
            }
            int first = out.size();
            int size = first;
            double rowSum = 0;
            double offDiagonal = 0;
            double sum = 0;
            out.reserve(s.end(i) - s.start(i));
            for (int k = s.start(i), end = s.end(i); k != end; k++) {
                int j = s.column(k);
                int isCoarse = Branchless.isNotNegative(index[j]);
                out.set(size, index[j], Math.abs(s.value(k)));
                size += isCoarse;
                sum += isCoarse * Math.abs(s.value(k));
                rowSum += s.value(k);
                offDiagonal += j == i ? 0 : s.value(k);
            }
            out.resize(size);
            Weights.truncate(out, first, LONGEST.maxWeights(), LONGEST.threshold());
            coarseSum[i] = sum;
            // Strong entries have the sign opposite to the diagonal's.
            surplus[i] = offDiagonal == 0 ? Math.abs(rowSum) : Math.max(0, offDiagonal < 0 ? rowSum : -rowSum);
        });
        return new Couplings(s, index, toCoarse, coarseSum, surplus);
    }

    boolean isCoarse(int i) {
        return coarseIndex[i] >= 0;
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.PackedMatrix;

/** Stored R and P, laid out for the cycle. */
record PackedTransfer(PackedMatrix r, PackedMatrix p) implements Transfer.Operators {
    PackedTransfer(CsrMatrix r, CsrMatrix p, Precision precision) {
        this(new PackedMatrix(r, precision), new PackedMatrix(p, precision));
    }

    @Override
    public void restrict(double[] fine, double[] coarse) {
        r.apply(fine, coarse);
    }

    @Override
    public void addInterpolated(double[] coarse, double[] fine) {
        p.add(1, coarse, fine);
    }
}

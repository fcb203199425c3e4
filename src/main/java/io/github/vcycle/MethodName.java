package io.github.vcycle;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;

/** What {@link Solver#coarsening} gives for a method that is not multigrid on the whole matrix. It leaves no coarse unknowns. */
record MethodName(String name) implements Coarsening {
    @Override
    public Transfer coarsen(CsrMatrix a) {
        return Transfer.of(new Triplets(a.rows(), 0).toMatrix(), this);
    }

    @Override
    public String toString() {
        return name;
    }
}

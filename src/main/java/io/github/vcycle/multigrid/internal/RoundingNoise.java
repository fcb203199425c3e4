package io.github.vcycle.multigrid.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.RowAssembly;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * Tells the entries of a coarse matrix from rounding error. A coarse entry is a sum with much cancellation; where a
 * singular component has shrunk to one point, nothing but error is left, and dividing by it would ruin the cycle.
 *
 * @param mass for each row, the size of the terms that were summed: |R|·|D|·|P|·1, carried down from the finest level
 */
record RoundingNoise(double[] mass) {
    /** Relative to the mass, what is smaller than this is zero. */
    static final double LEVEL = 2e-15;

    static RoundingNoise ofFinest(CsrMatrix a) {
        double[] mass = a.diagonal();
        Blocks.of(mass.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                mass[i] = Math.abs(mass[i]);
            }
        });
        return new RoundingNoise(mass);
    }

    RoundingNoise coarser(CsrMatrix r, CsrMatrix p) {
        double[] fine = new double[p.rows()];
        Blocks.of(p.rows(), p.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = p.start(i), end = p.end(i); k < end; k++) {
                    fine[i] += Math.abs(p.value(k) * mass[i]);
                }
            }
        });
        double[] whole = r.halo().extend(fine);
        return new RoundingNoise(Vectors.of(r.rows(), i -> {
            double sum = 0;
            for (int k = r.start(i), end = r.end(i); k < end; k++) {
                sum += Math.abs(r.value(k)) * whole[r.column(k)];
            }
            return sum;
        }));
    }

    /** The matrix without the rows and columns whose diagonal is noise. */
    CsrMatrix clean(CsrMatrix a) {
        int[] noisy = new int[a.columns()];
        double count = Blocks.of(a.rows(), a.nonzeros()).sum((from, to) -> {
            int found = 0;
            for (int i = from; i < to; i++) {
                noisy[i] = a.start(i) < a.end(i) && Math.abs(a.get(i, i)) <= LEVEL * mass[i] ? 1 : 0;
                found += noisy[i];
            }
            return found;
        });
        if (!a.halo().ranks().any(count > 0)) {
            return a;
        }
        a.halo().extend(noisy);
        return RowAssembly.build(a.rows(), a.halo(), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i); k < a.end(i) && noisy[i] == 0; k++) {
                if (noisy[a.column(k)] == 0) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }
}

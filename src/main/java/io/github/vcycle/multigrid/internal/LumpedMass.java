package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import java.util.function.IntPredicate;

/**
 * The scale against which a coarse matrix is judged. Ours. A coarse entry is a sum with much cancellation; where a
 * singular component has shrunk to one point, nothing but error is left, and dividing by it would ruin the cycle.
 *
 * @param mass for each row, the size of the terms that were summed: |R|·|D|·|P|·1, carried down from the finest level
 */
record LumpedMass(double[] mass) {
    /** Relative to the mass, what is smaller than this is zero. */
    static final double ROUND_OFF = 2e-15;

    static LumpedMass ofFinest(LevelInfo level) {
        double[] diagonal = level.sharedDiagonal();
        boolean positive = Blocks.of(diagonal.length).sum((from, to) -> {
                    int negative = 0;
                    for (int i = from; i < to; i++) {
                        negative += Branchless.isLess(diagonal[i], 0);
                    }
                    return negative;
                })
                == 0;
        return new LumpedMass(positive ? diagonal : Vectors.of(diagonal.length, i -> Math.abs(diagonal[i])));
    }

    LumpedMass coarser(CsrMatrix r, CsrMatrix p) {
        double[] fine = new double[p.rows()];
        Blocks.of(p.rows(), p.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = p.start(i), end = p.end(i); k < end; k++) {
                    fine[i] += Math.abs(p.value(k) * mass[i]);
                }
            }
        });
        double[] whole = Ghosts.values(r, fine);
        return new LumpedMass(Vectors.of(r.rows(), i -> {
            double sum = 0;
            for (int k = r.start(i), end = r.end(i); k < end; k++) {
                sum += Math.abs(r.value(k)) * whole[r.column(k)];
            }
            return sum;
        }));
    }

    LumpedMass coarser(PiecewiseConstant p) {
        double[] coarse = new double[p.columns()];
        p.restrict(mass, coarse);
        return new LumpedMass(coarse);
    }

    /** The same for R = Pᵀ, in one process. */
    LumpedMass coarser(BlockMatrix p) {
        CsrMatrix graph = p.graph();
        double[] values = p.values();
        int width = p.width();
        double[] coarse = new double[graph.columns() * width];
        for (int i = 0; i < mass.length; i++) {
            int node = i / p.height();
            int offset = i % p.height() * width;
            double sum = 0;
            for (int k = graph.start(node); k != graph.end(node); k++) {
                for (int c = 0; c != width; c++) {
                    sum += Math.abs(values[p.at(k) + offset + c]);
                }
            }
            for (int k = graph.start(node); k != graph.end(node); k++) {
                for (int c = 0; c != width; c++) {
                    coarse[graph.column(k) * width + c] += Math.abs(values[p.at(k) + offset + c]) * sum * mass[i];
                }
            }
        }
        return new LumpedMass(coarse);
    }

    /** The level of a coarse matrix, without the rows and columns whose diagonal is round-off. */
    LevelInfo clean(CsrMatrix a, boolean symmetric) {
        double[] diagonal = a.diagonal();
        IntPredicate roundOff = i -> a.start(i) < a.end(i) && Math.abs(diagonal[i]) <= ROUND_OFF * mass[i];
        if (!Global.any(a, Blocks.of(a.rows()).first(roundOff) >= 0)) {
            return LevelInfo.of(a, diagonal, symmetric);
        }
        double[] kept = Ghosts.values(a, Vectors.of(a.rows(), i -> roundOff.test(i) ? 0 : 1));
        CsrMatrix cleaned = RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i); k < a.end(i); k++) {
                if (kept[i] * kept[a.column(k)] != 0) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
        return LevelInfo.of(cleaned, cleaned.diagonal(), symmetric);
    }

    /** The least Rayleigh quotient of a basis function of the level, which bounds the lowest eigenvalue of D⁻¹A. */
    double leastQuotient(LevelInfo level) {
        double largest = Blocks.of(mass.length).max((from, to) -> {
            double most = 0;
            for (int i = from; i < to; i++) {
                most = level.diagonal(i) == 0 ? most : Math.max(most, mass[i] / Math.abs(level.diagonal(i)));
            }
            return most;
        });
        return 1 / Global.max(level.matrix(), largest);
    }

    /** The lowest eigenvalue of a level's matrix, by inverse iteration. */
    double lowestEigenvalue(CsrMatrix a, LinearOperator inverse) {
        double[] x = Vectors.of(mass.length, i -> 0.5 + Global.noise(a, i));
        double[] load = new double[x.length];
        double growth = 1;
        for (int step = 0; step < 3 && growth > 0; step++) {
            Vectors.scale(1 / growth, x, x);
            Vectors.multiply(mass, x, load);
            inverse.apply(load, x);
            growth = Global.maxAbs(a, x);
        }
        return 1 / growth;
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.stream.IntStream;

/**
 * The unknowns that are held at zero. Their rows of K hold only the diagonal, and something shows that they are not
 * oscillators of their own: the diagonal is 1, or they have no mass, or other rows of K or M still refer to them.
 * A diagonal K has no supports but those without mass.
 */
final class Supports {
    private final double[] held;
    private final int[] rows;
    private final long count;

    private Supports(CsrMatrix k, double[] held) {
        this.held = held;
        rows = IntStream.range(0, held.length).filter(i -> held[i] != 0).toArray();
        count = (long) Global.sum(k, rows.length);
    }

    static Supports of(CsrMatrix k, CsrMatrix m) {
        double[] lone = Vectors.of(k.rows(), i -> isCoupled(k, i) ? 0 : 1);
        double lones = Global.sum(k, Vectors.sumAbs(lone));
        if (lones == 0) {
            return new Supports(k, lone);
        }
        boolean diagonal = lones == Global.rows(k);
        CsrMatrix columns = k.transpose();
        return new Supports(k, Vectors.of(k.rows(), i -> {
            boolean tied = k.get(i, i) != 0 && (isCoupled(columns, i) || isCoupled(m, i));
            return lone[i] != 0 && (m.get(i, i) == 0 || (!diagonal && (k.get(i, i) == 1 || tied))) ? 1 : 0;
        }));
    }

    /** Whether the row has a nonzero off the diagonal. */
    static boolean isCoupled(CsrMatrix a, int i) {
        for (int k = a.start(i); k < a.end(i); k++) {
            if (a.column(k) != i && a.value(k) != 0) {
                return true;
            }
        }
        return false;
    }

    /** How many there are on all ranks. */
    long count() {
        return count;
    }

    boolean holds(int row) {
        return held[row] != 0;
    }

    /** The matrix without their rows and columns. The size stays, so that nodes and hints keep their numbers. */
    CsrMatrix removeFrom(CsrMatrix a) {
        if (count == 0) {
            return a;
        }
        double[] isHeld = Ghosts.values(a, held);
        return RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i); k < a.end(i) && !holds(i); k++) {
                if (isHeld[a.column(k)] == 0) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }

    /** Sets their entries to zero. */
    void clear(double[][] vectors) {
        for (double[] x : vectors) {
            for (int i : rows) {
                x[i] = 0;
            }
        }
    }
}

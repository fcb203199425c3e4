package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;

/** Linear combinations of sparse matrices, whose pattern depends on theirs alone. */
public final class Sums {
    private Sums() {}

    public static CsrMatrix of(double alpha, CsrMatrix a, double beta, CsrMatrix b) {
        Require.oneProcess(a, "adding matrices");
        Require.oneProcess(b, "adding matrices");
        if (a.rows() != b.rows() || a.columns() != b.columns()) {
            throw new IllegalArgumentException("cannot add a " + a + " and a " + b);
        }
        CsrMatrix left = sorted(a);
        CsrMatrix right = sorted(b);
        if (left.hasPatternOf(right)) {
            return left.withValues(Vectors.of(a.nonzeros(), k -> alpha * left.value(k) + beta * right.value(k)));
        }
        return RowAssembly.build(a.rows(), Halos.of(a), (long) a.nonzeros() + b.nonzeros(), () -> (i, out) -> {
            for (int p = left.start(i), q = right.start(i); p < left.end(i) || q < right.end(i); ) {
                int inLeft = p < left.end(i) ? left.column(p) : Integer.MAX_VALUE;
                int inRight = q < right.end(i) ? right.column(q) : Integer.MAX_VALUE;
                double first = inLeft <= inRight ? alpha * left.value(p++) : 0;
                double second = inRight <= inLeft ? beta * right.value(q++) : 0;
                out.append(Math.min(inLeft, inRight), first + second);
            }
        });
    }

    /** The rows of a product are in no order, and transposing sorts them. */
    private static CsrMatrix sorted(CsrMatrix a) {
        int unsorted = Blocks.of(a.rows(), a.nonzeros()).first(i -> {
            for (int k = a.start(i) + 1; k < a.end(i); k++) {
                if (a.column(k) < a.column(k - 1)) {
                    return true;
                }
            }
            return false;
        });
        return unsorted < 0 ? a : a.transpose().transpose();
    }
}

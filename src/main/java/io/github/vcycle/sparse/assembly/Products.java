package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halos;
import org.jspecify.annotations.Nullable;

/** Row-parallel products of sparse matrices. */
public final class Products {
    private Products() {}

    public static CsrMatrix product(CsrMatrix a, CsrMatrix b) {
        requireConforming(a, b);
        CsrMatrix right = Ghosts.rows(a, b);
        CsrMatrix product = RowAssembly.build(a.rows(), Halos.of(right), (long) a.nonzeros() + b.nonzeros(), () -> {
            Accumulator ab = new Accumulator(right.columns());
            return (i, out) -> {
                ab.addProduct(a, i, right);
                ab.moveTo(out);
            };
        });
        return Ghosts.trim(product);
    }

    /** Row i of R·A·P is (row i of R·A)·P, and a row of R·A stays in cache. */
    public static CsrMatrix galerkin(CsrMatrix r, CsrMatrix a, CsrMatrix p) {
        requireConforming(r, a);
        requireConforming(a, p);
        CsrMatrix middle = Ghosts.rows(r, a);
        CsrMatrix right = Ghosts.rows(middle, p);
        int[] label = labels(right);
        CsrMatrix product = RowAssembly.build(r.rows(), Halos.of(right), 4L * a.nonzeros(), () -> {
            Accumulator rap = new Accumulator(right.columns());
            if (label != null) {
                return (i, out) -> {
                    for (int q = r.start(i), end = r.end(i); q != end; q++) {
                        rap.addByLabel(r.value(q), middle, r.column(q), label);
                    }
                    rap.moveTo(out);
                };
            }
            Accumulator ra = new Accumulator(middle.columns());
            return (i, out) -> {
                ra.addProduct(r, i, middle);
                rap.addProduct(ra, right);
                rap.moveTo(out);
            };
        });
        return Ghosts.trim(product);
    }

    /** If P is piecewise constant, the column of each row's single 1, or −1 for an empty row. */
    private static int @Nullable [] labels(CsrMatrix p) {
        if (p.nonzeros() > p.rows()) {
            return null;
        }
        int[] label = new int[p.rows()];
        double others = Blocks.of(p.rows()).sum((from, to) -> {
            for (int i = from; i < to; i++) {
                int k = p.start(i);
                if (k < p.end(i) && (k + 1 < p.end(i) || p.value(k) != 1)) {
                    return 1;
                }
                label[i] = k < p.end(i) ? p.column(k) : -1;
            }
            return 0;
        });
        return others == 0 ? label : null;
    }

    private static void requireConforming(CsrMatrix a, CsrMatrix b) {
        if (Halos.of(a).owned() != b.rows()) {
            throw new IllegalArgumentException("cannot multiply a " + a + " by a " + b);
        }
    }
}

package io.github.vcycle.sparse.internal;

import io.github.vcycle.sparse.CsrMatrix;

/** Row-parallel products of sparse matrices. */
public final class Products {
    private Products() {}

    public static CsrMatrix product(CsrMatrix a, CsrMatrix b) {
        requireConforming(a, b);
        CsrMatrix right = a.halo().appendGhostRows(b);
        CsrMatrix product = RowAssembly.build(a.rows(), right.halo(), (long) a.nonzeros() + b.nonzeros(), () -> {
            Accumulator ab = new Accumulator(right.columns());
            return (i, out) -> {
                addProductRow(a, i, right, ab);
                ab.moveTo(out);
            };
        });
        return product.halo().trim(product);
    }

    /** Row i of R·A·P is (row i of R·A)·P, and a row of R·A stays in cache. */
    public static CsrMatrix galerkin(CsrMatrix r, CsrMatrix a, CsrMatrix p) {
        requireConforming(r, a);
        requireConforming(a, p);
        CsrMatrix middle = r.halo().appendGhostRows(a);
        CsrMatrix right = middle.halo().appendGhostRows(p);
        CsrMatrix product = RowAssembly.build(r.rows(), right.halo(), 4L * a.nonzeros(), () -> {
            Accumulator ra = new Accumulator(middle.columns());
            Accumulator rap = new Accumulator(right.columns());
            return (i, out) -> {
                addProductRow(r, i, middle, ra);
                ra.multiplyInto(right, rap);
                rap.moveTo(out);
            };
        });
        return product.halo().trim(product);
    }

    /** Adds row i of A·B to the sum. */
    public static void addProductRow(CsrMatrix a, int i, CsrMatrix b, Accumulator sum) {
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            sum.addRow(a.value(k), b, a.column(k));
        }
    }

    private static void requireConforming(CsrMatrix a, CsrMatrix b) {
        if (a.halo().owned() != b.rows()) {
            throw new IllegalArgumentException("cannot multiply a " + a + " by a " + b);
        }
    }
}

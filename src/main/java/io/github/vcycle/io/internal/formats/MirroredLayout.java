package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;

/** A matrix of which each pair is listed once, on either side of the diagonal: a(j, i) = mirror·a(i, j). */
record MirroredLayout(ArrayLayout stored, int mirror, int imaginaryMirror, boolean zeroDiagonal)
        implements ArrayLayout {
    static MirroredLayout symmetric(ArrayLayout stored) {
        return new MirroredLayout(stored, 1, 1, false);
    }

    static MirroredLayout skew(ArrayLayout stored) {
        return new MirroredLayout(stored, -1, -1, true);
    }

    static MirroredLayout hermitian(ArrayLayout stored) {
        return new MirroredLayout(stored, 1, -1, false);
    }

    @Override
    public ArrayLayout imaginary() {
        return new MirroredLayout(stored.imaginary(), imaginaryMirror, imaginaryMirror, zeroDiagonal);
    }

    @Override
    public int rows() {
        return stored.rows();
    }

    @Override
    public int columns() {
        return stored.columns();
    }

    @Override
    public CsrMatrix matrix(double[] values) {
        CsrMatrix half = stored.matrix(values);
        Triplets entries = new Triplets(rows(), columns());
        int expected = 0;
        for (int i = 0; i < rows(); i++) {
            for (int k = half.start(i); k < half.end(i); k++) {
                int j = half.column(k);
                if (i == j && zeroDiagonal && half.value(k) != 0) {
                    throw new IllegalArgumentException("found " + half.value(k) + " in row " + (i + 1)
                            + ", expected zeros on the diagonal: the type says skew-symmetric");
                }
                entries.add(i, j, half.value(k));
                if (i != j) {
                    entries.add(j, i, mirror * half.value(k));
                }
                expected += i == j ? 1 : 2;
            }
        }
        CsrMatrix whole = entries.toMatrix();
        if (whole.nonzeros() < expected) {
            throw new IllegalArgumentException(
                    "found " + (expected - whole.nonzeros()) / 2
                            + " pairs on both sides of the diagonal, expected one triangle, as the type says; if the file lists both in full, make its second letter U");
        }
        return whole;
    }
}

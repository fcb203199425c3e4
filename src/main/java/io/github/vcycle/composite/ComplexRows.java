package io.github.vcycle.composite;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * A complex matrix as its real form shows it: row 2·i holds the real part of entry (i, j) in column 2·j, and minus its
 * imaginary part in the next.
 *
 * @param size the magnitudes of the diagonal
 * @param coupling for each row, the sum of |real| + |imaginary| off the diagonal
 */
record ComplexRows(
        CsrMatrix form, double[] realDiagonal, double[] imaginaryDiagonal, double[] size, double[] coupling) {
    static ComplexRows of(SystemMatrix a) {
        return a.derived(ComplexRows.class, () -> of(a.matrix()));
    }

    private static ComplexRows of(CsrMatrix form) {
        int n = form.rows() / 2;
        double[] real = Vectors.of(n, i -> form.get(2 * i, 2 * i));
        double[] imaginary = Vectors.of(n, i -> form.get(2 * i + 1, 2 * i));
        double[] coupling = Vectors.of(n, i -> {
            double sum = 0;
            for (int k = form.start(2 * i), end = form.end(2 * i); k < end; k++) {
                sum += form.column(k) / 2 == i ? 0 : Math.abs(form.value(k));
            }
            return sum;
        });
        return new ComplexRows(
                form, real, imaginary, Vectors.of(n, i -> StrictMath.hypot(real[i], imaginary[i])), coupling);
    }

    int rows() {
        return size.length;
    }

    /** Whether the row is empty, or a Dirichlet or penalty row. */
    boolean isPinned(int i) {
        return coupling[i] <= MatrixProperties.PINNED * size[i];
    }

    /** The real and then the imaginary part of each row's sum. */
    double[] rowSums() {
        return form.times(Vectors.of(form.rows(), k -> 1 - k % 2));
    }

    /** A weighted sum of the two parts and a diagonal, with other diagonal entries in the pinned rows. */
    CsrMatrix combination(double ofReal, double ofImaginary, double[] shift, double[] pinned) {
        return RowAssembly.build(rows(), new NoHalo(rows()), form.nonzeros() / 2, () -> (i, out) -> {
            for (int k = form.start(2 * i), end = form.end(2 * i); k < end; ) {
                int j = form.column(k) / 2;
                double value = j == i ? shift[i] : 0;
                for (; k < end && form.column(k) / 2 == j; k++) {
                    value += (form.column(k) % 2 == 0 ? ofReal : -ofImaginary) * form.value(k);
                }
                value = j == i && isPinned(i) ? pinned[i] : value;
                if (value != 0) {
                    out.append(j, value);
                }
            }
        });
    }
}

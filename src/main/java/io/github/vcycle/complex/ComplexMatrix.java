package io.github.vcycle.complex;

import io.github.vcycle.complex.internal.ComplexArrays;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Capacity;
import io.github.vcycle.sparse.internal.Patterns;
import io.github.vcycle.sparse.internal.Require;
import java.util.function.IntPredicate;

/** An immutable sparse complex matrix: two real ones on one pattern, whose columns increase along each row. */
public final class ComplexMatrix {
    private final CsrMatrix real;
    private final CsrMatrix imaginary;

    private ComplexMatrix(CsrMatrix real, CsrMatrix imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    /**
     * {@return the matrix real + i·imaginary} The parts may have different patterns.
     *
     * @throws IllegalArgumentException if they differ in shape, or are spread over ranks
     */
    public static ComplexMatrix of(CsrMatrix real, CsrMatrix imaginary) {
        Require.oneProcess(real, "a complex system");
        Require.oneProcess(imaginary, "a complex system");
        if (real.rows() != imaginary.rows() || real.columns() != imaginary.columns()) {
            throw new IllegalArgumentException(
                    "the real part is a " + real + ", but the imaginary part is a " + imaginary);
        }
        return Patterns.same(real, imaginary) && isSorted(real) && isSorted(imaginary)
                ? new ComplexMatrix(real, imaginary)
                : new ComplexMatrix(padded(real, imaginary), padded(imaginary, real));
    }

    private static boolean isSorted(CsrMatrix a) {
        IntPredicate unsorted = i -> {
            int k = a.start(i) + 1;
            while (k < a.end(i) && a.column(k - 1) < a.column(k)) {
                k++;
            }
            return k < a.end(i);
        };
        return Blocks.of(a.rows(), a.nonzeros()).first(unsorted) < 0;
    }

    /** A, with a stored zero wherever only the other has an entry. */
    private static CsrMatrix padded(CsrMatrix a, CsrMatrix other) {
        int[] rowStart = new int[a.rows() + 1];
        int[] column = new int[Capacity.requireFits((long) a.nonzeros() + other.nonzeros())];
        double[] value = new double[column.length];
        int count = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                column[count] = a.column(k);
                value[count++] = a.value(k);
            }
            for (int k = other.start(i); k < other.end(i); k++) {
                column[count++] = other.column(k);
            }
            rowStart[i + 1] = count;
        }
        return CsrMatrix.wrap(a.rows(), a.columns(), rowStart, column, value);
    }

    /** {@return the number of rows} */
    public int rows() {
        return real.rows();
    }

    /** {@return the number of columns} */
    public int columns() {
        return real.columns();
    }

    /** {@return the number of stored complex entries} */
    public int nonzeros() {
        return real.nonzeros();
    }

    /** {@return the real part, on the pattern of the whole} */
    public CsrMatrix real() {
        return real;
    }

    /** {@return the imaginary part, on the pattern of the whole} */
    public CsrMatrix imaginary() {
        return imaginary;
    }

    /** {@return the product of this matrix and x} */
    public ComplexVector times(ComplexVector x) {
        if (x.length() != columns()) {
            throw new IllegalArgumentException(
                    "the vector has " + x.length() + " entries, but the matrix has " + columns() + " columns");
        }
        double[] y = new double[2 * rows()];
        ComplexArrays.multiply(real, imaginary, x.interleaved(), y);
        return new ComplexVector(y);
    }

    @Override
    public String toString() {
        return "complex " + real;
    }
}

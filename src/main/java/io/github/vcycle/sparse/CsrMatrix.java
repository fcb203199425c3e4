package io.github.vcycle.sparse;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.assembly.Products;
import io.github.vcycle.sparse.assembly.Submatrices;
import io.github.vcycle.sparse.assembly.Sums;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An immutable sparse matrix in compressed sparse row form, with zero-based indices. Row i is visited by
 *
 * <pre>{@code
 * for (int k = a.start(i); k < a.end(i); k++) {
 *     use(a.column(k), a.value(k));
 * }
 * }</pre>
 *
 * <p>A row holds each column at most once. Columns increase along a row, except in products and in the levels of a
 * hierarchy, where sorting would only cost time. Zeros that were given stay stored, so that a pattern outlives its
 * values.
 */
public final class CsrMatrix implements LinearOperator {
    /** The most rows, columns or stored entries that a matrix can have: about the length of the longest array. */
    public static final int MAX_SIZE = Integer.MAX_VALUE - 15;

    static {
        Halos.grant(new Halos.Access() {
            @Override
            public Halo halo(CsrMatrix a) {
                return a.halo;
            }

            @Override
            public CsrMatrix matrix(Halo halo, int[] rowStart, int[] column, double[] value) {
                return new CsrMatrix(halo, rowStart, column, value);
            }

            @Override
            public CsrMatrix renumbered(CsrMatrix a, Halo newHalo, int[] newColumn) {
                return a.renumbered(newHalo, newColumn);
            }
        });
    }

    private final Halo halo;
    private final int[] rowStart;
    private final int[] column;
    private final double[] value;

    private CsrMatrix(Halo halo, int[] rowStart, int[] column, double[] value) {
        this.halo = halo;
        this.rowStart = rowStart;
        this.column = column;
        this.value = value;
    }

    /**
     * A matrix from a copy of CSR arrays. Columns may come in any order; duplicates are summed.
     *
     * @param rowStart where each row begins in the other two arrays, then the number of entries: rows + 1 numbers
     * @throws IllegalArgumentException if the arrays do not describe such a matrix or a value is not finite
     */
    public static CsrMatrix of(int rows, int columns, int[] rowStart, int[] column, double[] value) {
        return wrap(rows, columns, rowStart.clone(), column.clone(), value.clone());
    }

    /**
     * Like {@link #of}, but without the copy: the matrix takes the arrays over and may reorder them, and the caller
     * must not touch them again.
     */
    public static CsrMatrix wrap(int rows, int columns, int[] rowStart, int[] column, double[] value) {
        return CsrArrays.validated(rows, columns, rowStart, column, value);
    }

    /** A matrix from (row, column, value) triplets in any order; duplicates are summed. See also {@link Triplets}. */
    public static CsrMatrix fromTriplets(int rows, int columns, int[] row, int[] column, double[] value) {
        if (row.length != column.length || row.length != value.length) {
            throw new IllegalArgumentException("the triplet arrays differ in length: " + row.length + " rows, "
                    + column.length + " columns and " + value.length + " values");
        }
        return CsrArrays.fromTriplets(rows, columns, row.length, row, column, value);
    }

    /** {@return the identity matrix of this size} */
    public static CsrMatrix identity(int size) {
        CsrArrays.requireShape(size, size);
        return ofDiagonal(Vectors.of(size, i -> 1));
    }

    /**
     * {@return the square matrix with a copy of these entries on its diagonal}
     *
     * @throws IllegalArgumentException if an entry is not finite
     */
    public static CsrMatrix ofDiagonal(double[] diagonal) {
        int size = diagonal.length;
        return wrap(
                size,
                size,
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                diagonal.clone());
    }

    /**
     * {@return α·A + β·B} Whatever either matrix stores is stored, even where the sum is zero.
     *
     * @throws IllegalArgumentException if the matrices differ in shape, or an entry of the sum is not finite
     */
    public static CsrMatrix sum(double alpha, CsrMatrix a, double beta, CsrMatrix b) {
        CsrMatrix sum = Sums.of(alpha, a, beta, b);
        CsrArrays.requireFinite(sum);
        return sum;
    }

    private CsrMatrix renumbered(Halo newHalo, int[] newColumn) {
        int[] moved = new int[nonzeros()];
        Blocks.of(moved.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                moved[k] = newColumn[column[k]];
            }
        });
        return new CsrMatrix(newHalo, rowStart, moved, value);
    }

    /**
     * {@return a matrix that shares this pattern and has other values} The array is neither copied nor checked, and the
     * caller must not touch it again.
     *
     * @param values a finite number for each of the {@link #nonzeros} positions, in the order of {@link #value(int)}
     */
    public CsrMatrix withValues(double[] values) {
        return new CsrMatrix(halo, rowStart, column, values);
    }

    /**
     * Not part of the API: whether the other matrix stores the same columns in the same places.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag")
    public boolean hasPatternOf(CsrMatrix other) {
        return Arrays.equals(rowStart, other.rowStart)
                && (column == other.column || Arrays.equals(column, 0, nonzeros(), other.column, 0, nonzeros()));
    }

    /** {@return the number of rows} */
    public int rows() {
        return rowStart.length - 1;
    }

    /** {@return the number of columns} */
    public int columns() {
        return halo.size();
    }

    /** {@return the number of stored entries} */
    public int nonzeros() {
        return rowStart[rows()];
    }

    /** {@return the position of the row's first entry} */
    public int start(int row) {
        return rowStart[row];
    }

    /** {@return the position after the row's last entry} */
    public int end(int row) {
        return rowStart[row + 1];
    }

    /** {@return the column of the entry at a position} */
    public int column(int position) {
        return column[position];
    }

    /** {@return the value of the entry at a position} */
    public double value(int position) {
        return value[position];
    }

    /** {@return the entry a(i, j), zero if it is not stored} Takes time in proportion to the row's length. */
    public double get(int i, int j) {
        Objects.checkIndex(j, columns());
        for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
            if (column[k] == j) {
                return value[k];
            }
        }
        return 0;
    }

    /** {@return a new array of the entries a(i, i)} */
    public double[] diagonal() {
        double[] diagonal = new double[Math.min(rows(), columns())];
        Blocks.of(diagonal.length, nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                diagonal[i] = get(i, i);
            }
        });
        return diagonal;
    }

    @Override
    public void apply(double[] x, double[] y) {
        Vectors.requireOperands(x, halo.owned(), y, rows());
        double[] whole = halo.extend(x);
        Blocks.of(rows(), nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
                    sum += value[k] * whole[column[k]];
                }
                y[i] = sum;
            }
        });
    }

    /** {@return a new array holding A·x} */
    public double[] times(double[] x) {
        double[] y = new double[rows()];
        apply(x, y);
        return y;
    }

    /** {@return the product A·B} Entries that cancel exactly are not stored. */
    public CsrMatrix times(CsrMatrix b) {
        return Products.product(this, b);
    }

    /** {@return the Galerkin product R·A·P, where A is this matrix} Neither R·A nor A·P is stored on the way. */
    public CsrMatrix galerkin(CsrMatrix r, CsrMatrix p) {
        return Products.galerkin(r, this, p);
    }

    /**
     * {@return the entries in these rows and columns, in the order given}
     *
     * @throws IllegalArgumentException if an index is out of range, or a column is named twice
     */
    public CsrMatrix submatrix(int[] rows, int[] columns) {
        return Submatrices.of(this, rows, columns);
    }

    /** {@return the transpose} */
    public CsrMatrix transpose() {
        return halo.rowExchange().transpose(this);
    }

    /**
     * {@return the symmetric matrix of which this one is a triangle} The triangle may be one of blocks of up to 64 rows,
     * whose diagonal blocks are whole and symmetric.
     *
     * @throws IllegalArgumentException if the matrix is not square, or is no such triangle
     */
    public CsrMatrix mirrored() {
        return Symmetry.mirrored(this);
    }

    /** {@return diag(left)·A·diag(right)} */
    public CsrMatrix scaled(double[] left, double[] right) {
        Vectors.requireLength("the row scaling", left, rows());
        Vectors.requireLength("the column scaling", right, halo.owned());
        double[] wholeRight = halo.extend(right);
        double[] scaled = new double[nonzeros()];
        Blocks.of(rows(), nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
                    scaled[k] = left[i] * value[k] * wholeRight[column[k]];
                }
            }
        });
        return new CsrMatrix(halo, rowStart, column, scaled);
    }

    /** {@return factor·A} */
    public CsrMatrix scaled(double factor) {
        return new CsrMatrix(halo, rowStart, column, Vectors.scaled(factor, value));
    }

    @Override
    public String toString() {
        return rows() + " x " + columns() + " matrix with " + nonzeros() + " nonzeros";
    }
}

package io.github.vcycle.complex.internal;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** What the entries of a square complex matrix show: its diagonal, the rows that fix their unknown, and its symmetry. */
public final class Structure {

    final ComplexMatrix matrix;
    final double[] realDiagonal;
    final double[] imaginaryDiagonal;

    /** The magnitudes of the diagonal. */
    final double[] size;

    /** For each row, the sum of |real| + |imaginary| off the diagonal. */
    final double[] coupling;

    public Structure(ComplexMatrix c) {
        matrix = c;
        CsrMatrix a = c.real();
        CsrMatrix b = c.imaginary();
        realDiagonal = a.diagonal();
        imaginaryDiagonal = b.diagonal();
        size = Vectors.of(c.rows(), i -> StrictMath.hypot(realDiagonal[i], imaginaryDiagonal[i]));
        coupling = Vectors.of(c.rows(), i -> {
            double sum = 0;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                sum += a.column(k) == i ? 0 : Math.abs(a.value(k)) + Math.abs(b.value(k));
            }
            return sum;
        });
    }

    /** Whether the row is empty, or a Dirichlet or penalty row. */
    boolean isPinned(int i) {
        return coupling[i] <= MatrixProperties.PINNED * size[i];
    }

    public long zeroDiagonals() {
        return Arrays.stream(size).filter(d -> d == 0).count();
    }

    boolean isReal() {
        CsrMatrix b = matrix.imaginary();
        return Blocks.of(b.nonzeros()).first(k -> b.value(k) != 0) < 0;
    }

    /** Whether all entries off the diagonal, of which there are some, lie on one side of it. */
    boolean isTriangular() {
        return hasEntryOnSide(1) != hasEntryOnSide(-1);
    }

    private boolean hasEntryOnSide(int side) {
        return Symmetry.hasEntryOnSide(matrix.real(), side) || Symmetry.hasEntryOnSide(matrix.imaginary(), side);
    }

    /** Whether C = Cᵀ to ten digits, if need be once the rows that hold only a diagonal are eliminated. */
    public boolean isSymmetric(boolean eliminating) {
        return mirrors(1, eliminating);
    }

    /** The same for C = Cᴴ. */
    public boolean isHermitian(boolean eliminating) {
        return mirrors(-1, eliminating);
    }

    private boolean mirrors(int sign, boolean eliminating) {
        CsrMatrix a = matrix.real();
        CsrMatrix b = matrix.imaginary();
        double[] root = Vectors.of(a.rows(), i -> Math.sqrt(size[i]));
        IntPredicate differs = i -> {
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                int j = a.column(k);
                int m = position(a, j, i);
                double gap = Math.abs(a.value(k) - (m < 0 ? 0 : a.value(m)))
                        + Math.abs(b.value(k) - (m < 0 ? 0 : sign * b.value(m)));
                // An entry that cancelled to rounding error in the assembly has no digits to compare.
                double scale = Math.abs(a.value(k)) + Math.abs(b.value(k)) + 1e-4 * root[i] * root[j];
                boolean eliminated = eliminating && coupling[j] == 0 && size[j] > 0 && j != i;
                if (gap > Symmetry.TOLERANCE * scale && !eliminated) {
                    return true;
                }
            }
            return false;
        };
        return Blocks.of(a.rows(), a.nonzeros()).first(differs) < 0;
    }

    /** Where entry (i, j) is stored, or −1. */
    private static int position(CsrMatrix a, int i, int j) {
        int low = a.start(i);
        int high = a.end(i);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (a.column(middle) < j) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < a.end(i) && a.column(low) == j ? low : -1;
    }
}

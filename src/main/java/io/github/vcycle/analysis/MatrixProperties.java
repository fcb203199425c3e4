package io.github.vcycle.analysis;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one pass over every row, and one more for symmetry, finds out about a square matrix.
 *
 * @param matrix the matrix without its stored zeros
 * @param parts 2 for the real form of a complex matrix, whose rows are named by the complex row; otherwise 1
 * @param pinned the rows that fix their unknown by themselves: Dirichlet and penalty rows
 * @param empty the rows without any entry
 * @param smallestDiagonal in magnitude, empty rows aside
 * @param zeroDiagonal names the first row that has entries but no diagonal
 */
public record MatrixProperties(
        CsrMatrix matrix,
        int parts,
        double[] diagonal,
        int[] pinned,
        int[] empty,
        double smallestDiagonal,
        double largestDiagonal,
        boolean hasPositiveDiagonal,
        boolean hasNegativeDiagonal,
        Lazy<Boolean> symmetry,
        Optional<String> zeroDiagonal) {
    /** A row fixes its unknown if the rest of it is at most this share of the diagonal. */
    public static final double PINNED = 1e-8;

    /** Reads the matrix, or refuses one that is not square or not finite. */
    public static MatrixProperties of(CsrMatrix a) {
        return of(a, 1);
    }

    public static MatrixProperties of(CsrMatrix a, int parts) {
        if (a.rows() != Halos.of(a).owned()) {
            throw new IllegalArgumentException(Require.notSquare(a.rows(), a.columns()));
        }
        double[] diagonal = new double[a.rows()];
        Blocks blocks = Blocks.of(a.rows(), a.nonzeros());
        List<Range> ranges = blocks.map(block -> new Range(a, blocks.start(block), blocks.end(block), diagonal));
        if (Global.any(a, ranges.stream().anyMatch(range -> range.hasZero))) {
            return of(withoutZeros(a), parts);
        }
        Range all = new Range(ranges);
        Require.none(
                Global.ranks(a),
                name(a, parts, all.notFinite)
                        .map(row -> "the entries of " + row + " do not have a finite sum; scale the matrix down"));
        return new MatrixProperties(
                a,
                parts,
                diagonal,
                all.pinned.build().toArray(),
                all.empty.build().toArray(),
                Global.min(a, all.smallest),
                Global.max(a, all.largest),
                Global.any(a, all.hasPositive),
                Global.any(a, all.hasNegative),
                new Lazy<>(() -> Symmetry.holds(a, diagonal)),
                Global.first(a, name(a, parts, all.zeroDiagonal)));
    }

    private static Optional<String> name(CsrMatrix a, int parts, int row) {
        return row == Range.NONE
                ? Optional.empty()
                : Optional.of("row " + (Global.index(a, row) / parts + 1) + " (counting from 1)");
    }

    /** The user's number for a row or a column of this rank, counting from 1. */
    public long number(int index) {
        return Global.index(matrix, index) / parts + 1;
    }

    public boolean symmetric() {
        return symmetry.get();
    }

    /** The matrix as a level of single unknowns. */
    public LevelInfo level() {
        return LevelInfo.of(matrix, diagonal, symmetric());
    }

    /** The largest diagonal entry over the smallest. */
    public double spread() {
        return Math.max(1, largestDiagonal / smallestDiagonal);
    }

    /** A diagonal of both signs proves a symmetric matrix indefinite. */
    public boolean mixedSigns() {
        return hasPositiveDiagonal && hasNegativeDiagonal;
    }

    /** Whether the matrix is symmetric and its diagonal has one sign, so that it may be definite. */
    public boolean mayBeDefinite() {
        return !mixedSigns() && zeroDiagonal.isEmpty() && symmetric();
    }

    /** Whether the entries off the diagonal, of which there are some, all lie on one side of it. */
    public boolean triangular() {
        return parts == 1
                ? Symmetry.isOneTriangle(matrix)
                : Symmetry.hasEntryOnSide(matrix, 1, parts) != Symmetry.hasEntryOnSide(matrix, -1, parts);
    }

    private static CsrMatrix withoutZeros(CsrMatrix a) {
        return RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                if (a.value(k) != 0) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }

    /** The properties of one block of rows. */
    private static final class Range {
        static final int NONE = Integer.MAX_VALUE;

        final IntStream.Builder pinned = IntStream.builder();
        final IntStream.Builder empty = IntStream.builder();
        int notFinite = NONE;
        int zeroDiagonal = NONE;
        double smallest = Double.MAX_VALUE;
        double largest;
        boolean hasPositive;
        boolean hasNegative;
        boolean hasZero;

        Range(List<Range> ranges) {
            for (Range range : ranges) {
                range.pinned.build().forEach(pinned);
                range.empty.build().forEach(empty);
                notFinite = Math.min(notFinite, range.notFinite);
                zeroDiagonal = Math.min(zeroDiagonal, range.zeroDiagonal);
                smallest = Math.min(smallest, range.smallest);
                largest = Math.max(largest, range.largest);
                hasPositive |= range.hasPositive;
                hasNegative |= range.hasNegative;
            }
        }

        Range(CsrMatrix a, int from, int to, double[] diagonal) {
            WarmUp.inPieces(from, to, (first, last) -> {
                for (int i = first; i < last; i++) {
                    diagonal[i] = row(a, i);
                }
            });
        }

        private double row(CsrMatrix a, int i) {
            double diagonal = 0;
            double total = 0;

            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                double value = a.value(k);
                total += 0.25 * Math.abs(value);

                if (value == 0) {
                    hasZero = true;
                } else if (a.column(k) == i) {
                    diagonal = value;
                }
            }

            double size = Math.abs(diagonal);
            if (!Double.isFinite(total)) {
                notFinite = Math.min(notFinite, i);
            } else if (a.start(i) == a.end(i)) {
                empty.add(i);
            } else if (size == 0) {
                zeroDiagonal = Math.min(zeroDiagonal, i);
            } else {
                smallest = size < smallest ? size : smallest;
                largest = size > largest ? size : largest;
                // The sign of a row that holds only its diagonal matters to no method.
                boolean coupled = a.end(i) - a.start(i) > 1;
                hasPositive |= coupled && diagonal > 0;
                hasNegative |= coupled && diagonal < 0;
                if (total <= (1 + PINNED) * 0.25 * size) {
                    pinned.add(i);
                }
            }
            return diagonal;
        }
    }
}

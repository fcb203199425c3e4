package io.github.vcycle.analysis;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one pass over every row, and one more for symmetry, finds out about a square matrix.
 *
 * @param matrix the matrix without its stored zeros
 * @param pinned the rows that fix their unknown by themselves: Dirichlet and penalty rows
 * @param smallestDiagonal in magnitude, empty rows aside
 * @param symmetric whether the matrix is symmetric once the rows that hold only a diagonal are eliminated
 * @param zeroDiagonal names the first row that has entries but no diagonal
 */
public record MatrixProperties(
        CsrMatrix matrix,
        double[] diagonal,
        int[] pinned,
        double smallestDiagonal,
        double largestDiagonal,
        boolean hasPositiveDiagonal,
        boolean hasNegativeDiagonal,

        boolean symmetric,
        Optional<String> zeroDiagonal) {
    /** A row fixes its unknown if the rest of it is at most this share of the diagonal. */
    public static final double PINNED = 1e-8;

    /** Reads the matrix, or refuses one that is not square or not finite. */
    public static MatrixProperties of(CsrMatrix a) {
        if (a.rows() != a.halo().owned()) {
            throw new IllegalArgumentException(Require.notSquare(a.rows(), a.columns()));
        }
        double[] diagonal = new double[a.rows()];
        Blocks blocks = Blocks.of(a.rows(), a.nonzeros());
        List<Part> parts = blocks.map(block -> new Part(a, blocks.start(block), blocks.end(block), diagonal));
        if (Global.any(a, parts.stream().anyMatch(part -> part.hasZero))) {
            return of(withoutZeros(a));
        }
        Require.none(
                Global.ranks(a),
                parts.stream().flatMap(part -> part.fault.stream()).findFirst());

        int[] pinned = parts.stream().flatMapToInt(part -> part.pinned.build()).toArray();

        return new MatrixProperties(
                a,
                diagonal,
                pinned,
                Global.min(
                        a,
                        parts.stream().mapToDouble(part -> part.smallest).min().orElse(Double.MAX_VALUE)),
                Global.max(
                        a,
                        parts.stream().mapToDouble(part -> part.largest).max().orElse(0)),
                Global.any(a, parts.stream().anyMatch(part -> part.hasPositive)),
                Global.any(a, parts.stream().anyMatch(part -> part.hasNegative)),
                Symmetry.holds(a, diagonal),
                Global.first(
                        a,
                        parts.stream()
                                .flatMap(part -> part.zeroDiagonal.stream())
                                .findFirst()));
    }

    /** The matrix as a level of single unknowns. */
    public LevelInfo level() {
        return LevelInfo.of(matrix, diagonal, symmetric);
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
        return symmetric && !mixedSigns() && zeroDiagonal.isEmpty();
    }

    /** Whether the entries off the diagonal, of which there are some, all lie on one side of it. */
    public boolean triangular() {
        return (!symmetric || Global.any(matrix, pinned.length > 0))
                && Symmetry.hasEntryOnSide(matrix, 1) != Symmetry.hasEntryOnSide(matrix, -1);
    }

    private static CsrMatrix withoutZeros(CsrMatrix a) {
        return RowAssembly.build(a.rows(), a.halo(), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                if (a.value(k) != 0) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }

    /** The properties of one block of rows. */
    private static final class Part {
        final IntStream.Builder pinned = IntStream.builder();
        Optional<String> fault = Optional.empty();
        Optional<String> zeroDiagonal = Optional.empty();
        double smallest = Double.MAX_VALUE;
        double largest;
        boolean hasPositive;
        boolean hasNegative;
        boolean hasZero;

        Part(CsrMatrix a, int from, int to, double[] diagonal) {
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
                fault = fault.or(() -> Optional.of(
                        "the entries of " + name(a, i) + " do not have a finite sum; scale the matrix down"));
            } else if (size == 0 && total > 0) {
                zeroDiagonal = zeroDiagonal.or(() -> Optional.of(name(a, i)));
            } else if (size > 0) {
                smallest = size < smallest ? size : smallest;
                largest = size > largest ? size : largest;
                // A row that holds only its diagonal is eliminated, whatever its sign.
                boolean coupled = a.end(i) - a.start(i) > 1;
                hasPositive |= coupled && diagonal > 0;
                hasNegative |= coupled && diagonal < 0;
                if (total <= (1 + PINNED) * 0.25 * size) {
                    pinned.add(i);
                }
            }
            return diagonal;
        }

        private static String name(CsrMatrix a, int i) {
            return "row " + (Global.index(a, i) + 1) + " (counting from 1)";
        }
    }
}

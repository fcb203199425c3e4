package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tests of whether a square matrix equals its transpose, to within rounding. */
public final class Symmetry {
    /** The relative difference up to which two entries are equal. */
    public static final double TOLERANCE = 1e-10;

    /** More unknowns than a node has: larger blocks are fields, and their triangle is a coupling in one direction. */
    private static final int LARGEST_BLOCK = 64;

    private Symmetry() {}

    /**
     * Tests in one pass, without a transpose: Σ sign(uᵢ − uⱼ)·uᵢ·aᵢⱼ·uⱼ vanishes for a symmetric matrix, and for
     * almost no random u otherwise. Scaling u by |aᵢᵢ|^−½ lets small rows count as much as large ones.
     *
     * <p>A row that holds only its diagonal is eliminated, so its column need not match. That of an empty row must.
     */
    public static boolean holds(CsrMatrix a, double[] diagonal) {
        double largest = Global.maxAbs(a, diagonal);
        double[] own = new double[a.rows()];
        Blocks.of(own.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                own[i] = (0.5 + Global.noise(a, i)) * scale(a, diagonal, i, largest);
            }
        });
        double[] u = Ghosts.values(a, own);
        double skew = Blocks.of(a.rows(), a.nonzeros()).sum((from, to) -> {
            double[] total = {0};
            WarmUp.inPieces(from, to, (first, last) -> {
                for (int i = first; i < last; i++) {
                    double sum = 0;
                    for (int k = a.start(i), end = a.end(i); k != end; k++) {
                        double other = u[a.column(k)];
                        sum += a.value(k) * Math.copySign(other, u[i] - other);
                    }
                    total[0] += u[i] * (sum - diagonal[i] * u[i]);
                }
            });
            return total[0];
        });
        return Math.abs(Global.sum(a, skew)) <= TOLERANCE * Math.sqrt(Global.rows(a));
    }

    private static double scale(CsrMatrix a, double[] diagonal, int i, double largestDiagonal) {
        if (diagonal[i] != 0) {
            return a.end(i) - a.start(i) == 1 ? 0 : 1 / Math.sqrt(Math.abs(diagonal[i]));
        }
        double largest = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            largest = Math.max(largest, Math.abs(a.value(k)));
        }
        largest = largest > 0 ? largest : largestDiagonal;
        return largest > 0 ? 1 / Math.sqrt(largest) : 1;
    }

    /** Whether an entry that is not zero lies above the diagonal (side 1) or below it (side −1). */
    public static boolean hasEntryOnSide(CsrMatrix a, int side) {
        return hasEntryOnSide(a, side, 1);
    }

    /** The same for a diagonal of blocks of this size. */
    public static boolean hasEntryOnSide(CsrMatrix a, int side, int block) {
        boolean found = false;
        for (int i = 0; i < a.rows() && !found; i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                found |= a.value(k) != 0 && side(a, i, k, block) == side;
            }
        }
        return Global.any(a, found);
    }

    /** Where row i's entry at position k lies: above the diagonal blocks (1), in one (0) or below them (−1). */
    private static int side(CsrMatrix a, int i, int k, int block) {
        return Long.signum(Global.index(a, a.column(k)) / block - Global.index(a, i) / block);
    }

    /**
     * Whether the matrix looks like half of a symmetric one: it has entries on just one side of the diagonal, or of a
     * diagonal of symmetric blocks, as PETSc's SBAIJ saves it.
     */
    public static boolean isOneTriangle(CsrMatrix a) {
        return triangleBlock(a) > 0;
    }

    /** The size of the diagonal blocks of such a half, or 0. */
    private static int triangleBlock(CsrMatrix a) {
        long rows = (long) Global.rows(a);
        for (int block = 1; block <= LARGEST_BLOCK && block < rows; block++) {
            if (rows % block == 0
                    && hasEntryOnSide(a, 1, block) != hasEntryOnSide(a, -1, block)
                    && (block == 1 || hasSymmetricBlocks(a, block))) {
                return block;
            }
        }
        return 0;
    }

    private static boolean hasSymmetricBlocks(CsrMatrix a, int block) {
        IntPredicate differs = i -> IntStream.range(a.start(i), a.end(i))
                .filter(k -> a.column(k) < a.rows() && side(a, i, k, block) == 0)
                .anyMatch(k -> Math.abs(a.value(k) - a.get(a.column(k), i)) > TOLERANCE * Math.abs(a.value(k)));
        return !Global.any(a, IntStream.range(0, a.rows()).anyMatch(differs));
    }

    /** A + Aᵀ − D for a triangular A, where D is the diagonal or the diagonal blocks. */
    public static CsrMatrix mirrored(CsrMatrix a) {
        Require.oneProcess(a, "mirroring");
        int block = a.rows() != a.columns() ? 0 : hasEntryOnSide(a, 1) && hasEntryOnSide(a, -1) ? triangleBlock(a) : 1;
        if (block == 0) {
            throw new IllegalArgumentException("only a square matrix that is triangular, or block triangular with"
                    + " symmetric diagonal blocks, can be mirrored, and this " + a + " is neither");
        }
        Triplets both = new Triplets(a.rows(), a.rows());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                both.add(i, a.column(k), a.value(k));
                if (side(a, i, k, block) != 0) {
                    both.add(a.column(k), i, a.value(k));
                }
            }
        }
        return both.toMatrix();
    }

    /** Describes the first entry that differs from its mirror image, if there is one. Rows count from 1. */
    public static Optional<String> firstViolation(CsrMatrix a) {
        CsrMatrix t = a.transpose();
        Map<Long, Double> mirror = new HashMap<>();
        for (int i = 0; i < a.rows(); i++) {
            mirror.clear();
            for (int k = t.start(i); k < t.end(i); k++) {
                mirror.put(Global.index(t, t.column(k)), t.value(k));
            }
            for (int k = a.start(i); k < a.end(i); k++) {
                long j = Global.index(a, a.column(k));
                double other = mirror.getOrDefault(j, 0.0);
                if (Math.abs(a.value(k) - other) > TOLERANCE * Math.abs(a.value(k))) {
                    long row = Global.index(a, i) + 1;
                    return Global.first(
                            a,
                            Optional.of("entry (" + row + ", " + (j + 1) + ") is " + a.value(k) + " and entry ("
                                    + (j + 1) + ", " + row + ") is " + other + ", counting from 1"));
                }
            }
            // Clearing a map costs its capacity, which a dense row would leave large.
            mirror = mirror.size() > 256 ? new HashMap<>() : mirror;
        }
        return Global.first(a, Optional.empty());
    }
}

package io.github.vcycle.nullspace;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The null space of a matrix, as far as given candidates span it: on each connected component, those candidates that
 * the matrix annihilates there, made orthonormal.
 *
 * @param basis vectors that are each a unit vector or zero on every component
 */
public record NullSpace(Components components, List<double[]> basis) {
    /** A row annihilates a vector if its terms cancel to this fraction. */
    static final double CANCELS = 1e-13;

    /** A prime, so that the seeds meet every kind of unknown. */
    private static final int SEED_STRIDE = 61;

    /**
     * The vectors that a level's matrix or its transpose m might annihilate, as functions of the column of m: the
     * constants, the translations of its nodes, its near-null space, and any others.
     */
    public static List<IntToDoubleFunction> candidates(LevelInfo level, CsrMatrix m, List<double[]> others) {
        List<IntToDoubleFunction> candidates = new ArrayList<>(List.of(j -> 1));
        int size = level.blockSize();
        for (int kind = 0; kind < size && size > 1; kind++) {
            int shifted = kind;
            candidates.add(j -> Global.index(m, j) % size == shifted ? 1 : 0);
        }
        for (double[] vector : Stream.concat(others.stream(), Arrays.stream(level.nearNullSpace()))
                .toList()) {
            double[] whole = Ghosts.values(m, vector);
            candidates.add(j -> whole[j]);
        }
        return candidates;
    }

    /** Finds the null space among the candidates. */
    public static Optional<NullSpace> find(CsrMatrix a, List<IntToDoubleFunction> candidates) {
        return find(a, candidates, CANCELS);
    }

    /** Finds the space on which the terms of every row cancel to this fraction. */
    public static Optional<NullSpace> find(CsrMatrix a, List<IntToDoubleFunction> candidates, double fraction) {
        Components components = null;
        List<double[]> found = new ArrayList<>();
        for (IntToDoubleFunction candidate : candidates) {
            boolean[] anchored = anchored(a, candidate, fraction);
            if (!Global.any(a, marks(anchored, a.rows()) < a.rows())) {
                continue;
            }
            components = components == null ? Components.of(a) : components;
            int[] of = components.of();
            double[] flags = Vectors.of(a.rows(), i -> anchored[i] ? 1 : 0);
            double[] anchors = components.dots(flags, flags);
            found.add(Vectors.of(a.rows(), i -> anchors[of[i]] == 0 ? candidate.applyAsDouble(i) : 0));
        }
        return components == null
                ? Optional.empty()
                : Optional.of(spannedBy(components, found)).filter(space -> !space.basis.isEmpty());
    }

    /**
     * Marks rows that do not annihilate v, and rows with a marked neighbour. Marks spread from a few tested rows in a
     * sweep each way. In most regular matrices that reaches every row, and the components are never needed.
     */
    private static boolean[] anchored(CsrMatrix a, IntToDoubleFunction v, double fraction) {
        boolean[] anchored = new boolean[a.columns()];
        for (int stride : new int[] {SEED_STRIDE, 1}) {
            Blocks.of(a.rows(), a.nonzeros()).whole().forEach((from, to) -> {
                for (int i = from; i < to; i += stride) {
                    anchored[i] = anchored[i] || !annihilates(a, i, v, fraction);
                }
            });
            if (marks(anchored, a.rows()) > 0 && spread(a, anchored)) {
                break;
            }
        }
        return anchored;
    }

    private static double marks(boolean[] marked, int rows) {
        return Blocks.of(rows).sum((from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                count += marked[i] ? 1 : 0;
            }
            return count;
        });
    }

    /** Returns whether every row is marked. Threads may see each other's marks early or late: all of them are true. */
    private static boolean spread(CsrMatrix a, boolean[] marked) {
        return Blocks.of(a.rows()).max((from, to) -> spread(a, marked, from, to) ? 0 : 1) == 0
                || spread(a, marked, 0, a.rows());
    }

    private static boolean spread(CsrMatrix a, boolean[] marked, int from, int to) {
        for (int i = from; i < to; i++) {
            marked[i] = marked[i] || hasMarkedNeighbour(a, i, marked);
        }
        boolean all = true;
        for (int i = to - 1; i >= from; i--) {
            marked[i] = marked[i] || hasMarkedNeighbour(a, i, marked);
            all &= marked[i];
        }
        return all;
    }

    private static boolean hasMarkedNeighbour(CsrMatrix a, int i, boolean[] marked) {
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            if (marked[a.column(k)]) {
                return true;
            }
        }
        return false;
    }

    private static boolean annihilates(CsrMatrix a, int i, IntToDoubleFunction v, double fraction) {
        double sum = 0;
        double entries = 0;
        double terms = 0;
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            double term = a.value(k) * v.applyAsDouble(a.column(k));
            sum += term;
            terms += Math.abs(term);
            entries += Math.abs(a.value(k));
        }
        // Entries that should have been zero are the rounding errors of larger ones in the row.
        return Math.abs(sum) <= fraction * terms || (terms < CANCELS * entries && v.applyAsDouble(i) == 0);
    }

    /** The space that the vectors span on each component. Takes the vectors over. */
    public static NullSpace spannedBy(Components components, List<double[]> vectors) {
        NullSpace space = new NullSpace(components, new ArrayList<>());
        int[] of = components.of();
        for (double[] v : vectors) {
            double[] before = components.dots(v, v);
            space.remove(v);
            space.remove(v);
            double[] after = components.dots(v, v);
            Arrays.setAll(v, i -> after[of[i]] > 1e-16 * before[of[i]] ? v[i] / Math.sqrt(after[of[i]]) : 0);
            if (components.ranks().any(Vectors.maxAbs(v) > 0)) {
                space.basis.add(v);
            }
        }
        return space;
    }

    /** Removes from x its part in this space. */
    public void remove(double[] x) {
        int[] of = components.of();
        for (double[] v : basis) {
            double[] part = components.dots(v, x);
            Blocks.of(x.length).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    x[i] -= part[of[i]] * v[i];
                }
            });
        }
    }

    public long dimension() {
        long dimension = 0;
        for (double[] v : basis) {
            double[] norms = components.dots(v, v);
            dimension += components.count(component -> norms[component] > 0);
        }
        return dimension;
    }
}

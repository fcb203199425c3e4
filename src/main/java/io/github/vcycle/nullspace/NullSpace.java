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
import java.util.function.IntPredicate;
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
        Components components = Components.of(a);
        int[] of = components.of();
        List<double[]> found = new ArrayList<>();
        for (IntToDoubleFunction v : candidates) {
            double[] anchors = anchors(a, components, v, fraction);
            IntPredicate floats = i -> anchors[of[i]] == 0 && v.applyAsDouble(i) != 0;
            if (components.count(component -> anchors[component] == 0) > 0
                    && Global.any(a, Blocks.of(a.rows()).first(floats) >= 0)) {
                found.add(Vectors.of(a.rows(), i -> floats.test(i) ? v.applyAsDouble(i) : 0));
            }
        }
        return Optional.of(spannedBy(components, found)).filter(space -> !space.basis.isEmpty());
    }

    /** Not zero for each component with a row that does not annihilate v. A few rows usually show one. */
    private static double[] anchors(CsrMatrix a, Components components, IntToDoubleFunction v, double fraction) {
        int[] of = components.of();
        double[] anchors = new double[components.count()];
        for (int stride : new int[] {SEED_STRIDE, 1}) {
            if (components.count() == 1 && anchors[0] != 0) {
                break;
            }
            Blocks.of(a.rows(), a.nonzeros()).whole().forEach((from, to) -> {
                for (int i = from; i < to; i += stride) {
                    if (anchors[of[i]] == 0 && !annihilates(a, i, v, fraction)) {
                        anchors[of[i]] = 1;
                    }
                }
            });
        }
        return components.overRanks(anchors);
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

package io.github.vcycle.nullspace;

import io.github.vcycle.analysis.Equilibration;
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
import java.util.function.Supplier;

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

    /** Finds the null space among the constants and these vectors. */
    public static Optional<NullSpace> find(CsrMatrix a, List<Supplier<double[]>> suspects) {
        return find(a, suspects, CANCELS);
    }

    /** Finds the space on which the terms of every row cancel to this fraction. */
    public static Optional<NullSpace> find(CsrMatrix a, List<Supplier<double[]>> suspects, double fraction) {
        Components components = Components.of(a);
        int[] of = components.of();
        List<double[]> found = new ArrayList<>();
        for (int k = -1; k < suspects.size(); k++) {
            IntToDoubleFunction v =
                    k < 0 ? j -> 1 : entries(Ghosts.values(a, suspects.get(k).get()));
            double[] anchors = anchors(a, components, v, fraction);
            IntPredicate floats = i -> anchors[of[i]] == 0 && v.applyAsDouble(i) != 0;
            if (components.count(component -> anchors[component] == 0) > 0
                    && Global.any(a, Blocks.of(a.rows()).first(floats) >= 0)) {
                found.add(Vectors.of(a.rows(), i -> floats.test(i) ? v.applyAsDouble(i) : 0));
            }
        }
        return Optional.of(spannedBy(components, found)).filter(space -> !space.basis.isEmpty());
    }

    private static IntToDoubleFunction entries(double[] v) {
        return j -> v[j];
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
        vectors.forEach(space::add);
        return space;
    }

    private void add(double[] v) {
        int[] of = components.of();
        double[] before = components.dots(v, v);
        remove(v);
        remove(v);
        double[] after = components.dots(v, v);
        Arrays.setAll(v, i -> after[of[i]] > 1e-16 * before[of[i]] ? v[i] / Math.sqrt(after[of[i]]) : 0);
        if (components.ranks().any(Vectors.maxAbs(v) > 0)) {
            basis.add(v);
        }
    }

    /**
     * The part of this space on which the terms of A·v cancel to this fraction. A vector that was solved for is judged as
     * a whole on each component, since its small entries carry the errors of all.
     *
     * @param units the sizes of the unknowns
     */
    NullSpace annihilatedBy(CsrMatrix a, double[] units, double fraction) {
        double[] size = Equilibration.rowSizes(a, units);
        int[] of = components.of();
        List<double[]> kept = new ArrayList<>();
        for (double[] v : basis) {
            double[] product = a.times(v);
            double[] left = Vectors.of(v.length, i -> size[i] == 0 ? 0 : product[i] / size[i]);
            double[] terms = Vectors.of(v.length, i -> v[i] / units[i]);
            double[] leftSquared = components.dots(left, left);
            double[] termsSquared = components.dots(terms, terms);
            double[] part = Vectors.of(
                    v.length, i -> leftSquared[of[i]] <= fraction * fraction * termsSquared[of[i]] ? v[i] : 0);
            if (components.ranks().any(Vectors.maxAbs(part) > 0)) {
                kept.add(part);
            }
        }
        return new NullSpace(components, kept);
    }

    /** The space that this one and the vector span. Takes the vector over. */
    NullSpace with(double[] v) {
        NullSpace grown = new NullSpace(components, new ArrayList<>(basis));
        grown.add(v);
        return grown;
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

package io.github.vcycle.nullspace;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.DisjointSets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The connected components of a matrix's graph. Those that may span ranks come first, numbered alike on every rank.
 *
 * @param of the component of each row
 * @param count the number of components that this process knows
 * @param shared how many of them are known to all ranks
 */
public record Components(int[] of, int count, int shared, Ranks ranks) {
    private static final int FEW_SETS_A_RANK = 16;

    public static Components of(CsrMatrix a) {
        DisjointSets sets = firstLinks(a);
        join(a, sets, true);
        int[] component = new int[a.columns()];
        if (!Global.isDistributed(a) && a.rows() > 0 && Blocks.of(a.rows()).first(i -> sets.find(i) != 0) < 0) {
            return new Components(component, 1, 0, Global.ranks(a));
        }
        join(a, sets, false);
        Arrays.fill(component, -1);
        int shared = !Global.isDistributed(a) ? 0 : numberShared(Halos.of(a), sets, component);
        int count = shared;
        for (int i = 0; i < a.rows(); i++) {
            int root = sets.find(i);
            component[root] = component[root] < 0 ? count++ : component[root];
            component[i] = component[root];
        }
        return new Components(component, count, shared, Global.ranks(a));
    }

    /** Joins each row to its first column, if that is an earlier one. With the links of the roots, that mostly connects all. */
    private static DisjointSets firstLinks(CsrMatrix a) {
        int[] parent = new int[a.columns()];
        Blocks.of(parent.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                parent[i] = i < a.rows() && a.start(i) < a.end(i) ? Math.min(i, a.column(a.start(i))) : i;
            }
        });
        return new DisjointSets(parent);
    }

    private static void join(CsrMatrix a, DisjointSets sets, boolean rootsOnly) {
        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                int root = sets.find(i);
                if (root == i || !rootsOnly) {
                    joinRow(a, sets, i, root);
                }
            }
        });
    }

    private static void joinRow(CsrMatrix a, DisjointSets sets, int i, int knownRoot) {
        int root = knownRoot;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            if (sets.find(a.column(k)) != root) {
                sets.union(i, a.column(k));
                root = sets.find(i);
            }
        }
    }

    /** Every rank names its sets, publishes which names meet at its ghosts, and joins them all. */
    private static int numberShared(Halo halo, DisjointSets sets, int[] component) {
        double[] name = names(halo, sets);
        double[] links = halo.ranks()
                .concatenate(IntStream.range(halo.owned(), halo.size())
                        .filter(ghost -> sets.find(ghost) < halo.owned())
                        .mapToObj(ghost -> List.of(name[sets.find(ghost)], name[ghost]))
                        .distinct()
                        .flatMapToDouble(link -> DoubleStream.of(link.get(0), link.get(1)))
                        .toArray());
        double[] names = Arrays.stream(links).sorted().distinct().toArray();
        DisjointSets joined = new DisjointSets(names.length);
        for (int k = 0; k < links.length; k += 2) {
            joined.union(Arrays.binarySearch(names, links[k]), Arrays.binarySearch(names, links[k + 1]));
        }
        int[] number = new int[names.length];
        int count = 0;
        for (int k = 0; k < names.length; k++) {
            number[k] = joined.find(k) == k ? count++ : number[joined.find(k)];
        }
        for (int i = 0; i < halo.owned(); i++) {
            int k = sets.find(i) == i ? Arrays.binarySearch(names, name[i]) : -1;
            component[i] = k < 0 ? -1 : number[k];
        }
        return count;
    }

    /**
     * A name for each column, which only connected ones share: at first its set's first row. A scattered matrix falls
     * into nearly as many sets as rows, too many to publish, so sets take their neighbours' lower names until few are
     * left.
     */
    private static double[] names(Halo halo, DisjointSets sets) {
        Ranks ranks = halo.ranks();
        int[] open = IntStream.range(halo.owned(), halo.size())
                .map(sets::find)
                .filter(root -> root < halo.owned())
                .distinct()
                .toArray();
        double[] name = new double[halo.size()];
        Arrays.setAll(name, j -> (double) halo.globalIndex(j));
        for (boolean changed = true; ; ) {
            for (int i = 0; i < halo.owned(); i++) {
                name[i] = name[sets.find(i)];
            }
            halo.extend(name);
            double left = (double) Arrays.stream(open)
                    .filter(root -> name[root] == (double) halo.globalIndex(root))
                    .count();
            if (ranks.sum(left) <= FEW_SETS_A_RANK * ranks.count() || !ranks.any(changed)) {
                return name;
            }
            changed = false;
            for (int ghost = halo.owned(); ghost < halo.size(); ghost++) {
                int root = sets.find(ghost);
                if (root < halo.owned() && name[ghost] < name[root]) {
                    name[root] = name[ghost];
                    changed = true;
                }
            }
        }
    }

    /** The dot product of two vectors on each component. */
    double[] dots(double[] x, double[] y) {
        double[] sums = new double[count];
        // Compensated, because a sum that should vanish decides whether a system is called inconsistent.
        double[] lost = new double[count];
        for (int i = 0; i < x.length; ) {
            int component = of[i];
            double sum = sums[component];
            double error = lost[component];
            for (; i < x.length && of[i] == component; i++) {
                double term = x[i] * y[i] - error;
                double next = sum + term;
                error = (next - sum) - term;
                sum = next;
            }
            sums[component] = sum;
            lost[component] = error;
        }
        return overRanks(sums);
    }

    /** Completes a sum on each component with the parts of the other ranks. */
    double[] overRanks(double[] sums) {
        double[] common = Arrays.copyOf(sums, shared);
        ranks.sum(common);
        System.arraycopy(common, 0, sums, 0, shared);
        return sums;
    }

    /** How many components, over all ranks, pass the test. */
    public long count(IntPredicate test) {
        return IntStream.range(0, shared).filter(test).count()
                + (long) ranks.sum(
                        (double) IntStream.range(shared, count).filter(test).count());
    }
}

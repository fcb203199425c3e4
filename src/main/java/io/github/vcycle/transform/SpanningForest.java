package io.github.vcycle.transform;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.DisjointSets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scalings that are fixed by the edges of a spanning forest of the matrix's graph. */
final class SpanningForest {
    private static final double[] STRONGEST_FIRST = {0.8, 0.5, 0.2, 0};
    private static final int ROUNDS = 100;

    private SpanningForest() {}

    /** The factor xᵢ/xⱼ that the entry at position k of row i asks for, or zero if it asks for none. */
    private interface Ratio {
        double of(int i, int k);
    }

    /**
     * The positive l with lᵢ·|aᵢⱼ| = lⱼ·|aⱼᵢ| throughout, if there is one.
     */
    static Optional<double[]> symmetriser(CsrMatrix a) {
        CsrMatrix m = Ghosts.rows(a, a);
        Ratio ratio = (i, k) -> Math.max(Double.MIN_VALUE, Math.abs(entry(m, a.column(k), i) / a.value(k)));

        double[] local = new double[a.rows()];
        int[] tree = new int[a.rows()];
        if (Global.any(a, !growTrees(a, ratio, local, tree))) {
            return Optional.empty();
        }
        if (!Global.isDistributed(a)) {
            return Optional.of(local);
        }
        double[] l = reconciled(a, local, tree, ratio);
        double[] whole = Ghosts.values(a, l);
        boolean fits = IntStream.range(0, a.rows())
                .allMatch(i -> isInRange(l[i])
                        && IntStream.range(a.start(i), a.end(i))
                                .filter(k -> a.column(k) >= a.rows())
                                .allMatch(k -> agree(l[i], ratio.of(i, k) * whole[a.column(k)])));
        return Global.any(a, !fits) ? Optional.empty() : Optional.of(l);
    }

    /** Fills in x and each row's tree breadth first on this rank, and returns whether all its entries agree. */
    private static boolean growTrees(CsrMatrix a, Ratio ratio, double[] x, int[] tree) {
        int[] queue = new int[a.rows()];
        int tail = 0;
        for (int root = 0, head = 0; root < x.length; root++) {
            if (x[root] == 0) {
                x[root] = 1;
                queue[tail++] = root;
            }
            for (; head < tail; head++) {
                int i = queue[head];
                tree[i] = root;
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    double asked = j == i || j >= a.rows() ? 0 : ratio.of(i, k);
                    if (asked == 0) {
                        continue;
                    }
                    if (!isInRange(Math.abs(x[i] / asked)) || (x[j] != 0 && !agree(x[j], x[i] / asked))) {
                        return false;
                    }
                    if (x[j] == 0) {
                        x[j] = x[i] / asked;
                        queue[tail++] = j;
                    }
                }
            }
        }
        return true;
    }

    private static boolean isInRange(double factor) {
        return factor < 1e100 && factor > 1e-100;
    }

    private static boolean agree(double x, double y) {
        return Math.abs(y / x - 1) <= 1e-4;
    }

    /** Bisects a long row, which is sorted in a matrix that one process was given. Elsewhere a miss only forgoes the scaling. */
    private static double entry(CsrMatrix a, int i, int j) {
        int low = a.start(i);
        int high = a.end(i);
        while (high - low > 256) {
            int middle = (low + high) >>> 1;
            low = a.column(middle) <= j ? middle : low;
            high = a.column(middle) <= j ? high : middle;
        }
        while (low < high && a.column(low) != j) {
            low++;
        }
        return low < high ? a.value(low) : 0;
    }

    /** Signs s for which sᵢ·aᵢⱼ·sⱼ opposes the diagonal along a forest of the strongest couplings. */
    static double[] signs(CsrMatrix a) {
        double[] d = a.diagonal();
        Ratio ratio = (i, k) -> (a.value(k) < 0) == (d[i] < 0) ? -1 : 1;
        double[] sign = new double[a.rows()];
        int[] tree = new int[a.rows()];
        // Where no two couplings disagree, any forest will do.
        if (Global.any(a, !growTrees(a, ratio, sign, tree))) {
            DisjointSets sets = strongestForest(a, d);
            Arrays.setAll(sign, i -> sets.find(2 * i) % 2 == 0 ? 1 : -1);
            Arrays.setAll(tree, i -> sets.find(2 * i) / 2);
        }
        return Global.isDistributed(a) ? reconciled(a, sign, tree, ratio) : sign;
    }

    private static DisjointSets strongestForest(CsrMatrix a, double[] d) {
        // Node 2i stands for +xᵢ and 2i + 1 for −xᵢ; a set holds the ones that move together.
        DisjointSets sets = new DisjointSets(Math.multiplyExact(2, a.rows()));
        double[] root = Ghosts.values(a, Vectors.of(d.length, i -> Math.sqrt(Math.abs(d[i]))));
        for (double threshold : STRONGEST_FIRST) {
            for (int i = 0; i < a.rows(); i++) {
                double strongest = 0;
                for (int k = a.start(i); k < a.end(i); k++) {
                    strongest = Math.max(strongest, a.column(k) == i ? 0 : Math.abs(a.value(k)) / root[a.column(k)]);
                }
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    int partner = 2 * j + ((a.value(k) < 0) == (d[i] < 0) ? 1 : 0);
                    if (j != i
                            && j < a.rows()
                            && Math.abs(a.value(k)) / root[j] >= threshold * strongest
                            && sets.find(2 * i) != sets.find(partner ^ 1)) {
                        sets.union(2 * i, partner);
                        sets.union(2 * i + 1, partner ^ 1);
                    }
                }
            }
        }
        return sets;
    }

    /**
     * Scales x on whole trees to suit those of other ranks. Each starts with a name of its own, and takes any lower
     * name that it borders on, together with the factor that this coupling asks for.
     */
    private static double[] reconciled(CsrMatrix a, double[] x, int[] tree, Ratio ratio) {
        double[] name = Vectors.of(a.rows(), i -> (double) Global.index(a, i));
        double[] factor = Vectors.of(a.rows(), i -> 1);
        boolean changed = true;
        for (int round = 0; round < ROUNDS + Global.ranks(a).count() && Global.any(a, changed); round++) {
            double[] seenName = Ghosts.values(a, Vectors.of(a.rows(), i -> name[tree[i]]));
            double[] seen = Ghosts.values(a, Vectors.of(a.rows(), i -> x[i] * factor[tree[i]]));
            changed = false;
            for (int i = 0; i < a.rows(); i++) {
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    if (j >= a.rows() && seenName[j] < name[tree[i]] && ratio.of(i, k) != 0) {
                        name[tree[i]] = seenName[j];
                        factor[tree[i]] = ratio.of(i, k) * seen[j] / x[i];
                        changed = true;
                    }
                }
            }
        }
        return Vectors.of(a.rows(), i -> x[i] * factor[tree[i]]);
    }
}

package io.github.vcycle.analysis;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Halo;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Scalings that are fixed by the edges of a spanning forest of the matrix's graph. */
final class SpanningForest {
    private static final double[] STRONGEST_FIRST = {0.8, 0.5, 0.2, 0};
    private static final int ROUNDS = 100;

    private SpanningForest() {}

    /**
     * The positive l with lᵢ·|aᵢⱼ| = lⱼ·|aⱼᵢ| throughout, if there is one. Uniform convection has one too, but it grows
     * exponentially along the flow, far beyond the spread of the diagonal that scaled rows would explain. Needs the
     * whole matrix.
     */
    static Optional<double[]> symmetriser(CsrMatrix a, double spread) {
        double limit = Math.min(1e100, 100 * spread * spread);
        double[] l = new double[a.rows()];
        int[] queue = new int[a.rows()];
        int tail = 0;
        for (int root = 0, head = 0; root < l.length; root++) {
            if (l[root] == 0) {
                l[root] = 1;
                queue[tail++] = root;
            }
            for (; head < tail; head++) {
                int i = queue[head];
                for (int k = a.start(i); k < a.end(i); k++) {
                    int j = a.column(k);
                    if (j == i || a.end(j) - a.start(j) == 1) {
                        continue;
                    }
                    double wanted = l[i] * Math.abs(a.value(k) / entry(a, j, i));
                    if (!(wanted < limit && wanted > 1 / limit) || (l[j] != 0 && Math.abs(wanted / l[j] - 1) > 1e-4)) {
                        return Optional.empty();
                    }
                    if (l[j] == 0) {
                        l[j] = wanted;
                        queue[tail++] = j;
                    }
                }
            }
        }
        return Optional.of(l);
    }

    /** Bisects a long row, which in a matrix from a user is sorted; in any other, a miss only forgoes the scaling. */
    private static double entry(CsrMatrix a, int i, int j) {
        int low = a.start(i);
        int high = a.end(i);
        while (high - low > 64) {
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
        // Node 2i stands for +xᵢ and 2i + 1 for −xᵢ; a set holds the ones that move together.
        DisjointSets sets = new DisjointSets(Math.multiplyExact(2, a.rows()));
        double[] d = a.diagonal();
        double[] root = a.halo().extend(Vectors.of(d.length, i -> Math.sqrt(Math.abs(d[i]))));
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
        double[] sign = IntStream.range(0, a.rows())
                .mapToDouble(i -> sets.find(2 * i) % 2 == 0 ? 1 : -1)
                .toArray();
        return a.halo().ranks().count() == 1 ? sign : reconciled(a, d, sign, i -> sets.find(2 * i) / 2);
    }

    /**
     * Flips whole trees to suit those of other ranks. Each starts with a name of its own, and takes any lower name
     * that it borders on, together with the sign that this coupling asks for.
     */
    private static double[] reconciled(CsrMatrix a, double[] d, double[] sign, IntUnaryOperator treeOf) {
        Halo halo = a.halo();
        int[] tree = IntStream.range(0, a.rows()).map(treeOf).toArray();
        double[] signedName = Vectors.of(a.rows(), i -> halo.globalIndex(i) + 1.0);
        boolean changed = true;
        for (int round = 0;
                round < ROUNDS + halo.ranks().count() && halo.ranks().any(changed);
                round++) {
            double[] seen = halo.extend(Vectors.of(a.rows(), i -> sign[i] * signedName[tree[i]]));
            changed = false;
            for (int i = 0; i < a.rows(); i++) {
                for (int k = a.start(i); k < a.end(i); k++) {
                    double other = seen[a.column(k)];
                    if (a.column(k) >= a.rows() && Math.abs(other) < Math.abs(signedName[tree[i]])) {
                        signedName[tree[i]] = sign[i] * ((a.value(k) < 0) == (d[i] < 0) ? -other : other);
                        changed = true;
                    }
                }
            }
        }
        return Vectors.of(a.rows(), i -> sign[i] * Math.signum(signedName[tree[i]]));
    }
}

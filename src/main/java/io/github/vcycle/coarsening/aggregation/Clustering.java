package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The greedy search behind {@link Aggregates} (Vaněk, Mandel and Brezina 1996). Roots are found inside each block of rows, then along the seams between
 * blocks. After that, rounds alternate in which the nodes left join a neighbour, on any rank, or become roots.
 */
final class Clustering {
    /** A root takes a neighbour only if their link is at least this fraction of the neighbour's strongest. */
    private static final double MUTUAL = 0.25;

    private static final int FREE = 0;
    private static final int FIRST_ROUND = 1;
    private static final int NEVER = Integer.MAX_VALUE;

    private final CsrMatrix s;
    private final Blocks blocks;
    private final double[] weakestMutual;

    /** The round in which each node was placed. A round looks at earlier ones only, so threads cannot race. */
    private final int[] round;

    /** The node that each one joined; a root is its own parent. */
    private final int[] parent;

    Clustering(StrengthGraph strength) {
        s = strength.filtered();
        blocks = Blocks.of(s.rows(), s.nonzeros());
        weakestMutual = new double[s.rows()];
        round = new int[s.columns()];
        parent = new int[s.rows()];
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double strongest = 0;
                for (int k = s.start(i), end = s.end(i); k != end; k++) {
                    strongest = Branchless.max(strongest, s.column(k) == i ? 0 : Math.abs(s.value(k)));
                }
                boolean isolated = strength.isIsolated(i);
                weakestMutual[i] = isolated ? Double.POSITIVE_INFINITY : MUTUAL * strongest;
                round[i] = isolated ? NEVER : FREE;
                parent[i] = -1;
            }
        });
    }

    Halo.Labels labels() {
        Blocks subdomains = Blocks.subdomains(s.rows(), s.nonzeros());
        List<int[]> seams = subdomains.map(block -> rootsInside(subdomains.start(block), subdomains.end(block)));
        for (int[] seam : seams) {
            for (int i : seam) {
                tryRoot(i, 0, s.rows());
            }
        }
        int last = FIRST_ROUND + 1;
        while (join(last) && join(++last)) {
            promote(++last);
            last++;
        }
        return numbered(last);
    }

    /** Returns the free nodes that have to wait for other blocks. */
    private int[] rootsInside(int from, int to) {
        IntStream.Builder seam = IntStream.builder();
        for (int i = from; i < to; i++) {
            if (!tryRoot(i, from, to)) {
                seam.add(i);
            }
        }
        return seam.build().toArray();
    }

    /** Makes i a root if it and its neighbours are free. Returns false if that turns on nodes outside the range. */
    private boolean tryRoot(int i, int from, int to) {
        if (round[i] != FREE) {
            return true;
        }
        boolean inside = true;
        int neighbours = 0;
        for (int k = s.start(i), end = s.end(i); k != end; k++) {
            if (isMutual(i, k)) {
                int j = s.column(k);
                if (j < from || j >= to) {
                    inside = false;
                } else if (round[j] != FREE) {
                    return true;
                }
                neighbours++;
            }
        }
        if (inside && neighbours > 0) {
            place(i, i, FIRST_ROUND);
            for (int k = s.start(i), end = s.end(i); k != end; k++) {
                if (isMutual(i, k)) {
                    place(s.column(k), i, FIRST_ROUND);
                }
            }
        }
        return inside;
    }

    private boolean isMutual(int i, int k) {
        int j = s.column(k);
        return j != i && j < weakestMutual.length && Math.abs(s.value(k)) >= weakestMutual[j];
    }

    private void place(int i, int with, int now) {
        parent[i] = with;
        round[i] = now;
    }

    /** Lets each free node join its strongest neighbour that has a place. Returns whether any node is still free. */
    private boolean join(int now) {
        Ghosts.values(s, round);
        double free = blocks.sum((from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                if (round[i] == FREE && !joinStrongest(i, now)) {
                    count++;
                }
            }
            return count;
        });
        return Global.any(s, free > 0);
    }

    private boolean joinStrongest(int i, int now) {
        double strongest = 0;
        for (int k = s.start(i), end = s.end(i); k != end; k++) {
            int placed = round[s.column(k)];
            if (placed != FREE && placed < now && Math.abs(s.value(k)) > strongest) {
                // The margin keeps rounding from deciding between equal links.
                strongest = (1 + 1e-9) * Math.abs(s.value(k));
                place(i, s.column(k), now);
            }
        }
        return strongest > 0;
    }

    /** Makes a root of each free node that draws a higher lot than its free neighbours. */
    private void promote(int now) {
        Ghosts.values(s, round);
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                boolean highest = round[i] == FREE;
                for (int k = s.start(i); highest && k < s.end(i); k++) {
                    int j = s.column(k);
                    int placed = round[j];
                    highest = (placed != FREE && placed != now) || lot(j) <= lot(i);
                }
                if (highest) {
                    place(i, i, now);
                }
            }
        });
    }

    private double lot(int i) {
        return Global.noise(s, i);
    }

    /** Numbers the roots in order, and hands the numbers down round by round. */
    private Halo.Labels numbered(int lastRound) {
        int[] label = new int[s.columns()];
        int count = 0;
        for (int i = 0; i < parent.length; i++) {
            int isRoot = Branchless.isEqual(parent[i], i);
            label[i] = (count + 1) * isRoot - 1;
            count += isRoot;
        }
        Halo space = Halos.of(s).ownership().newSpace(count);
        for (int now = FIRST_ROUND; now <= lastRound; now++) {
            int current = now;
            space = Halos.of(s).ownership().extendLabels(label, space).space();
            blocks.forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    if (round[i] == current) {
                        label[i] = label[parent[i]];
                    }
                }
            });
        }
        return new Halo.Labels(label, space);
    }
}

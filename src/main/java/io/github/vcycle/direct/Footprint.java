package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

/** Counts the bytes of a factorisation. The count is the same for any number of threads, since choices rest on it. */
final class Footprint {
    /** An array's header and the reference to it. */
    private static final int ARRAY = 20;

    /** A supernode's objects and the headers of its small arrays. */
    private static final int SUPERNODE = 160;

    /** For each unknown: permutations, scales and the vectors of a solve. */
    private static final int UNKNOWN = 48;

    /** For each unknown, while factorising: the noise, the scaling's vectors and an assembler's map. */
    private static final int WORKING_UNKNOWN = 32;

    private final AssemblyTree tree;
    private final int triangles;

    Footprint(AssemblyTree tree, int triangles) {
        this.tree = tree;
        this.triangles = triangles;
    }

    /** The peak of a plan with one front. */
    static long dense(int unknowns, int triangles) {
        return supernode(triangles, unknowns, FIRST + unknowns)
                + panel(unknowns)
                + (long) (UNKNOWN + WORKING_UNKNOWN) * unknowns;
    }

    /** The bytes of a supernode with so many pivots and indices, the probes among them. */
    static long supernode(int triangles, int pivots, int size) {
        long triangle = 8 * EliminationTree.entries(pivots, size) + (long) ARRAY * pivots + 4L * size;
        return triangles * triangle + 16L * pivots + SUPERNODE;
    }

    /** What the factors hold besides their supernodes. */
    long vectors() {
        return (long) UNKNOWN * tree.unknowns() + 8L * tree.branches() * (tree.unknowns() - tree.firstShared());
    }

    /** The most that is held at once if no pivot is delayed: with all branches under way, or at the trunk's end. */
    long peak() {
        long inBranches = 0;
        for (int branch = 0; branch < tree.branches(); branch++) {
            inBranches += workspace(tree.branchStart()[branch], tree.branchStart()[branch + 1], 0);
        }
        long inTrunk = factors(tree.trunkStart(), tree.fronts())
                + workspace(tree.trunkStart(), tree.fronts(), tree.trunkStart());
        long common = factors(0, tree.trunkStart()) + vectors() + (long) WORKING_UNKNOWN * tree.unknowns();
        return common + Math.max(inBranches, inTrunk);
    }

    private long factors(int from, int to) {
        long bytes = 0;
        for (int front = from; front < to; front++) {
            bytes += supernode(triangles, tree.pivots(front), FIRST + tree.size()[front]);
        }
        return bytes;
    }

    /**
     * The panel, and the {@link ColumnPool} after a range of fronts: of each length, the most columns in use at once.
     * The fronts before {@code inherited} have left their contributions to this range.
     */
    private long workspace(int from, int to, int inherited) {
        int largest = 0;
        for (int front = from; front < to; front++) {
            largest = Math.max(largest, tree.size()[front]);
        }
        int[] inUse = new int[largest];
        for (int front = 0; front < inherited; front++) {
            if (tree.parent()[front] >= from) {
                countColumns(front, 1, inUse);
            }
        }
        int[] most = inUse.clone();
        for (int front = from; front < to; front++) {
            for (int j = 0; j < tree.boundary(front); j++) {
                most[j] = Math.max(most[j], ++inUse[j]);
            }
            for (int k = tree.children().start(front); k < tree.children().end(front); k++) {
                countColumns(tree.children().member(k), -1, inUse);
            }
        }
        long bytes = panel(largest);
        for (int j = 0; j < largest; j++) {
            bytes += (8L * (FIRST + j + 1) + ARRAY) * triangles * most[j];
        }
        return bytes;
    }

    private static long panel(int largest) {
        return 10L * Math.min(Panel.WIDTH + 1, largest) * (FIRST + largest);
    }

    private void countColumns(int front, int change, int[] inUse) {
        for (int j = 0; j < tree.boundary(front); j++) {
            inUse[j] += change;
        }
    }
}

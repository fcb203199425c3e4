package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * Relaxed supernodes (Ashcraft and Grimes 1989): a node joins its parent's front if that stores few zeros, which saves
 * an assembly and gives the dense kernels more to do at once. A front is named by its highest node.
 */
final class Amalgamation {
    /** A front may hold this many zeros, and a share of its entries besides. */
    private static final int FREE_ZEROS = 48;

    private static final double ZERO_SHARE = 0.06;

    private final int[] pivots;
    private final int[] size;
    private final long[] nonzeros;
    private final int[] frontOf;

    private Amalgamation(EliminationTree tree) {
        int n = tree.size();
        pivots = tree.weight().clone();
        size = tree.count().clone();
        nonzeros = new long[n];
        frontOf = Numbering.identity(n);
        Groups children = Groups.of(tree.parent(), n);
        for (int node = 0; node < n; node++) {
            nonzeros[node] = EliminationTree.entries(pivots[node], size[node]);
            adoptChildren(node, children);
        }
        for (int node = n - 1; node >= 0; node--) {
            frontOf[node] = frontOf[frontOf[node]];
        }
    }

    static Fronts of(EliminationTree tree) {
        Amalgamation merged = new Amalgamation(tree);
        int[] highest = new int[tree.size()];
        int[] number = new int[tree.size()];
        int count = 0;
        for (int node = 0; node < tree.size(); node++) {
            if (merged.frontOf[node] == node) {
                number[node] = count;
                highest[count++] = node;
            }
        }
        highest = Arrays.copyOf(highest, count);
        int[] frontOf = Numbering.select(number, merged.frontOf);
        int[] parent = Numbering.select(tree.parent(), highest);
        for (int front = 0; front < count; front++) {
            parent[front] = parent[front] < 0 ? -1 : frontOf[parent[front]];
        }
        return new Fronts(
                Numbering.select(merged.pivots, highest), Numbering.select(merged.size, highest), parent, frontOf);
    }

    /** The child with the largest contribution goes first, for it saves most. */
    private void adoptChildren(int node, Groups children) {
        int largest = -1;
        for (int k = children.start(node); k < children.end(node); k++) {
            int child = children.member(k);
            if (largest < 0 || size[child] - pivots[child] >= size[largest] - pivots[largest]) {
                largest = child;
            }
        }
        if (largest >= 0) {
            adoptIfCheap(node, largest);
        }
        for (int k = children.start(node); k < children.end(node); k++) {
            if (children.member(k) != largest) {
                adoptIfCheap(node, children.member(k));
            }
        }
    }

    private void adoptIfCheap(int node, int child) {
        long entries = EliminationTree.entries(pivots[node] + pivots[child], size[node] + pivots[child]);
        long addedZeros = (long) pivots[child] * (size[node] + pivots[child] - size[child]);
        long contribution = EliminationTree.entries(size[child] - pivots[child], size[child] - pivots[child]);
        boolean staysDense = entries - nonzeros[node] - nonzeros[child] <= FREE_ZEROS + ZERO_SHARE * entries;
        if (addedZeros == 0 || (staysDense && addedZeros <= FREE_ZEROS + contribution)) {
            frontOf[child] = node;
            pivots[node] += pivots[child];
            size[node] += pivots[child];
            nonzeros[node] += nonzeros[child];
        }
    }
}

package io.github.vcycle.sparse.internal;

import java.util.stream.IntStream;

/**
 * Union-find, in which a set is known by its smallest member. Threads may share it: a parent only ever changes to
 * another ancestor, so an old one leads to the same root.
 */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        this(IntStream.range(0, size).toArray());
    }

    /** Takes over a forest in which no parent is larger than its child, and a root is its own. */
    public DisjointSets(int[] parent) {
        this.parent = parent;
    }

    public int find(int member) {
        int i = member;
        for (int up = parent[i]; up != i; up = parent[i]) {
            int above = parent[up];
            if (above != up) {
                parent[i] = above;
            }
            i = above;
        }
        return i;
    }

    public synchronized void union(int first, int second) {
        int one = find(first);
        int other = find(second);
        parent[Math.max(one, other)] = Math.min(one, other);
    }
}

package io.github.vcycle.analysis;

import java.util.Arrays;

/** Union-find, in which a set is known by its smallest member. */
final class DisjointSets {
    private final int[] parent;

    DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    int find(int member) {
        int i = member;
        while (parent[i] != i) {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        return i;
    }

    void union(int first, int second) {
        int one = find(first);
        int other = find(second);
        parent[Math.max(one, other)] = Math.min(one, other);
    }
}

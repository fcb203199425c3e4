package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * A graph under elimination (George and Liu 1980). An eliminated vertex becomes an element, which stands for the clique
 * of its boundary; the others are variables. Its arrays are open to {@link Eliminator}, which changes them.
 */
final class QuotientGraph {
    /** In {@link #elements}, marks an element that was absorbed by a pivot not on its boundary. */
    static final int COVERED = -1;

    /** All lists: for a variable, its elements and then its variables; for an element, its boundary. */
    int[] list;

    final int[] start;
    final int[] elements;
    final int[] length;

    /** Zero once a variable is eliminated or merged, and negated while it is on a pivot's boundary. */
    final int[] weight;

    /** For a variable, a bound on its external degree; for an element, the weight of its boundary. */
    final int[] degree;

    /** For a variable, its rank as a pivot; for an element, the weight of its boundary outside the latest pivot's. */
    final int[] score;

    /** For an element, the last pivot that it met, plus one. */
    final int[] stamp;

    /** The pivot that absorbed an element, the vertex that a variable joined, or −1. */
    final int[] joined;

    /** For an element, the weight that was eliminated with it. */
    final int[] eliminated;

    /** The variables that count in the degrees, but may not be eliminated or merged for now. */
    final boolean[] held;

    final long[] listedBy;
    final Graph graph;

    /** The vertices in the matrix's own order. It breaks ties, and does so better than that of a search. */
    final int[] sequence;

    /** Leaves so much room after the graph's own lists, for those of elements. */
    QuotientGraph(Graph graph, int[] sequence, int room) {
        int n = graph.size();
        this.graph = graph;
        this.sequence = sequence;
        list = Arrays.copyOf(graph.neighbour(), graph.arcs() + room);
        start = Arrays.copyOf(graph.start(), n);
        elements = new int[n];
        length = new int[n];
        weight = graph.weight().clone();
        degree = new int[n];
        score = new int[n];
        stamp = new int[n];
        joined = Numbering.none(n);
        eliminated = new int[n];
        held = new boolean[n];
        listedBy = new long[n];
        boolean weighted = graph.totalWeight() != n;
        for (int v = 0; v < n; v++) {
            length[v] = graph.degree(v);
            degree[v] = weighted ? 0 : length[v];
            for (int k = graph.start(v), end = graph.end(v); weighted && k < end; k++) {
                degree[v] += weight[list[k]];
            }
            rank(v, 0);
        }
    }

    /** Scores a variable by the root of the fill for each of its unknowns, if so many neighbours are a clique already. */
    void rank(int v, float clique) {
        score[v] = (int) (float) Math.sqrt((degree[v] - clique) * (degree[v] + clique) / weight[v]);
    }

    /** The tree with a node for each element. The pivots come in their order. */
    EliminationTree tree(int[] pivots) {
        int[] nodeOf = Numbering.none(weight.length);
        for (int node = 0; node < pivots.length; node++) {
            nodeOf[pivots[node]] = node;
        }
        for (int v = 0; v < nodeOf.length; v++) {
            int known = v;
            while (nodeOf[known] < 0 && joined[known] >= 0) {
                known = joined[known];
            }
            for (int u = v; u != known; u = joined[u]) {
                nodeOf[u] = nodeOf[known];
            }
        }
        int[] parent = new int[pivots.length];
        int[] count = new int[pivots.length];
        for (int node = 0; node < pivots.length; node++) {
            parent[node] = parent(pivots[node], nodeOf);
            count[node] = eliminated[pivots[node]] + degree[pivots[node]];
        }
        return EliminationTree.postordered(
                Numbering.select(nodeOf, sequence), parent, Numbering.select(eliminated, pivots), count);
    }

    /** The first node on an element's boundary. A pivot that merely covered the element may be its sibling. */
    private int parent(int element, int[] nodeOf) {
        if (elements[element] != COVERED) {
            return joined[element] < 0 ? -1 : nodeOf[joined[element]];
        }
        int first = -1;
        for (int k = start[element], end = k + length[element]; k < end; k++) {
            int node = nodeOf[list[k]];
            first = first < 0 || (node >= 0 && node < first) ? node : first;
        }
        return first;
    }
}

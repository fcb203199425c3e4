package io.github.vcycle.direct;

/**
 * The frontal method's order (Irons 1970): a breadth-first search from a far vertex, reversed (Cuthill and McKee 1969;
 * George 1971). It fills more than minimum degree, but takes only three passes to find, and its tree is a chain.
 */
final class Envelope {
    private Envelope() {}

    /** A row counts in every column from its first entry on, which may be more than it fills. */
    static EliminationTree of(Graph graph) {
        int n = graph.size();
        int[] search = graph.breadthFirst(n == 0 ? 0 : graph.breadthFirst(0)[n - 1]);
        int[] nodeOf = new int[n];
        for (int k = 0; k < n; k++) {
            nodeOf[search[k]] = n - 1 - k;
        }
        int[] count = new int[n];
        int[] weight = new int[n];
        for (int v = 0; v < n; v++) {
            int first = nodeOf[v];
            for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                first = Math.min(first, nodeOf[graph.neighbour(k)]);
            }
            count[first] += graph.weight(v);
            weight[nodeOf[v]] = graph.weight(v);
        }
        int[] parent = new int[n];
        for (int node = 0, boundary = 0; node < n; node++) {
            count[node] += boundary;
            boundary = count[node] - weight[node];
            parent[node] = boundary > 0 ? node + 1 : -1;
        }
        return new EliminationTree(nodeOf, parent, weight, count);
    }
}

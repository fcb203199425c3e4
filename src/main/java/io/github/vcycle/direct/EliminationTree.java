package io.github.vcycle.direct;

/**
 * The elimination tree of an ordered graph (Liu 1990) and the column counts of its Cholesky factor (Gilbert, Ng and
 * Peyton 1994), both in nearly linear time. Nodes are numbered in postorder.
 *
 * @param nodeOf the node of each of the graph's vertices, or −1 if it is not eliminated
 * @param parent each node's parent, or −1
 * @param weight each node's number of unknowns
 * @param count the entries in the column of each node's first unknown, with the diagonal
 */
record EliminationTree(int[] nodeOf, int[] parent, int[] weight, int[] count) {
    /** The tree with a node for each vertex. */
    static EliminationTree of(Graph graph, int[] order) {
        Numbering given = Numbering.of(order);
        int[] weight = Numbering.select(graph.weight(), order);
        EliminationTree tree = postordered(given.position(), parents(graph, given), weight, new int[order.length]);
        Numbering post = new Numbering(Numbering.of(tree.nodeOf).position(), tree.nodeOf);
        return new EliminationTree(tree.nodeOf, tree.parent, tree.weight, columnCounts(graph, post, tree.parent));
    }

    /** Renumbers a tree whose parents follow their children. */
    static EliminationTree postordered(int[] nodeOf, int[] parent, int[] weight, int[] count) {
        int[] place = postorder(parent);
        int n = place.length;
        EliminationTree tree = new EliminationTree(new int[nodeOf.length], new int[n], new int[n], new int[n]);
        for (int node = 0; node < n; node++) {
            tree.parent[place[node]] = parent[node] < 0 ? -1 : place[parent[node]];
            tree.weight[place[node]] = weight[node];
            tree.count[place[node]] = count[node];
        }
        for (int v = 0; v < nodeOf.length; v++) {
            tree.nodeOf[v] = nodeOf[v] < 0 ? -1 : place[nodeOf[v]];
        }
        return tree;
    }

    int size() {
        return parent.length;
    }

    /** The vertices, node by node. */
    int[] order() {
        return Groups.of(nodeOf, size()).member();
    }

    /** The operations of a Cholesky factorisation. */
    double flops() {
        double flops = 0;
        for (int node = 0; node < size(); node++) {
            flops += flops(weight[node], count[node]);
        }
        return flops;
    }

    /** Σ c² over the lengths c of the first columns of a dense triangle. */
    static double flops(int pivots, int size) {
        return sumOfSquares(size) - sumOfSquares(size - pivots);
    }

    /** Σ c over the same. */
    static long entries(int pivots, int size) {
        return pivots * (2L * size - pivots + 1) / 2;
    }

    private static double sumOfSquares(double n) {
        return n * (n + 1) * (2 * n + 1) / 6;
    }

    private static int[] parents(Graph graph, Numbering order) {
        int[] parent = Numbering.none(graph.size());
        int[] ancestor = Numbering.none(graph.size());
        for (int i = 0; i < graph.size(); i++) {
            int v = order.original()[i];
            for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                int j = order.position()[graph.neighbour(k)];
                while (j >= 0 && j < i) {
                    int next = ancestor[j];
                    ancestor[j] = i;
                    if (next < 0) {
                        parent[j] = i;
                    }
                    j = next;
                }
            }
        }
        return parent;
    }

    /** Each node's place. Parents follow their children, so subtree sizes give each its range without a search. */
    private static int[] postorder(int[] parent) {
        int n = parent.length;
        int[] descendants = new int[n];
        for (int node = 0; node < n; node++) {
            if (parent[node] >= 0) {
                descendants[parent[node]] += descendants[node] + 1;
            }
        }
        int[] place = new int[n];
        int[] freeEnd = new int[n + 1];
        freeEnd[n] = n;
        for (int node = n - 1; node >= 0; node--) {
            int above = parent[node] < 0 ? n : parent[node];
            freeEnd[node] = freeEnd[above] - 1;
            freeEnd[above] -= descendants[node] + 1;
            place[node] = freeEnd[node];
        }
        return place;
    }

    /**
     * Row i of the factor is a subtree with root i. Its weight is added at each of its entries in the matrix, and taken
     * off where two successive ones meet and above i, so that the sum over the descendants of j counts it once or not.
     */
    private static int[] columnCounts(Graph graph, Numbering order, int[] parent) {
        int n = parent.length;
        int[] count = new int[n];
        int[] previous = Numbering.none(n);
        int[] finishedInto = Numbering.identity(n);
        for (int j = 0; j < n; j++) {
            int v = order.original()[j];
            for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                int i = order.position()[graph.neighbour(k)];
                if (i > j) {
                    int weight = graph.weight(graph.neighbour(k));
                    count[j] += weight;
                    if (previous[i] >= 0) {
                        count[root(finishedInto, previous[i])] -= weight;
                    }
                    previous[i] = j;
                }
            }
            count[j] += previous[j] < 0 ? graph.weight(v) : 0;
            if (parent[j] >= 0) {
                count[parent[j]] += count[j] - graph.weight(v);
                finishedInto[j] = parent[j];
            }
        }
        return count;
    }

    private static int root(int[] link, int from) {
        int node = from;
        while (link[node] != node) {
            link[node] = link[link[node]];
            node = link[node];
        }
        return node;
    }
}

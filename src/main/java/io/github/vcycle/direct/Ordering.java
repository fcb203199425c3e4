package io.github.vcycle.direct;

import java.util.Arrays;

/**
 * Chooses a fill-reducing order by counted work: the envelope, minimum degree or nested dissection. Each is tried only if
 * the one before leaves so much work that it can pay for itself.
 */
final class Ordering {
    /** Minimum degree and its smaller fronts take about as long as this many operations, for each arc. */
    private static final double ENVELOPE_FLOPS_PER_ARC = 400;

    /** The envelope has one thread and larger factors, which matters beyond this many arcs. */
    private static final int MAX_ENVELOPE_ARCS = 30_000;

    /** A dissection takes about as long as a third of this many operations of the factorisation, for each arc. */
    private static final double FLOPS_PER_ARC = 20_000;

    private Ordering() {}

    /** The tree of the best order. An unsymmetric factorisation has two triangles to compute. */
    static EliminationTree of(Graph graph, int triangles, Caller caller) {
        caller.checkInterrupt();
        // Pivots that wait for a dense row would be carried along the whole chain.
        if (graph.arcs() <= MAX_ENVELOPE_ARCS && sparseVertices(graph).length == graph.size()) {
            EliminationTree chain = Envelope.of(graph);
            if (triangles * chain.flops() <= ENVELOPE_FLOPS_PER_ARC * graph.arcs()) {
                return chain;
            }
        }
        return reducingFill(graph, triangles, caller);
    }

    /** The same without the envelope. */
    static EliminationTree reducingFill(Graph graph, int triangles, Caller caller) {
        Supervariables compressed = Supervariables.of(graph);
        EliminationTree tree = ofCompressed(compressed.graph(), triangles, caller);
        int[] nodeOf = Numbering.select(tree.nodeOf(), compressed.groupOf());
        return new EliminationTree(nodeOf, tree.parent(), tree.weight(), tree.count());
    }

    private static EliminationTree ofCompressed(Graph graph, int triangles, Caller caller) {
        int[] sparse = sparseVertices(graph);
        Graph core = sparse.length == graph.size() ? graph : graph.induced(sparse);
        EliminationTree tree = MinimumDegree.of(core, caller);
        if (sparse.length < graph.size()) {
            tree = withDenseLast(graph, sparse, tree.order());
        }
        if (triangles * tree.flops() <= FLOPS_PER_ARC * Math.max(core.arcs(), graph.totalWeight())) {
            return tree;
        }
        EliminationTree dissected = withDenseLast(graph, sparse, NestedDissection.order(core, caller));
        return dissected.flops() < tree.flops() ? dissected : tree;
    }

    /** A dense row would be visited at nearly every step, and belongs at the end anyway. */
    private static int[] sparseVertices(Graph graph) {
        double limit = 10 * Math.sqrt(graph.size());
        int[] sparse = new int[graph.size()];
        int count = 0;
        for (int v = 0; v < sparse.length; v++) {
            if (graph.degree(v) <= limit) {
                sparse[count++] = v;
            }
        }
        return count == sparse.length ? sparse : Arrays.copyOf(sparse, count);
    }

    private static EliminationTree withDenseLast(Graph graph, int[] sparse, int[] sparseOrder) {
        int[] order = Arrays.copyOf(Numbering.select(sparse, sparseOrder), graph.size());
        for (int v = 0, next = sparse.length; next < order.length; v++) {
            if (Arrays.binarySearch(sparse, v) < 0) {
                order[next++] = v;
            }
        }
        return EliminationTree.of(graph, order);
    }
}

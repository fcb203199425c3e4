package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/**
 * The approximate minimum degree order. Nearly all its time goes into the first pivots, whose effect is local. So bands
 * of a breadth-first search take those side by side, with the vertices along their borders held back, and one pass then
 * orders all that is left. Unlike a dissection, this does not make the borders separators. The staging is ours.
 */
final class MinimumDegree {
    private static final int MAX_BANDS = 8;
    private static final int MIN_BAND = 4000;

    /** The share of a band's unknowns that it leaves to the last pass. */
    private static final double LEFT_OVER = 0.15;

    /** The largest share of the vertices that may lie on borders; each adds a little fill. */
    private static final double MAX_HELD = 0.04;

    private MinimumDegree() {}

    static EliminationTree of(Graph given, Caller caller) {
        int n = given.size();
        if (n < 2 * MIN_BAND) {
            return finish(new QuotientGraph(given, Numbering.identity(n), room(given, n)), caller);
        }
        Numbering search = Numbering.of(given.breadthFirst(0));
        Graph graph = given.renumbered(search);
        QuotientGraph quotient = new QuotientGraph(graph, search.position(), room(graph, n));
        for (int count = Math.min(MAX_BANDS, Integer.highestOneBit(n / MIN_BAND)); count > 1; count /= 2) {
            Blocks bands = new Blocks(n, (n + count - 1) / count);
            if (holdBorders(graph, bands, quotient.held) <= MAX_HELD * n) {
                return inTwoStages(quotient, bands, caller);
            }
        }
        Arrays.fill(quotient.held, false);
        return finish(quotient, caller);
    }

    /**
     * An order of the vertices 0 to interior − 1. The rest are a halo, which counts in the degrees and suits the order
     * to the leaves of a dissection (Pellegrini, Roman and Amestoy 2000).
     */
    static int[] order(Graph graph, int interior, Caller caller) {
        QuotientGraph quotient = new QuotientGraph(graph, Numbering.identity(graph.size()), room(graph, graph.size()));
        Arrays.fill(quotient.held, interior, graph.size(), true);
        return finish(quotient, caller).order();
    }

    private static EliminationTree inTwoStages(QuotientGraph quotient, Blocks bands, Caller caller) {
        Graph graph = quotient.graph;
        int total = graph.totalWeight();
        int[][] pivots = new int[bands.count() + 1][];
        int[] free = new int[bands.count()];
        Parallel.run(bands.count(), band -> {
            int from = bands.start(band);
            int to = bands.end(band);
            Eliminator eliminator = new Eliminator(quotient, from, to, total, graph.arcs() + room(graph, from));
            pivots[band] = eliminator.run(LEFT_OVER, graph.arcs() + room(graph, to), caller);
            free[band] = eliminator.free();
        });
        Arrays.fill(quotient.held, false);
        pivots[bands.count()] = lastPivots(quotient, free[bands.count() - 1], caller);
        return quotient.tree(Arrays.stream(pivots).flatMapToInt(Arrays::stream).toArray());
    }

    private static EliminationTree finish(QuotientGraph quotient, Caller caller) {
        return quotient.tree(lastPivots(quotient, quotient.graph.arcs(), caller));
    }

    private static int[] lastPivots(QuotientGraph quotient, int free, Caller caller) {
        int remaining = 0;
        for (int weight : quotient.weight) {
            remaining += weight;
        }
        return new Eliminator(quotient, 0, quotient.graph.size(), remaining, free).run(0, Integer.MAX_VALUE, caller);
    }

    /** The room for the elements of the vertices before this one. */
    private static int room(Graph graph, int vertex) {
        return (int) Math.min((long) graph.start(vertex) + vertex, Math.max(0, CsrMatrix.MAX_SIZE - graph.arcs()));
    }

    /** Holds the vertices that have a neighbour in another band, and returns their number. */
    private static double holdBorders(Graph graph, Blocks bands, boolean[] held) {
        return bands.sum((from, to) -> {
            int count = 0;
            for (int v = from; v < to; v++) {
                int outside = 0;
                for (int k = graph.start(v), end = graph.end(v); k < end; k++) {
                    outside |= (graph.neighbour(k) - from) | (to - 1 - graph.neighbour(k));
                }
                held[v] = outside < 0;
                count += outside >>> 31;
            }
            return count;
        });
    }
}

package io.github.vcycle.sparse.block;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.RangeTask;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import java.util.Arrays;

/**
 * An order of the nodes in which threads can do a true Gauss-Seidel sweep, much as in Adams (2001). The nodes are cut
 * into slabs, and each takes the first phase that no neighbour in an earlier slab has. Within a phase the slabs do not
 * touch, so they run side by side. Most nodes fall into the first phase, and the order depends on the graph alone.
 */
public final class SweepOrder {
    /** If more of the links than this cross between slabs, the nodes are first ordered breadth first. */
    private static final double SCATTERED = 0.2;

    private final int slabs;
    private final int[] node;
    /** The first position of each slab of each phase. */
    private final int[] start;

    /** The order for a square graph, whose sweep reads {@code work} entries. Links to other ranks are ignored. */
    public SweepOrder(CsrMatrix graph, long work) {
        int nodes = graph.rows();
        Blocks cut = Blocks.subdomains(nodes, work);
        // A long has a bit for each phase, and there are no more phases than slabs.
        cut = cut.count() <= Long.SIZE ? cut : new Blocks(nodes, cut.size() * (1 + (cut.count() - 1) / Long.SIZE));
        slabs = cut.count();
        int[] visit = new int[nodes];
        Arrays.setAll(visit, i -> i);
        if (crossing(graph, cut) > SCATTERED * graph.nonzeros()) {
            breadthFirst(graph, 0, visit);
            breadthFirst(graph, visit[nodes - 1], visit);
        }
        int[] task = tasks(graph, visit, cut);
        int phases = Arrays.stream(task).max().orElse(0) / Math.max(1, slabs) + 1;
        start = new int[phases * slabs + 1];
        for (int t : task) {
            start[t + 1]++;
        }
        RowAssembly.accumulate(start);
        int[] next = start.clone();
        node = new int[nodes];
        for (int i : visit) {
            node[next[task[i]]++] = i;
        }
    }

    private static double crossing(CsrMatrix graph, Blocks cut) {
        return cut.sum((from, to) -> {
            int count = 0;
            for (int k = graph.start(from), end = graph.start(to); k < end; k++) {
                int j = graph.column(k);
                count += j < from || (j >= to && j < graph.rows()) ? 1 : 0;
            }
            return count;
        });
    }

    /** Fills the queue with all the nodes, by their distance from the root and then component by component. */
    private static void breadthFirst(CsrMatrix graph, int root, int[] queue) {
        boolean[] seen = new boolean[graph.columns()];
        Arrays.fill(seen, queue.length, seen.length, true);
        for (int head = 0, tail = 0, seed = root; head < queue.length; head++) {
            if (head == tail) {
                while (seen[seed]) {
                    seed = (seed + 1) % queue.length;
                }
                seen[seed] = true;
                queue[tail++] = seed;
            }
            for (int k = graph.start(queue[head]), end = graph.end(queue[head]); k < end; k++) {
                if (!seen[graph.column(k)]) {
                    seen[graph.column(k)] = true;
                    queue[tail++] = graph.column(k);
                }
            }
        }
    }

    /** For each node, phase·slabs + slab. A link may go one way only, so phases are also passed on to later slabs. */
    private static int[] tasks(CsrMatrix graph, int[] visit, Blocks cut) {
        int nodes = visit.length;
        int[] slab = new int[nodes];
        for (int q = 0; q < nodes; q++) {
            slab[visit[q]] = cut.blockOf(q);
        }
        int[] phase = new int[nodes];
        long[] taken = new long[nodes];
        for (int i : visit) {
            boolean leads = false;
            for (int k = graph.start(i), end = graph.end(i); k < end; k++) {
                int j = graph.column(k);
                if (j < nodes && slab[j] != slab[i]) {
                    taken[i] |= slab[j] < slab[i] ? 1L << phase[j] : 0;
                    leads |= slab[j] > slab[i];
                }
            }
            phase[i] = Long.numberOfTrailingZeros(~taken[i]);
            for (int k = graph.start(i), end = graph.end(i); leads && k < end; k++) {
                int j = graph.column(k);
                if (j < nodes && slab[j] > slab[i]) {
                    taken[j] |= 1L << phase[i];
                }
            }
        }
        Arrays.setAll(phase, i -> phase[i] * cut.count() + slab[i]);
        return phase;
    }

    /** The node at a position of the order. */
    public int node(int position) {
        return node[position];
    }

    /** Does the work on ranges of positions, each after all the earlier ranges that it touches. */
    public void forward(RangeTask body) {
        for (int first = 0; first < start.length - 1; first += slabs) {
            phase(first, body);
        }
    }

    /** The same in reverse; the body must walk its range downwards. */
    public void backward(RangeTask body) {
        for (int end = start.length - 1; end > 0; end -= slabs) {
            phase(end - slabs, body);
        }
    }

    private void phase(int first, RangeTask body) {
        Parallel.run(slabs, slab -> body.run(start[first + slab], start[first + slab + 1]));
    }
}

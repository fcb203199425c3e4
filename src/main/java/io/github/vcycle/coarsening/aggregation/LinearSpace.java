package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.BlockTransfer;
import io.github.vcycle.coarsening.internal.Dominance;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The linear elements inside quadratic ones as a first coarse level: the p-multigrid of Rønquist and Patera (1987).
 * Recognising them is ours: a node lies on an edge if it is halfway between two neighbours, each of which is linked to
 * all that it is linked to. It takes their mean. Any other node stays, such as one on a curved edge.
 */
final class LinearSpace {
    /** How far off the middle a node may lie, relative to the edge: coordinates are often written with few digits. */
    private static final double STRAIGHT = 1e-3;

    /** Quadratic tetrahedra keep a seventh of their nodes and triangles a quarter, and more if the body is thin. */
    private static final double MOST_KEPT = 0.35;

    private static final int SAMPLES = 200;

    /** No edge has more neighbours than this, and the search takes the square of their number. */
    private static final int CROWDED = 150;

    /** The nodes of this process. */
    private final CsrMatrix owned;
    /** The same with the rows of the ghosts. */
    private final CsrMatrix graph;

    private final double[][] axes;
    /** The two ends of each node's edge, or −1. */
    private final int[] ends;

    private LinearSpace(CsrMatrix owned, double[][] coordinates) {
        this.owned = owned;
        graph = Ghosts.rows(owned, owned);
        axes = Arrays.stream(coordinates).map(x -> Ghosts.values(owned, x)).toArray(double[][]::new);
        ends = new int[2 * owned.rows()];
        Arrays.fill(ends, -1);
    }

    /** The transfer to the corners, if the level has coordinates and most of its nodes lie on edges. */
    static Optional<Transfer> transfer(LevelInfo level, BlockMatrix a, Coarsening next) {
        double[][] axes = level.coordinates();
        CsrMatrix nodes = a.graph();
        if (Global.any(nodes, axes.length == 0 || axes[0].length != nodes.rows())) {
            return Optional.empty();
        }
        LinearSpace space = new LinearSpace(nodes, axes);
        if (!space.looksQuadratic()) {
            return Optional.empty();
        }
        int[] kept = space.keptNodes();
        if (Global.sum(nodes, kept.length) > MOST_KEPT * Global.rows(nodes)) {
            return Optional.empty();
        }
        int size = a.height();
        double[][] modes = Arrays.stream(level.nearNullSpace())
                .map(mode -> atNodes(kept, size, mode))
                .toArray(double[][]::new);
        String remark = "the next level is the linear elements inside these quadratic ones";
        return Optional.of(BlockTransfer.of(
                level, a, space.interpolation(kept, size, free(level.matrix())), next, modes, Optional.of(remark)));
    }

    private static double[] atNodes(int[] nodes, int size, double[] vector) {
        return Vectors.of(nodes.length * size, i -> vector[nodes[i / size] * size + i % size]);
    }

    /** 1 for each unknown, or 0 if a support holds it, which the smoother sees to and no coarse level may disturb. */
    private static double[] free(CsrMatrix a) {
        return Vectors.of(a.rows(), i -> Double.isInfinite(Dominance.diagonalUnlessDominant(a, i)) ? 0 : 1);
    }

    private boolean looksQuadratic() {
        Search search = new Search();
        long found = IntStream.range(0, owned.rows() == 0 ? 0 : SAMPLES)
                .filter(sample -> search.findsEnds((int) (Vectors.noise(sample) * owned.rows())))
                .count();
        return 2 * Global.sum(owned, (double) found / SAMPLES * owned.rows()) > Global.rows(owned);
    }

    /** All the nodes but those between two corners, which are the nodes without ends of their own. */
    private int[] keptNodes() {
        Pool<Search> searches = new Pool<>(Search::new);
        Blocks.of(owned.rows(), 8L * owned.nonzeros())
                .forEach((from, to) ->
                        searches.use(search -> IntStream.range(from, to).forEach(search::findsEnds)));
        int[] firstEnd = Ghosts.values(
                owned, IntStream.range(0, owned.rows()).map(i -> ends[2 * i]).toArray());
        return IntStream.range(0, owned.rows())
                .filter(i -> firstEnd[i] < 0 || firstEnd[ends[2 * i]] >= 0 || firstEnd[ends[2 * i + 1]] >= 0)
                .toArray();
    }

    private BlockMatrix interpolation(int[] kept, int size, double[] free) {
        int[] number = new int[owned.columns()];
        Arrays.fill(number, -1);
        IntStream.range(0, kept.length).forEach(c -> number[kept[c]] = c);
        Halo.Ownership owners = Halos.of(owned).ownership();
        Halo.Labels coarse = owners.extendLabels(number, owners.newSpace(kept.length));
        CsrMatrix weights = RowAssembly.build(owned.rows(), coarse.space(), ends.length, () -> (i, out) -> {
            if (coarse.label()[i] >= 0) {
                out.append(coarse.label()[i], 1);
            } else {
                out.append(coarse.label()[ends[2 * i]], 0.5);
                out.append(coarse.label()[ends[2 * i + 1]], 0.5);
            }
        });
        BlockMatrix p = BlockMatrix.zero(weights, size, size);
        double[] coarseFree = coarse.space().ownership().times(size).extend(atNodes(kept, size, free));
        for (int i = 0; i < free.length; i++) {
            int c = i % size;
            for (int k = weights.start(i / size); k < weights.end(i / size); k++) {
                p.values()[p.at(k) + c * size + c] =
                        free[i] * weights.value(k) * coarseFree[weights.column(k) * size + c];
            }
        }
        return p;
    }

    /** One thread's scratch space. */
    private final class Search {
        private final int[] seenFrom = new int[graph.columns()];
        private final int[] candidate = new int[CROWDED];

        /** Of several pairs of ends it takes the widest, which on a face or in a brick is a pair of corners. */
        boolean findsEnds(int node) {
            int count = 0;
            for (int k = graph.start(node); k < graph.end(node) && degree(node) <= CROWDED; k++) {
                int j = graph.column(k);
                seenFrom[j] = node + 1;
                if (j != node && degree(j) >= degree(node)) {
                    candidate[count++] = j;
                }
            }
            double widest = 0;
            for (int first = 0; first < count; first++) {
                for (int second = 0; second < first; second++) {
                    int a = candidate[first];
                    int b = candidate[second];
                    double span = squaredSpan(a, node, b);
                    if (span > (1 + STRAIGHT) * widest && covers(a, node) && covers(b, node)) {
                        widest = span;
                        ends[2 * node] = a;
                        ends[2 * node + 1] = b;
                    }
                }
            }
            return widest > 0;
        }

        /** The squared distance from a to b if the node is halfway, and else zero. */
        private double squaredSpan(int a, int node, int b) {
            double span = 0;
            double off = 0;
            for (double[] x : axes) {
                span += (x[a] - x[b]) * (x[a] - x[b]);
                off += (x[a] + x[b] - 2 * x[node]) * (x[a] + x[b] - 2 * x[node]);
            }
            return off <= 4 * STRAIGHT * STRAIGHT * span ? span : 0;
        }

        /** A few blocks may have cancelled: in triangles, always that of a corner with the opposite edge. */
        private boolean covers(int end, int node) {
            int shared = 0;
            for (int k = graph.start(end); k < graph.end(end); k++) {
                shared += seenFrom[graph.column(k)] == node + 1 ? 1 : 0;
            }
            return shared >= (axes.length == 2 ? 0.7 : 0.85) * degree(node);
        }

        private int degree(int node) {
            return graph.end(node) - graph.start(node);
        }
    }
}

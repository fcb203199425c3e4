package io.github.vcycle.direct;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderingTest {
    private static Graph graph(CsrMatrix a) {
        return Graph.of(a, Numbering.identity(a.rows()));
    }

    private static int[] minimumDegree(Graph graph) {
        return MinimumDegree.order(graph, graph.size(), Caller.current());
    }

    private static int[] dissection(Graph graph) {
        return NestedDissection.order(graph, Caller.current());
    }

    private static int entries(Graph graph, int[] order) {
        assertThat(IntStream.of(order).sorted().toArray()).isEqualTo(Numbering.identity(graph.size()));
        return Arrays.stream(EliminationTree.of(graph, order).count()).sum();
    }

    @Test
    void theTreeAndTheCountsAreThoseOfTheEliminationGame() {
        for (int seed = 0; seed < 30; seed++) {
            Graph plain = graph(Dense.randomMatrix(60, 60, 20 + 5 * seed, seed));
            int[] weight = new Random(seed).ints(60, 1, 4).toArray();
            Graph graph = new Graph(plain.start(), plain.neighbour(), weight);
            EliminationTree tree = EliminationTree.of(graph, Examples.permutation(60, seed));
            Graph ordered = graph.induced(tree.order());
            BitSet[] column = new BitSet[60];
            Arrays.setAll(column, j -> new BitSet());
            for (int j = 0; j < 60; j++) {
                Arrays.stream(ordered.neighbour(), ordered.start(j), ordered.end(j))
                        .forEach(column[j]::set);
                column[j].clear(0, j + 1);
                assertThat(tree.parent()[j]).isEqualTo(column[j].nextSetBit(0));
                assertThat(tree.count()[j])
                        .isEqualTo(ordered.weight(j)
                                + column[j].stream().map(ordered::weight).sum());
                if (tree.parent()[j] >= 0) {
                    column[tree.parent()[j]].or(column[j]);
                }
            }
        }
    }

    /** The mesh is large enough to be cut into bands. */
    @Test
    void minimumDegreeCountsItsOwnFillAndIgnoresTheThreads() {
        for (CsrMatrix a : new CsrMatrix[] {
            Systems.shuffled(Gallery.mesh2d(200, 1)), Gallery.poisson27(9), Dense.randomMatrix(9000, 9000, 6000, 1)
        }) {
            Graph graph = graph(a);
            EliminationTree tree = Parallel.withThreads(1, () -> MinimumDegree.of(graph, Caller.current()));
            double exact = EliminationTree.of(graph, tree.order()).flops();
            assertThat(tree.flops()).isBetween(exact, 1.01 * exact);
            assertThat(Parallel.withThreads(5, () -> MinimumDegree.of(graph, Caller.current()))
                            .order())
                    .isEqualTo(tree.order());
            assertThat(tree.flops())
                    .isLessThan(1.15
                            * EliminationTree.of(graph, minimumDegree(graph)).flops());
        }
    }

    /** The search runs along a grid's diagonals, the longest of which has as many vertices as a side. */
    @Test
    void theEnvelopeOfAShuffledGridIsABandThatHoldsItsFill() {
        Graph grid = graph(Systems.shuffled(Gallery.poisson(20, 20)));
        EliminationTree chain = Envelope.of(grid);
        assertThat(Arrays.stream(chain.count()).max().orElseThrow()).isLessThanOrEqualTo(22);
        assertThat(entries(grid, chain.order()))
                .isLessThanOrEqualTo(Arrays.stream(chain.count()).sum());
    }

    @Test
    void minimumDegreeFillsNoTree() {
        Random random = new Random(1);
        Triplets tree = new Triplets(500, 500);
        IntStream.range(1, 500).forEach(v -> Systems.addEdge(tree, v, random.nextInt(v), 1));
        Graph graph = graph(tree.toMatrix());
        assertThat(entries(graph, minimumDegree(graph))).isLessThan(2 * 500 + 10);
    }

    /** George's dissection of a k × k grid has 31/4·k²·log₂k entries to leading order; a band has k³. */
    @Test
    void bothOrdersFillAGridFarLessThanGeorgesBound() {
        Graph grid = graph(Gallery.poisson(128, 128));
        int bound = 31 * 128 * 128 * 7 / 4;
        assertThat(entries(grid, minimumDegree(grid))).isLessThan(bound / 2);
        assertThat(entries(grid, dissection(grid))).isLessThan(bound / 2);
    }

    @Test
    void dissectionWinsInThreeDimensionsAndIgnoresTheThreads() {
        Graph mesh = graph(Gallery.mesh3d(22, 1));
        int[] order = Parallel.withThreads(1, () -> dissection(mesh));
        assertThat(Parallel.withThreads(5, () -> dissection(mesh))).isEqualTo(order);
        assertThat(EliminationTree.of(mesh, order).flops())
                .isLessThan(0.9 * EliminationTree.of(mesh, minimumDegree(mesh)).flops());
    }

    @Test
    void dissectionCopesWithGraphsThatHaveNoGoodSeparator() {
        for (int arcs : new int[] {0, 300, 3000, 400_000}) {
            Graph graph = graph(Dense.randomMatrix(400, 400, arcs, 1));
            assertThat(entries(graph, dissection(graph))).isLessThanOrEqualTo(400 * 401 / 2);
        }
    }

    @Test
    void noEdgeJoinsTheSidesOfASeparator() {
        Graph grid = graph(Gallery.poisson(30, 30));
        Separator separator = Separator.grownFrom(grid, 47);
        for (int v = 0; v < grid.size(); v++) {
            for (int k = grid.start(v); k < grid.end(v) && separator.partOf(v) == Separator.LEFT; k++) {
                assertThat(separator.partOf(grid.neighbour(k))).isNotEqualTo(Separator.RIGHT);
            }
        }
        assertThat(IntStream.range(0, 900).filter(v -> separator.partOf(v) == Separator.MIDDLE))
                .hasSizeBetween(20, 32);
    }

    @Test
    void theUnknownsOfANodeBecomeOneVertexEvenIfAFewEntriesAreMissing() {
        CsrMatrix nodes = Gallery.poisson27(5);
        for (boolean gaps : new boolean[] {false, true}) {
            Triplets out = new Triplets(375, 375);
            for (int i = 0; i < 375; i++) {
                for (int j = 0; j < 375; j++) {
                    if (nodes.get(i / 3, j / 3) != 0 && !(gaps && (i + j) % 31 == 0)) {
                        out.add(i, j, 1);
                    }
                }
            }
            Graph compressed = Supervariables.of(graph(out.toMatrix())).graph();
            assertThat(compressed.weight()).hasSize(125).containsOnly(3);
            assertThat(compressed.arcs()).isEqualTo(graph(nodes).arcs());
        }
    }

    @Test
    void aDenseRowCostsOnlyItsOwnEntries() {
        long without = Symbolic.of(Gallery.neumann(50, 50), true).factorEntries();
        assertThat(Symbolic.of(Examples.meanValue(50), true).factorEntries()).isLessThan(without + 2 * 2500);
    }
}

package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.coarsening.aggregation.RigidBodyModes;
import io.github.vcycle.distributed.Spread;
import io.github.vcycle.distributed.ThreadRanks;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The nodes of a solid are found however its unknowns are laid out. */
class NodesTest {
    private static final Amg.Builder MULTIGRID = Amg.builder().direct(false);

    static Stream<Named<Elasticity>> bodies() {
        return Stream.of(
                Named.of("quadrilaterals", Elasticity.plate(30)),
                Named.of("bricks", Elasticity.cube(8)),
                Named.of("linear tetrahedra", Elasticity.tetrahedra(8, 1)),
                Named.of("quadratic tetrahedra", Elasticity.tetrahedra(4, 2)));
    }

    /** The rows and columns of these unknowns, in this order and without zeros. */
    private static CsrMatrix picked(CsrMatrix a, int[] unknowns) {
        int[] place = new int[a.rows()];
        Arrays.fill(place, -1);
        IntStream.range(0, unknowns.length).forEach(k -> place[unknowns[k]] = k);
        Triplets out = new Triplets(unknowns.length, unknowns.length);
        for (int i : unknowns) {
            for (int k = a.start(i); k < a.end(i); k++) {
                if (place[a.column(k)] >= 0 && a.value(k) != 0) {
                    out.add(place[i], place[a.column(k)], a.value(k));
                }
            }
        }
        return out.toMatrix();
    }

    private static double[] picked(double[] v, int[] unknowns) {
        return Arrays.stream(unknowns).mapToDouble(i -> v[i]).toArray();
    }

    private static double[][] picked(double[][] vectors, int[] unknowns) {
        return Arrays.stream(vectors).map(v -> picked(v, unknowns)).toArray(double[][]::new);
    }

    private static int[] byField(int rows, int size) {
        int count = rows / size;
        return IntStream.range(0, rows).map(k -> k % count * size + k / count).toArray();
    }

    private static int[] shuffled(int count) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, new Random(1));
        return order.stream().mapToInt(i -> i).toArray();
    }

    /** The normal displacements on the planes x = 0 and, in space, y = 0. */
    private static IntPredicate onRollers(Elasticity body) {
        double[][] x = body.coordinates();
        int size = body.dimension();
        return i -> i % size < size - 1 && x[i % size][i / size] == 0;
    }

    private static int[] without(Elasticity body, IntPredicate removed) {
        return IntStream.range(0, body.matrix().rows()).filter(removed.negate()).toArray();
    }

    private static Optional<Nodes> nodes(CsrMatrix a) {
        return Nodes.find(a, new RowSample(a), false);
    }

    private static int iterations(Amg.Builder builder, CsrMatrix a, double[] b) {
        return Systems.solved(builder, a, b).iterations();
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void interleavedNodesAreFoundDespiteZeros(Elasticity body) {
        CsrMatrix a = picked(body.matrix(), without(body, i -> false));
        assertThat(new RowSample(a).blockSize()).isEqualTo(body.dimension());
        assertThat(nodes(a)).isEmpty();
    }

    @Test
    void scalarProblemsHaveNoNodes() {
        CsrMatrix laplacian = Gallery.poisson(36, 36);
        assertThat(List.of(laplacian, laplacian.times(laplacian), Systems.shuffled(laplacian.times(laplacian))))
                .allMatch(a -> nodes(a).isEmpty());
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void fieldsConvergeAsInterleavedUnknownsDo(Elasticity body) {
        CsrMatrix a = body.matrix();
        int[] order = byField(a.rows(), body.dimension());
        CsrMatrix fields = picked(a, order);
        double[] b = Systems.load(a);
        Amg.Builder placed = MULTIGRID.coordinates(body.coordinates());
        int usual = iterations(placed, a, b);
        assertThat(iterations(placed, fields, picked(b, order))).isCloseTo(usual, within(2));
        assertThat(placed.solver(fields).warnings()).isEmpty();
        Amg.Builder informed = MULTIGRID.nearNullSpace(picked(RigidBodyModes.of(body.coordinates()), order));
        assertThat(iterations(informed, fields, picked(b, order))).isLessThanOrEqualTo(usual * 3 / 2);
        assertThat(iterations(MULTIGRID, fields, picked(b, order)))
                .isLessThanOrEqualTo(iterations(MULTIGRID, a, b) * 5 / 4);
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void everyUnknownBesideARollerGetsItsNodeAndDirection(Elasticity body) {
        int size = body.dimension();
        double[] height = body.coordinates()[size - 1];
        double top = Vectors.maxAbs(height);
        IntPredicate underALid = i -> i % size == size - 1 && height[i / size] == top;
        for (IntPredicate removed : List.of(onRollers(body), underALid, (IntPredicate) i -> i == 100)) {
            int[] kept = without(body, removed);
            int[] slot = nodes(picked(body.matrix(), kept)).orElseThrow().slot();
            assertThat(Arrays.mismatch(slot, kept))
                    .as("the first wrong of %d unknowns", kept.length)
                    .isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void rollersCostFewIterations(Elasticity body) {
        CsrMatrix a = picked(body.matrix(), without(body, onRollers(body)));
        Amg.Builder placed = MULTIGRID.coordinates(body.coordinates());
        assertThat(placed.solver(a).warnings()).isEmpty();
        for (Amg.Builder builder : List.of(placed, MULTIGRID)) {
            assertThat(iterations(builder, a, Systems.load(a)))
                    .isLessThanOrEqualTo(iterations(builder, body.matrix(), Systems.load(body.matrix())) * 3 / 2);
        }
    }

    @Test
    void aPaddedHierarchyIsOneForTheUsersMatrix() {
        Elasticity body = Elasticity.plate(20);
        CsrMatrix a = picked(body.matrix(), without(body, onRollers(body)));
        Multigrid m = MULTIGRID.coordinates(body.coordinates()).solver(a).multigrid();
        double[] x = Dense.randomVector(a.rows(), 1);
        double[] y = Dense.randomVector(a.rows(), 2);
        double[] z = new double[a.rows()];
        m.apply(x, z);
        double form = Vectors.dot(y, z);
        m.transpose().apply(y, z);
        assertThat(Vectors.dot(x, z)).isCloseTo(form, within(1e-4 * Math.abs(form)));
        m.refresh(a.scaled(4)).apply(x, z);
        assertThat(4 * Vectors.dot(y, z)).isCloseTo(form, within(1e-4 * Math.abs(form)));
        Level finest = m.levels().get(0);
        CsrMatrix coarse = m.levels().get(1).matrix();
        double[] v = Dense.randomVector(coarse.rows(), 3);
        double[] fine = a.times(finest.interpolation().orElseThrow().times(v));
        assertThat(finest.restriction().orElseThrow().times(fine))
                .containsExactly(coarse.times(v), within(1e-5 * Vectors.maxAbs(coarse.times(v))));
    }

    @Test
    void scatteredNodesAreRenumberedWithTheirCoordinates() {
        Elasticity body = Elasticity.plate(80);
        int[] nodes = shuffled(body.matrix().rows() / 2);
        int[] order = IntStream.range(0, 2 * nodes.length)
                .map(k -> 2 * nodes[k / 2] + k % 2)
                .toArray();
        CsrMatrix a = picked(body.matrix(), order);
        double[] b = Systems.load(a);
        Amg.Builder placed = MULTIGRID.coordinates(picked(body.coordinates(), nodes));
        assertThat(placed.solver(a).toString()).contains("renumbered");
        assertThat(iterations(placed, a, picked(b, order)))
                .isLessThanOrEqualTo(iterations(MULTIGRID.coordinates(body.coordinates()), body.matrix(), b) * 3 / 2);
    }

    /** Bars along the edges and both diagonals of each cell of a grid, without supports. */
    private static CsrMatrix truss(double[][] x, int side) {
        Triplets out = new Triplets(2 * side * side, 2 * side * side);
        for (int i = 0; i < side * side; i++) {
            for (int j : new int[] {i + 1, i + side - 1, i + side, i + side + 1}) {
                for (int e = 0; e < 4 && j < side * side && Math.abs(x[0][j] - x[0][i]) < 2; e++) {
                    int p = e / 2;
                    int q = e % 2;
                    double k = (x[p][j] - x[p][i]) * (x[q][j] - x[q][i]);
                    out.add(2 * i + p, 2 * i + q, k).add(2 * j + p, 2 * j + q, k);
                    out.add(2 * i + p, 2 * j + q, -k).add(2 * j + p, 2 * i + q, -k);
                }
            }
        }
        return out.toMatrix();
    }

    @Test
    void aFloatingBodyHasItsNullSpaceInTheUsersOrder() {
        int side = 20;
        double[][] x = {Vectors.of(side * side, i -> i % side), Vectors.of(side * side, i -> Math.floorDiv(i, side))};
        int[] order = byField(2 * side * side, 2);
        CsrMatrix a = picked(truss(x, side), order);
        for (Amg.Builder builder : List.of(MULTIGRID.coordinates(x), MULTIGRID)) {
            assertThat(builder.solver(a).nullity()).isEqualTo(3);
            double[] u = Systems.solved(builder, a, a.times(Systems.load(a))).x();
            for (double[] mode : picked(RigidBodyModes.of(x), order)) {
                assertThat(Math.abs(Vectors.dot(mode, u)))
                        .isLessThan(1e-6 * Math.sqrt(Vectors.dot(mode, mode) * Vectors.dot(u, u)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void coordinatesThatDoNotFitGetAWarning(Elasticity body) {
        CsrMatrix a = body.matrix();
        double[][] swapped = body.coordinates();
        Collections.swap(Arrays.asList(swapped), 0, 1);
        for (double[][] wrong : List.of(swapped, picked(body.coordinates(), shuffled(swapped[0].length)))) {
            assertThat(Amg.builder().coordinates(wrong).solver(a).warnings())
                    .anyMatch(warning -> warning.contains("coordinates do not fit"));
        }
        double[][] moved = Arrays.stream(body.coordinates())
                .map(axis -> Vectors.of(axis.length, i -> 1e3 + 0.1 * axis[i]))
                .toArray(double[][]::new);
        assertThat(MULTIGRID.coordinates(moved).solver(a).warnings()).isEmpty();
    }

    @Test
    void allRanksAreWarned() {
        Elasticity body = Elasticity.plate(20);
        CsrMatrix a = body.matrix();
        double[][] x = body.coordinates();
        assertThat(warningsOnRanks(a, x[0], x[1])).allMatch(List::isEmpty);
        assertThat(warningsOnRanks(a, x[1], x[0]))
                .allMatch(lines -> lines.toString().contains("rotations"));
        assertThat(warningsOnRanks(picked(a, byField(a.rows(), 2)), x[0], x[1]))
                .allMatch(lines -> lines.toString().contains("translations"));
    }

    private static List<List<String>> warningsOnRanks(CsrMatrix a, double[] x, double[] y) {
        Spread rows = Spread.evenly(a.rows(), 3, 2);
        Spread nodes = Spread.evenly(x.length, 3, 1);
        return ThreadRanks.run(
                3,
                world -> Amg.builder()
                        .coordinates(nodes.partOf(x, world), nodes.partOf(y, world))
                        .solver(rows.rowsOf(a, world))
                        .warnings());
    }
}

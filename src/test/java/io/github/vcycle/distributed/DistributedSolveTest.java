package io.github.vcycle.distributed;

import static io.github.vcycle.Systems.shuffled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.CoupledSystemsTest;
import io.github.vcycle.Solver;
import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Restriction;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributedSolveTest {
    private static final Amg.Builder AUTO = Amg.builder();
    private static final Amg.Builder CLASSICAL = AUTO.coarsening(Classical.defaults());
    private static final Amg.Builder AGGREGATION = AUTO.coarsening(Aggregation.defaults());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void convergesAsOneProcessDoes(int ranks) {
        CsrMatrix mesh = Gallery.mesh2d(110, 1);
        assertConvergesAlike(mesh, CLASSICAL, ranks);
        assertConvergesAlike(mesh, AGGREGATION, ranks);
        assertConvergesAlike(Gallery.convectionDiffusion(70, 1e-3), AUTO, ranks);
    }

    static Stream<Named<Amg.Builder>> options() {
        Classical classical = Classical.defaults();
        return Stream.of(
                Named.of(
                        "air",
                        AUTO.coarsening(classical.restriction(Restriction.AIR))
                                .smoother(OrderedGaussSeidel.fineThenCoarse())),
                Named.of("downwind", AUTO.smoother(OrderedGaussSeidel.downwind())),
                Named.of("net", AUTO.coarsening(classical.measure(Strength.NET))),
                Named.of("evolution", AUTO.coarsening(Aggregation.defaults().measure(Strength.EVOLUTION))),
                Named.of("pmis", AUTO.coarsening(classical.splitter(Splitter.PMIS))),
                Named.of("direct", AUTO.coarsening(classical.interpolation(Interpolation.DIRECT))),
                Named.of("classical", AUTO.coarsening(classical.interpolation(Interpolation.CLASSICAL))),
                Named.of("jacobi", AUTO.smoother(Jacobi.defaults())),
                Named.of("chebyshev", AUTO.smoother(Chebyshev.defaults())),
                Named.of("ilu", AUTO.smoother(IncompleteLu.defaults())),
                Named.of("w", AUTO.cycle(Cycle.W).fullMultigrid(true)),
                Named.of("f", AUTO.cycle(Cycle.F).krylov(Krylov.NONE)),
                Named.of("k", AUTO.cycle(Cycle.K).coarseSize(10)),
                Named.of("fgmres", AUTO.krylov(Krylov.FGMRES)),
                Named.of("minres", AUTO.krylov(Krylov.MINRES)),
                Named.of("smoothers", AUTO.smoothers(Chebyshev.defaults(), Jacobi.defaults())),
                Named.of("additive", AUTO.cycle(Cycle.ADDITIVE)),
                Named.of("bicgstab", AUTO.krylov(Krylov.BICGSTAB).threads(3)));
    }

    @ParameterizedTest
    @MethodSource("options")
    void optionsCarryOver(Amg.Builder builder) {
        assertConvergesAlike(Gallery.mesh2d(70, 2), builder, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void copesWithRowsInRandomOrder(int ranks) {
        assertConvergesAlike(shuffled(Gallery.mesh2d(70, 3)), CLASSICAL, ranks);
        assertConvergesAlike(shuffled(Gallery.mesh3d(16, 3)), AGGREGATION, ranks);
        assertConvergesAlike(Gallery.powerLawGraph(4000, 1), AUTO, ranks);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void keepsBlocksAndRigidBodyModes(int ranks) {
        Elasticity plate = Elasticity.plate(48);
        CsrMatrix a = plate.matrix();
        assertConvergesAlike(a, CLASSICAL.blockSize(2), ranks);
        assertConvergesAlike(a, AGGREGATION, ranks);
        Spread spread = Spread.evenly(a.rows(), ranks, 2);
        Spread nodes = Spread.evenly(a.rows() / 2, ranks, 1);
        double[][] axes = plate.coordinates();
        assertConvergesAlike(
                a,
                AUTO.coordinates(axes),
                spread,
                world -> AUTO.coordinates(nodes.partOf(axes[0], world), nodes.partOf(axes[1], world)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 6})
    void undoesFlippedSignsAndScalings(int ranks) {
        CsrMatrix a = Gallery.poisson(70, 70);
        double[] signs =
                new Random(8).doubles(a.rows(), -1, 1).map(Math::signum).toArray();
        double[] scales = new Random(9).doubles(a.rows(), -4, 4).map(Math::exp).toArray();
        double[] ones = Arrays.stream(signs).map(Math::abs).toArray();
        assertConvergesAlike(a.scaled(signs, signs), AUTO, ranks);
        assertConvergesAlike(shuffled(a.scaled(signs, signs)), AUTO, ranks);
        assertConvergesAlike(a.scaled(scales, scales), AUTO, ranks);
        assertConvergesAlike(a.scaled(scales, ones), AUTO, ranks);
        CsrMatrix jumps = Gallery.jumps(17, 4, 1);
        double[] rows = Systems.scales(jumps.rows(), 3, 1);
        assertConvergesAlike(jumps.scaled(rows, Vectors.of(rows.length, i -> 1)), AUTO, ranks);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void largeMatricesStartFromCellsOnEveryRank(int ranks) {
        assertConvergesAlike(Gallery.poisson(27, 27, 27), AUTO, ranks);
        assertConvergesAlike(Gallery.mesh2d(130, 1), AUTO, ranks);
        assertConvergesAlike(shuffled(Gallery.poisson(27, 27, 27)), AUTO, ranks);
        assertConvergesAlike(Gallery.anisotropic(120, 1e-3, 45), AUTO, ranks);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void saddlePointsAndConstraintsCarryOver(int ranks) {
        Staggered grid = Staggered.cube(10);
        for (CsrMatrix a : List.of(
                grid.stokes(x -> 1 + x[0]),
                shuffled(grid.darcy(x -> 1 + x[1])),
                CoupledSystemsTest.meanValue(50),
                CoupledSystemsTest.tied(40))) {
            assertConvergesAlike(a, AUTO.direct(false), ranks);
        }
    }

    @Test
    void emptyRanksAreFine() {
        for (Amg.Builder builder : List.of(CLASSICAL, AGGREGATION)) {
            assertConvergesAlike(
                    Gallery.poisson(60, 60), builder, Spread.at(0, 0, 1500, 1500, 1501, 3600, 3600), world -> builder);
        }
    }

    @Test
    void aSmallMatrixIsSolvedExactly() {
        CsrMatrix a = Gallery.poisson(3);
        List<Solution> parts = solve(a, new double[] {1, 2, 3}, Spread.at(0, 0, 1, 2, 3), world -> AUTO);
        // The smoother's residual is in float, which may leave a second iteration something to do.
        assertThat(parts.get(0).iterations()).isLessThanOrEqualTo(2);
        assertThat(a.times(Spread.joined(parts, Solution::x))).containsExactly(new double[] {1, 2, 3}, within(1e-8));
    }

    @Test
    void theSameRanksGiveTheSameBits() {
        CsrMatrix a = shuffled(Gallery.mesh2d(60, 4));
        double[] b = rangeOf(a);
        Spread five = Spread.evenly(a.rows(), 5, 1);
        assertThat(Spread.joined(solve(a, b, five, world -> AUTO.threads(3)), Solution::x))
                .isEqualTo(Spread.joined(solve(a, b, five, world -> AUTO), Solution::x));
        assertThat(solve(a, b, Spread.at(0, a.rows()), world -> AUTO).get(0).x())
                .isEqualTo(Amg.solver(a).solve(b).x());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void findsComponentsThatSpanRanks(int ranks) {
        CsrMatrix a = ranks == 7 ? shuffled(threeFloatingParts()) : threeFloatingParts();
        Spread spread = Spread.evenly(a.rows(), ranks, 1);
        double[] b = rangeOf(a);
        assertConvergesAlike(a, AUTO.direct(false), ranks);
        assertThat(Spread.joined(solve(a, b, spread, world -> AUTO), Solution::x))
                .containsExactly(Amg.solver(a).solve(b).x(), within(1e-5));

        b[7] += 1;
        List<Solution> parts = solve(a, b, spread, world -> AUTO);
        assertThat(parts).allMatch(part -> part.status() == Status.INCONSISTENT);
        assertThat(Spread.joined(parts, Solution::x))
                .containsExactly(
                        Amg.solver(a).attempt(b, SolveOptions.defaults()).x(), within(1e-4));
    }

    @Test
    void findsBothNullSpacesOfANonsymmetricMatrix() {
        CsrMatrix laplacian = Gallery.neumann(40, 40);
        double[] ones = new double[laplacian.rows()];
        Arrays.fill(ones, 1);
        CsrMatrix a = laplacian.scaled(new Random(5).doubles(ones.length, 1, 2).toArray(), ones);
        double[] b = rangeOf(a);
        List<Solution> parts = solve(a, b, Spread.evenly(a.rows(), 3, 1), world -> AUTO);
        assertThat(parts).allMatch(Solution::converged);
        assertThat(Spread.joined(parts, Solution::x))
                .containsExactly(Amg.solver(a).solve(b).x(), within(1e-4));
    }

    @Test
    void allRanksFallBackTogether() {
        CsrMatrix indefinite = Systems.withHiddenWell(Gallery.poisson(100, 100));
        double[] b = rangeOf(indefinite);
        List<Solution> parts = solve(indefinite, b, Spread.evenly(b.length, 3, 1), world -> AUTO);
        assertThat(parts.get(0).fallbacks()).isNotEmpty();
        assertThat(parts).allMatch(part -> part.fallbacks().equals(parts.get(0).fallbacks()));
        assertThat(residual(indefinite, b, parts)).isCloseTo(parts.get(0).relativeResidual(), within(1e-10));
    }

    @Test
    void refreshesForNewValues() {
        CsrMatrix a = Gallery.mesh2d(60, 6);
        CsrMatrix doubled = a.scaled(2);
        double[] b = rangeOf(a);
        Spread spread = Spread.evenly(a.rows(), 4, 1);
        List<Solution> parts = ThreadRanks.run(4, world -> {
            Solver solver = Amg.solver(spread.rowsOf(a, world));
            Solution refreshed = solver.refresh(spread.rowsOf(doubled, world)).solve(spread.partOf(b, world));
            assertThat(refreshed.iterations())
                    .isEqualTo(solver.solve(spread.partOf(b, world)).iterations());
            return refreshed;
        });
        assertThat(residual(doubled, b, parts)).isLessThan(1e-8);
    }

    @Test
    void oneRanksListenerStopsAll() {
        CsrMatrix a = Gallery.poisson(40, 40);
        Spread spread = Spread.evenly(a.rows(), 3, 1);
        List<Solution> parts = ThreadRanks.run(
                3,
                world -> Amg.solver(spread.rowsOf(a, world))
                        .attempt(
                                spread.partOf(rangeOf(a), world),
                                SolveOptions.defaults()
                                        .listener((iteration, residual) -> world.rank() != 2 || iteration < 2)));
        assertThat(parts).allMatch(part -> part.status() == Status.STOPPED && part.iterations() == 2);
    }

    @Test
    void aKrylovMethodFindsTheRanksOfItsMatrix() {
        CsrMatrix a = Gallery.poisson(40, 40);
        double[] b = rangeOf(a);
        Spread spread = Spread.evenly(a.rows(), 3, 1);
        List<Solution> parts = ThreadRanks.run(3, world -> {
            CsrMatrix mine = spread.rowsOf(a, world);
            return Krylov.CG.solve(mine, Amg.preconditioner(mine), spread.partOf(b, world), SolveOptions.defaults());
        });
        assertThat(residual(a, b, parts)).isLessThan(1e-8);
    }

    private static void assertConvergesAlike(CsrMatrix a, Amg.Builder builder, int ranks) {
        assertConvergesAlike(a, builder, Spread.evenly(a.rows(), ranks, 6), world -> builder);
    }

    private static void assertConvergesAlike(
            CsrMatrix a, Amg.Builder alone, Spread spread, Function<Communicator, Amg.Builder> onRank) {
        double[] b = rangeOf(a);
        int limit = (int) (1.3 * alone.solver(a).solve(b).iterations()) + 2;
        List<Solution> parts = solve(a, b, spread, onRank);
        assertThat(residual(a, b, parts)).isLessThan(1.01e-8);
        assertThat(parts.get(0).iterations()).as("iterations on %s", spread).isLessThanOrEqualTo(limit);
        assertThat(parts)
                .allSatisfy(part -> assertThat(part.residualHistory())
                        .isEqualTo(parts.get(0).residualHistory()));
    }

    private static List<Solution> solve(
            CsrMatrix a, double[] b, Spread spread, Function<Communicator, Amg.Builder> onRank) {
        return ThreadRanks.run(
                spread.ranks(),
                world -> onRank.apply(world)
                        .solver(spread.rowsOf(a, world))
                        .attempt(spread.partOf(b, world), SolveOptions.defaults()));
    }

    private static double[] rangeOf(CsrMatrix a) {
        return a.times(new Random(1).doubles(a.rows(), -1, 1).toArray());
    }

    private static double residual(CsrMatrix a, double[] b, List<Solution> parts) {
        return Systems.residual(a, Spread.joined(parts, Solution::x), b);
    }

    /** Two interleaved Neumann problems that reach every rank, and a pair of points within the last. */
    private static CsrMatrix threeFloatingParts() {
        Triplets all = new Triplets(1802, 1802);
        Systems.add(all, Gallery.neumann(30, 30), i -> 2 * i);
        Systems.add(all, Gallery.neumann(20, 45), i -> 2 * i + 1);
        Systems.add(all, Gallery.neumann(2), i -> 1800 + i);
        return all.toMatrix();
    }
}

package io.github.vcycle.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.CoupledSystemsTest;
import io.github.vcycle.Plan;
import io.github.vcycle.Solver;
import io.github.vcycle.Systems;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every preconditioner owes the methods around it, on each method and on random nestings of them. */
class MethodContractTest {
    private static final String CYCLE = "multigrid\n  coarse size = 10\n  precision = double\n";
    private static final String ELIMINATED =
            "low degrees eliminated\n  steps = 3\n  method = " + CYCLE.replace("\n", "\n  ");

    private record Example(String name, CsrMatrix a, Amg.Builder builder) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Example chosen(String name, CsrMatrix a, Amg.Builder builder) {
        return new Example(name, a, builder.direct(false).fallback(false).precision(Precision.DOUBLE));
    }

    private static Example planned(String method, CsrMatrix a, Amg.Builder hints) {
        return new Example(method, a, hints.plan(Plan.parse("vcycle plan 1\nmethod = " + method)));
    }

    static Stream<Example> examples() {
        Staggered grid = Staggered.cube(5);
        Amg.Builder plain = Amg.builder();
        CsrMatrix poisson = Gallery.poisson(20, 20);
        CsrMatrix network =
                Systems.mapped(poisson, (i, j, v) -> i == j || (i + j) % 3 > 0 || i % 20 + j % 20 < 9 ? v : 0);
        double[] scale = Systems.scales(400, 1, 1);
        Elasticity solid = Elasticity.cube(4);
        Stream<Example> each = Stream.of(
                chosen("multigrid", poisson, plain),
                chosen("unit rows", Systems.held(poisson, i -> i % 7 == 0), plain),
                chosen(
                        "unit rows on a grid",
                        Systems.held(poisson, i -> i % 7 == 0),
                        plain.coarsening(Geometric.on(Grid.of(20, 20))).smoother(Jacobi.defaults())),
                chosen("rescaled", poisson.scaled(scale, scale), plain),
                chosen(
                        "convection",
                        Systems.mapped(poisson, (i, j, v) -> j == i - 1 ? -2.5 : j == i + 1 ? 0.5 : v),
                        plain),
                chosen("solid", solid.matrix(), plain.coordinates(solid.coordinates())),
                chosen("stokes", grid.stokes(x -> 1), plain),
                chosen("stokes under minres", grid.stokes(x -> 1), plain.krylov(Krylov.MINRES)),
                chosen("darcy", grid.darcy(x -> 1), plain),
                chosen("bordered", CoupledSystemsTest.meanValue(15), plain),
                chosen("augmented", CoupledSystemsTest.tied(20), plain),
                chosen("edges", grid.maxwell(x -> 1), plain.gradient(grid.gradient(), grid.vertices())),
                chosen(
                        "edges, smoothed once",
                        grid.maxwell(x -> 1),
                        plain.gradient(grid.gradient(), grid.vertices()).sweeps(1, 0)),
                planned("direct", Systems.held(poisson, i -> i % 7 == 0), plain),
                planned("jacobi", poisson, plain),
                planned(ELIMINATED, network, plain),
                planned(
                        ELIMINATED,
                        Systems.mapped(network, (i, j, v) -> j < i ? (j % 5 == 0 ? 0 : 0.5 * v) : v),
                        plain),
                planned("ilu", Systems.mapped(poisson, (i, j, v) -> j < i ? 0.5 * v : v), plain),
                planned("with recovered rotations", solid.matrix(), plain.precision(Precision.DOUBLE)));
        return Stream.concat(each, IntStream.range(0, 30).mapToObj(MethodContractTest::nested));
    }

    private static Example nested(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix mesh = Systems.mapped(
                Gallery.poisson(16, 16), (i, j, v) -> i == j ? v + 1 : j < i && seed % 2 == 0 ? 0.7 * v : v);
        CsrMatrix a = seed % 3 == 0 ? Systems.held(mesh, i -> i % 11 == 0) : mesh;
        return planned(
                method(random, 3, true),
                a,
                Amg.builder()
                        .fields(IntStream.range(0, 256).map(i -> i / 16 % 2).toArray()));
    }

    private static String method(SplittableRandom random, int depth, boolean hasFields) {
        Supplier<String> same =
                () -> method(random, depth - 1, hasFields).replace("\n", "\n  ").stripTrailing() + "\n";
        Supplier<String> part =
                () -> method(random, depth - 1, false).replace("\n", "\n  ").stripTrailing() + "\n";
        return switch (depth == 0 ? random.nextInt(4) : random.nextInt(4, hasFields ? 11 : 9)) {
            case 0 -> "direct\n";
            case 1 -> "jacobi\n";
            case 2 -> "ilu\n";
            case 3 ->
                CYCLE + "  smoother = "
                        + List.of("gauss-seidel", "forward sor (omega 0.9)", "chebyshev", "ilu")
                                .get(random.nextInt(4)) + "\n";
            case 4 -> "renumbered\n  method = " + same.get();
            case 5 -> "rescaled\n  method = " + same.get();
            case 6 -> "scaled by blocks\n  block size = 2\n  method = " + same.get();
            case 7 -> "stages\n  first = " + same.get() + "  second = " + same.get();
            case 8 -> "low degrees eliminated\n  method = " + part.get();
            case 9 -> "on fields\n  fields = 1\n  method = " + part.get();
            default ->
                "fields\n  form = " + (random.nextBoolean() ? "diagonal" : "triangular") + "\n  leading block = "
                        + part.get() + "  trailing block = " + part.get();
        };
    }

    private static ChosenMethod setUp(Example example, CsrMatrix a) {
        return ChosenMethod.of(a, Builders.request(example.builder), Rules.TABLE);
    }

    private static void assertAdjoint(Operator m, Operator other) {
        double[] u = Dense.randomVector(m.rows(), 1);
        double[] v = Dense.randomVector(m.rows(), 2);
        double[] image = Operators.times(m, u);
        assertThat(Vectors.dot(Operators.times(other, v), u))
                .isCloseTo(Vectors.dot(v, image), within(1e-5 * Vectors.maxAbs(image)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theTransposeIsTheAdjointAndAClaimOfSymmetryHolds(Example example) {
        ChosenMethod chosen = setUp(example, example.a);
        Operator m = chosen.inverse();
        assertThat(List.of(m.rows(), m.columns())).containsOnly(example.a.rows());
        assertThat(m.work()).isPositive().isFinite();
        assertAdjoint(m, m.transpose());
        assertAdjoint(m.transpose().transpose(), m.transpose());
        if (chosen.preconditioner().linearity() == Linearity.SYMMETRIC
                && chosen.system().matrix.inner().properties().symmetric()) {
            assertAdjoint(
                    chosen.preconditioner().inverse(), chosen.preconditioner().inverse());
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void manyVectorsGetTheBitsOfOne(Example example) {
        Operator plain = setUp(example, example.a).inverse();
        for (Operator m : List.of(plain, plain.transpose())) {
            double[][] r = IntStream.range(0, Interleaved.WIDTH)
                    .mapToObj(k -> Dense.randomVector(m.rows(), k))
                    .toArray(double[][]::new);
            double[][] alone =
                    Arrays.stream(r).map(one -> Operators.times(m, one)).toArray(double[][]::new);
            double[][] z = new double[r.length][m.rows()];
            m.applyAll(r, z);
            assertThat(Dense.distance(z, alone)).isZero();
            m.interleaved().ifPresent(lanes -> {
                double[][] arrays = new double[2][r.length * m.rows()];
                Interleaved.gather(r, arrays[0]);
                lanes.apply(arrays[0], arrays[1]);
                Interleaved.scatter(arrays[1], IntStream.range(0, r.length).toArray(), z);
                assertThat(Dense.distance(z, alone)).isZero();
            });
        }
    }

    /** A power of two changes no choice of a set-up, so that the two agree. */
    @ParameterizedTest
    @MethodSource("examples")
    void aRefreshAgreesWithAFreshSetUp(Example example) {
        ChosenMethod first = setUp(example, example.a);
        CsrMatrix next = example.a.scaled(4);
        ChosenMethod refreshed = first.refreshed(first.reduced(next));
        double[] r = Dense.randomVector(next.rows(), 3);
        double[] fresh = Operators.times(setUp(example, next).inverse(), r);
        assertThat(Operators.times(refreshed.inverse(), r))
                .containsExactly(fresh, within(1e-5 * Vectors.maxAbs(fresh)));
        assertThat(PlanText.write(refreshed.preconditioner().plan()))
                .isEqualTo(PlanText.write(first.preconditioner().plan()));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void thePlanRunsAgainWithTheSameBits(Example example) {
        Solver solver = example.builder.solver(example.a);
        Plan read = Plan.parse(solver.plan().toString());
        Solver again = example.builder.plan(read).solver(example.a);
        double[] b = example.a.times(Systems.load(example.a));
        SolveOptions few = SolveOptions.defaults().maxIterations(5);
        assertThat(again.plan()).isEqualTo(solver.plan());
        assertThat(again.attempt(b, few).x()).isEqualTo(solver.attempt(b, few).x());
    }
}

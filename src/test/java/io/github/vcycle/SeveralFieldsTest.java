package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.internal.NodalCoarsening;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Multigrid on systems of several fields, whatever their order and their units. */
class SeveralFieldsTest {
    private static final Amg.Builder MULTIGRID = Amg.builder().direct(false);
    private static final double DAY = 86_400;

    private record Coupled(String name, CsrMatrix a, double[] b, int[] fields, double[][] nodes) {
        static Coupled of(String name, CoupledProblem problem) {
            return new Coupled(
                    name, problem.matrix(), problem.rightHandSide(), problem.fields(), problem.coordinates());
        }

        private Coupled sortedBy(String how, IntUnaryOperator key) {
            int[] order = IntStream.range(0, b.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(key::applyAsInt))
                    .mapToInt(i -> i)
                    .toArray();
            return new Coupled(
                    name + ", " + how,
                    a.submatrix(order, order),
                    Vectors.of(b.length, k -> b[order[k]]),
                    Arrays.stream(order).map(i -> fields[i]).toArray(),
                    nodes);
        }

        /** The last field first, and the others interleaved if they were not, or one after another if they were. */
        Stream<Coupled> orders() {
            int solid = nodes.length == 0 ? 0 : 3 * nodes[0].length;
            return Stream.of(
                    this,
                    sortedBy("last field first", i -> -fields[i]),
                    solid == 0
                            ? sortedBy("by field", i -> fields[i])
                            : sortedBy("by node", i -> i < solid ? i / 3 : i - solid),
                    inOtherUnits());
        }

        private Coupled inOtherUnits() {
            double[] unit = Vectors.of(b.length, i -> fields[i] == 1 ? 1e3 : 1);
            return new Coupled(
                    name + ", in other units",
                    a.scaled(unit, unit),
                    Vectors.of(b.length, i -> unit[i] * b[i]),
                    fields,
                    nodes);
        }

        Amg.Builder told(Amg.Builder builder) {
            return nodes.length == 0
                    ? builder.fields(fields)
                    : builder.fields(fields).coordinates(nodes);
        }

        void assertRightInEachField(double[] x) {
            double[] exact = Amg.builder()
                    .direct(true)
                    .solver(a)
                    .attempt(b, SolveOptions.defaults().tolerance(1e-13))
                    .x();
            Arrays.stream(fields).distinct().forEach(field -> {
                double size = Vectors.maxAbs(Vectors.of(x.length, i -> fields[i] == field ? exact[i] : 0));
                double error = Vectors.maxAbs(Vectors.of(x.length, i -> fields[i] == field ? x[i] - exact[i] : 0));
                assertThat(error / size).as("the error in field " + field).isLessThan(1e-4);
            });
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Coupled> systems() {
        return Stream.of(
                        Coupled.of("nearly undrained soil", CoupledProblem.poroelasticity(8, 1)),
                        Coupled.of("draining soil", CoupledProblem.poroelasticity(8, DAY)),
                        Coupled.of("slow reaction", CoupledProblem.reactingSpecies(10, 0.05)),
                        Coupled.of("fast reaction", CoupledProblem.reactingSpecies(10, 50)),
                        Coupled.of("waterflood", CoupledProblem.twoPhaseFlow(10, 100 * DAY, 3)))
                .flatMap(Coupled::orders);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void eachFieldIsRightInItsOwnUnits(Coupled system) {
        Solution solution = Systems.solved(system.told(MULTIGRID), system.a, system.b);

        assertThat(solution.iterations()).isLessThan(60);
        system.assertRightInEachField(solution.x());
    }

    @ParameterizedTest
    @MethodSource("systems")
    void soItIsWithoutHints(Coupled system) {
        system.assertRightInEachField(
                Systems.solved(MULTIGRID, system.a, system.b).x());
    }

    /** At eight times the unknowns. */
    private static void assertScales(IntFunction<CoupledProblem> problem, String... planLines) {
        int[] iterations = IntStream.of(10, 20)
                .map(side -> {
                    Coupled system = Coupled.of("", problem.apply(side));
                    Solver solver = system.told(MULTIGRID.fallback(false)).solver(system.a);
                    assertThat(solver.plan().toString()).contains(planLines);
                    return solver.solve(system.b).iterations();
                })
                .toArray();
        assertThat(iterations[1]).isLessThanOrEqualTo(3 * iterations[0] / 2 + 2);
    }

    @Test
    void aBlockTriangularSplitScalesOnPoroelasticity() {
        assertScales(side -> CoupledProblem.poroelasticity(side, 100), "form = triangular", "near-null space = given");
    }

    @Test
    void nodalMultigridScalesOnAFastReaction() {
        assertScales(side -> CoupledProblem.reactingSpecies(side, 50), "coarsening = nodal");
    }

    @Test
    void twoStagesScaleOnAWaterflood() {
        assertScales(
                side -> CoupledProblem.twoPhaseFlow(side, 3000 * DAY / side, 1), "stages", "on the pressure", "ilu");
    }

    @Test
    void theStageOnThePressureDoesWhatIluCannot() {
        CoupledProblem flood = CoupledProblem.twoPhaseFlow(16, 200 * DAY, 2);
        Amg.Builder told = MULTIGRID.fields(flood.fields()).fallback(false);
        Plan secondAlone = Plan.parse("vcycle plan 1\nmethod = scaled by blocks\n  block size = 2\n  method = ilu");

        assertThat(2
                        * Systems.solved(told, flood.matrix(), flood.rightHandSide())
                                .iterations())
                .isLessThan(told.plan(secondAlone)
                        .solver(flood.matrix())
                        .attempt(flood.rightHandSide(), SolveOptions.defaults())
                        .iterations());
    }

    @Test
    void nodalCoarseningHasOneInterpolationForAllFields() {
        CsrMatrix a = CoupledProblem.reactingSpecies(6, 50).matrix();
        CsrMatrix p = new NodalCoarsening(Aggregation.defaults())
                .coarsen(LevelInfo.of(a).blockSize(3))
                .interpolation();

        assertThat(p.columns()).isBetween(3, a.rows() / 4);
        for (int i = 0; i < p.rows(); i++) {
            for (int j = 0; j < p.columns(); j++) {
                assertThat(p.get(i, j)).isEqualTo(i % 3 == j % 3 ? p.get(i - i % 3, j - j % 3) : 0);
            }
        }
    }
}

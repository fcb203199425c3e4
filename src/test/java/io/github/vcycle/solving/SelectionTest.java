package io.github.vcycle.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rule;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.choice.Work;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.GiveUp;
import io.github.vcycle.method.JacobiMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The choice by measurement, on tables of rules whose outcome is known. */
class SelectionTest {
    private static final CsrMatrix POISSON = Gallery.poisson(120, 120);
    private static final Method CYCLE = Rules.forPart(Request.NOTHING);

    private static Rule<Candidate> always(Method method, Work.Effort effort) {
        return new Rule<>(profile -> true, profile -> Candidate.of(method, "since the test says so", effort, profile));
    }

    private static PreconditionedSystem system(CsrMatrix a, Method method) {
        return ChosenMethod.of(a, Request.NOTHING, List.of(always(method, Work.Effort.ORDINARY)))
                .system();
    }

    @Test
    void aTrialPredictsTheIterationsOfASolve() {
        for (CsrMatrix a : List.of(POISSON, Gallery.anisotropic(100, 0.01, 30), Gallery.mesh2d(100, 3))) {
            PreconditionedSystem system = system(a, CYCLE);
            Trial trial = new Trial(system, Request.NOTHING, false, toBeat -> Double.POSITIVE_INFINITY);
            int iterations = system.solve(
                            Systems.load(a),
                            new double[a.rows()],
                            SolveOptions.defaults(),
                            system.newMethod(),
                            GiveUp.NEVER,
                            new double[0])
                    .iterations();
            assertThat(trial.work() / system.iterationWork()).isBetween(0.6 * iterations, 1.4 * iterations);
        }
    }

    @Test
    void aSlowMethodGivesWayAndAFastOneEndsTheSearch() {
        Method never = a -> {
            throw new AssertionError("set up without need");
        };
        ChosenMethod chosen = ChosenMethod.of(
                Gallery.poisson(300, 300),
                Request.NOTHING,
                List.of(
                        always(new JacobiMethod(), Work.Effort.LIGHT),
                        always(CYCLE, Work.Effort.ORDINARY),
                        always(never, Work.Effort.SLOW)));
        assertThat(chosen.preconditioner().outline().coarsening()).isPresent();
        assertThat(chosen.selection.measured()).hasSize(2);
        assertThat(chosen.selection.tried()).containsExactlyInAnyOrder(0, 1);
    }

    @Test
    void jacobiIsChosenWhereTheDiagonalDominates() {
        CsrMatrix l = Gallery.poisson(200, 200);
        assertThat(Amg.solver(CsrMatrix.sum(0.2, l, 1, CsrMatrix.identity(l.rows())))
                        .coarsening())
                .hasToString("jacobi");
        assertThat(Amg.solver(l).explanation()).noneMatch(line -> line.startsWith("measured"));
    }

    @Test
    void manySolvesAndATightToleranceFavourTheFactorisation() {
        assertThat(Amg.builder().solves(1).solver(POISSON).coarsening()).hasToString("aggregation");
        assertThat(Amg.builder().solves(500).solver(POISSON).coarsening()).hasToString("direct");
        CsrMatrix cube = Gallery.poisson(26, 26, 26);
        IntUnaryOperator solvesToPay = digits -> IntStream.iterate(2, count -> count + 1 + count / 4)
                .filter(count -> count > 400
                        || Amg.builder()
                                .solves(count, Math.pow(10, -digits))
                                .solver(cube)
                                .logAbsDeterminant()
                                .isPresent())
                .findFirst()
                .orElseThrow();
        assertThat(solvesToPay.applyAsInt(13)).isLessThan(solvesToPay.applyAsInt(7));
    }

    @Test
    void driftTellsWhatBreaksAnInterpolationFromWhatDoesNot() {
        Drift drift = new Drift(POISSON);
        double[] units = Systems.scales(POISSON.rows(), 0.3, 1);
        assertThat(drift.since(POISSON.scaled(1e5))).isEmpty();
        assertThat(drift.since(CsrMatrix.sum(1, POISSON, 0.3, CsrMatrix.identity(POISSON.rows()))))
                .isEmpty();
        assertThat(drift.since(POISSON.scaled(units, units)))
                .hasValueSatisfying(why -> assertThat(why).contains("units"));
        assertThat(drift.since(Systems.mapped(
                        POISSON, (i, j, v) -> i == j ? 2.02 : Math.abs(i - j) == 1 ? v : v / 100)))
                .hasValueSatisfying(why -> assertThat(why).contains("strong"));
    }

    @Test
    void aMethodThatFailedIsNotTriedForTheNextColumn() {
        CsrMatrix a = Systems.withHiddenWell(Gallery.poisson(100, 100));
        double[] b = Systems.load(a);
        List<Solution> solutions = Amg.solver(a).solveAll(new double[][] {b, b}, SolveOptions.defaults());
        assertThat(solutions.get(0).fallbacks()).isNotEmpty();
        assertThat(solutions.get(1).fallbacks()).isEmpty();
        assertThat(solutions.get(1).x()).isEqualTo(solutions.get(0).x());
    }

    @Test
    void anInterruptCancelsASetUp() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Amg.builder().direct(false).solver(POISSON)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}

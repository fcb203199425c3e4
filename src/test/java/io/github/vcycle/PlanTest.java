package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
    private static final CsrMatrix STOKES = Staggered.cube(6).stokes(x -> 1);
    private static final double[] LOAD = STOKES.times(Systems.load(STOKES));
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false);

    /** Plans that users have saved must keep running. */
    @Test
    void aPlanOfVersionOneStillRuns() throws IOException {
        String text = Files.readString(Path.of("src/test/resources/plans/version-1.txt"));
        Solver solver = Amg.builder().plan(Plan.parse(text)).solver(STOKES);
        assertThat(solver.plan()).hasToString(text);
        assertThat(solver.solve(LOAD).iterations()).isLessThan(40);
    }

    @Test
    void oneBlockCanBeGivenAnotherSmoother() {
        String text = ITERATIVE
                .solver(STOKES)
                .plan()
                .toString()
                .replace("smoother = gauss-seidel", "smoother = Chebyshev (degree 3)  # slower");
        Solver solver = Amg.builder()
                .plan(Plan.parse("\uFEFF" + text.replace("\n", "\r\n\r\n")))
                .solver(STOKES);
        assertThat(solver.explanation()).contains("leading block, smoother: chebyshev (degree 3)");
        assertThat(Systems.residual(STOKES, solver.solve(LOAD).x(), LOAD)).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "method = direct|line 1|starts with",
                "vcycle plan 2|line 1|version 1",
                "vcycle plan 1|line 1|method",
                "vcycle plan 1;method = magic|line 2|multigrid",
                "vcycle plan 1;method = direct;shade = 3|line 3|shade",
                "vcycle plan 1;method = direct;method = ilu|line 3|twice",
                "vcycle plan 1;;method = multigrid;  cycle v|line 4|name = value",
                "vcycle plan 1;method = multigrid;    cycle = v;  most levels = 2|line 4|indentation",
                "vcycle plan 1;method = multigrid;  coarsening = classical;    strength = 7|line 4|0 to 1",
                "vcycle plan 1;method = multigrid;  most levels = many|line 3|whole number",
                "vcycle plan 1;method = multigrid;  smoother = ilu (omega 1)|line 3|cannot take",
                "vcycle plan 1;method = multigrid;  cycle = v;    depth = 1|line 4|depth"
            })
    void aBadLineIsRefusedWithItsNumber(String text, String place, String cause) {
        assertThatThrownBy(() -> Plan.parse(text.replace(';', '\n'))).hasMessageContainingAll(place + " ", cause);
    }

    @Test
    void everyNamedOptionSurvivesItsText() {
        CsrMatrix a = Gallery.anisotropic(31, 0.1, 20);
        for (Amg.Builder builder : List.of(
                ITERATIVE
                        .coarsening(Classical.defaults()
                                .strength(0.4)
                                .splitter(Splitter.PMIS)
                                .truncation(Truncation.NONE))
                        .cycle(Cycle.withIndex(3)),
                ITERATIVE
                        .coarsening(Aggregation.defaults().alongLines())
                        .smoothers(Jacobi.defaults().omega(2.0 / 3), Richardson.defaults()),
                ITERATIVE
                        .coarsening(Aggregation.defaults().unsmoothed().cellsFirst(1.1))
                        .cycle(Cycle.K)
                        .sweeps(2, 0),
                ITERATIVE
                        .coarsening(Geometric.on(Grid.of(31, 31)))
                        .fullMultigrid(true)
                        .krylov(Krylov.BICGSTAB)
                        .maxLevels(2),
                ITERATIVE
                        .smoother(GaussSeidel.symmetric().omega(1.1).stabilised())
                        .precision(Precision.DOUBLE),
                ITERATIVE.smoother(IncompleteLu.defaults().dropTolerance(1e-5)).coarseSize(7))) {
            Solver solver = builder.solver(a);
            Solver again =
                    Amg.builder().plan(Plan.parse(solver.plan().toString())).solver(a);
            assertThat(again.solve(Systems.load(a)).x())
                    .isEqualTo(solver.solve(Systems.load(a)).x());
        }
    }

    @Test
    void whatTextCannotHoldIsGivenBesideIt() {
        CsrMatrix a = Gallery.poisson(30, 30);
        Smoother own = (level, precision) -> Jacobi.defaults().prepare(level, precision);
        Plan plan = Amg.builder().smoother(own).solver(a).plan();
        Plan read = Plan.parse(plan.toString());
        assertThat(Amg.builder().plan(plan).solver(a).plan()).isEqualTo(plan);
        assertThat(Amg.builder().plan(read).smoother(own).solver(a).warnings()).isEmpty();
        assertThatThrownBy(() -> Amg.builder().plan(read).solver(a))
                .hasMessageContainingAll("line", "smoother", "given");
    }

    @Test
    void anOptionWithoutEffectIsNamed() {
        CsrMatrix a = Gallery.poisson(30, 30);
        Plan plan = Amg.solver(a).plan();
        assertThat(Amg.builder().plan(plan).cycle(Cycle.W).solver(a).warnings())
                .singleElement()
                .asString()
                .contains("the cycle");
        assertThat(Amg.builder().direct(false).schurApproximation(a).solver(a).warnings())
                .singleElement()
                .asString()
                .contains("Schur");
        assertThat(Amg.builder()
                        .direct(true)
                        .precision(Precision.MIXED)
                        .solver(a)
                        .warnings())
                .singleElement()
                .asString()
                .contains("precision");
        assertThatThrownBy(() -> Amg.solver(a).solve(null)).hasMessageContaining("right-hand side");
        assertThatThrownBy(() -> Amg.builder().plan(null)).hasMessageContaining("plan");
    }

    @Test
    void theExplanationSaysWhatRan() {
        CsrMatrix a = Gallery.poisson(30, 30);
        assertThat(Amg.builder().direct(false).solver(a).explanation()).contains("precision: mixed");
        Solver direct = Amg.builder().direct(true).solver(a);
        assertThat(direct.explanation()).noneMatch(line -> line.startsWith("krylov"));
        assertThat(Amg.builder().coarsening(direct.coarsening()).solver(a).plan())
                .isEqualTo(direct.plan());
    }
}

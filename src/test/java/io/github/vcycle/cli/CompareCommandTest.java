package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.Dense;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class CompareCommandTest {
    @TempDir
    Path folder;

    private Run compare(String arguments) {
        return Run.in(folder, "compare " + arguments);
    }

    private static double number(Run run, String list, String label, String field) {
        return (Double) run.each(list, field).get(run.each(list, "label").indexOf(label));
    }

    @Test
    void everyMethodSolvesPoissonAtTheRateThatTheoryGives() {
        Run run = compare("poisson2d --size 15 --json").succeeded();

        assertThat(run.each("results", "label"))
                .containsExactly(
                        "Jacobi",
                        "Gauss-Seidel",
                        "optimal SOR",
                        "CG",
                        "SSOR + CG",
                        "geometric V",
                        "geometric W",
                        "geometric FMG",
                        "geometric + CG",
                        "classical V",
                        "classical + CG",
                        "aggregation V",
                        "aggregation + CG",
                        "K-cycle + CG",
                        "classical + MINRES",
                        "classical + GMRES",
                        "classical + FGMRES",
                        "classical + BiCGStab",
                        "direct");
        assertThat(run.each("results", "status")).containsOnly("converged");
        assertThat(run.each("results", "size")).containsOnly(15.0);
        assertThat(run.each("results", "error")).allMatch(error -> (Double) error < 1e-6);
        assertThat(lastFactor(run, 0)).isCloseTo(Math.cos(Math.PI / 16), within(1e-4));
        assertThat(lastFactor(run, 1)).isCloseTo(Math.pow(Math.cos(Math.PI / 16), 2), within(1e-4));
        // 2/(1 + sin(π/16))
        assertThat(run.each("results", "explanation").get(2).toString()).contains("omega 1.6735");
    }

    private static double lastFactor(Run run, int method) {
        List<?> history = (List<?>) run.each("results", "residual_history").get(method);
        return (Double) history.get(history.size() - 1) / (Double) history.get(history.size() - 2);
    }

    @Test
    void aRowIsWhatSolveGives() {
        Run run = compare("poisson2d --size 12 --json").succeeded();
        Map<String, Object> solve = Run.in(folder, "solve poisson2d --size 12 --method classical --krylov none --json")
                .json();

        assertThat(run.each("results", "residual_history")).contains(solve.get("residual_history"));
    }

    @Test
    void severalSizesGiveTheExponentsOfTheory() {
        Run run = compare("poisson2d --size 31,15 --json").succeeded();

        assertThat(run.each("results", "size")).hasSize(38).startsWith(15.0).endsWith(31.0);
        assertThat(number(run, "growth", "Gauss-Seidel", "iterations_exponent")).isCloseTo(1, within(0.15));
        assertThat(number(run, "growth", "optimal SOR", "iterations_exponent")).isCloseTo(0.5, within(0.1));
        assertThat(number(run, "growth", "SSOR + CG", "iterations_exponent")).isCloseTo(0.25, within(0.1));
        assertThat(number(run, "growth", "geometric V", "iterations_exponent")).isCloseTo(0, within(0.1));
    }

    @Test
    void theTableSaysWhatTheBudgetStoppedAndFitsNothingToIt() {
        Run run = compare("poisson2d --size 7,9 --max-iterations 40").succeeded();

        assertThat(run.out())
                .containsPattern("Jacobi +1 +1.00 +40 .* budget\n")
                .contains("after 40 iterations")
                .containsPattern("Jacobi +0 +- +-\n");
    }

    @Test
    void itFailsIfNoMethodConverges() {
        Run run = compare("poisson2d --size 12 --max-iterations 1 --tolerance 1e-30");

        assertThat(run.code()).isEqualTo(Subcommand.NOT_CONVERGED);
        assertThat(run.err()).contains("no method converged");
    }

    @Test
    void aNonsymmetricMatrixGetsNeitherCgNorSor() {
        Run run = compare("convection2d --size 8 --json").succeeded();

        assertThat(run.each("results", "krylov")).containsOnly("none", "gmres", "fgmres", "bicgstab");
        assertThat(run.each("results", "method")).doesNotContain("sor");
    }

    @Test
    void aFileGetsTheGeometricMethodsOnlyWithAGrid() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), Gallery.poisson(6, 5));
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), Dense.randomVector(30, 1));
        Run given = compare("@/a.mtx --grid 6x5 --rhs @/b.mtx --json").succeeded();

        assertThat(compare("@/a.mtx --json").each("results", "method"))
                .contains("classical")
                .doesNotContain("geometric");
        assertThat(given.each("results", "method")).contains("geometric");
        assertThat(given.each("results", "error")).containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson2d --size 4 --grid 3x5      | 15 points, but the matrix has 16
            poisson2d --size 4,0               | --size
            poisson2d --size 4,5 --grid 4x4    | one size
            poisson2d --max-iterations 0       | --max-iterations
            @/absent.mtx                       | absent.mtx
            @/absent.mtx --size 4              | gallery
            poisson2d --report @/no/page.html  | no directory
            poisson2d --report -               | standard output
            """)
    void badInputIsRefused(String arguments, String cause) {
        Run run = compare(arguments);

        assertThat(run.code()).isEqualTo(Subcommand.REFUSED);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }
}

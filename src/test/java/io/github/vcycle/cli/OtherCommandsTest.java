package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.cli.console.Words;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherCommandsTest {
    @TempDir
    Path folder;

    private Run info(String content, String options) throws IOException {
        Files.writeString(folder.resolve("a.mtx"), "%%MatrixMarket matrix coordinate real general\n" + content);
        return Run.in(folder, "info @/a.mtx " + options).succeeded();
    }

    @Test
    void infoMeasuresARectangularMatrix() throws IOException {
        assertThat(info("2 3 3\n1 1 1\n1 3 -4\n2 3 2.5\n", "--json").json())
                .containsAllEntriesOf(Map.of(
                        "rows",
                        2.0,
                        "columns",
                        3.0,
                        "nonzeros",
                        3.0,
                        "norm_1",
                        6.5,
                        "norm_inf",
                        5.0,
                        "sum",
                        -0.5,
                        "symmetric",
                        false,
                        "solvable",
                        false));
    }

    @Test
    void infoExplainsAZeroDiagonal() throws IOException {
        assertThat(info("2 2 2\n1 2 100\n2 1 100\n", "").out())
                .containsPattern("symmetric +yes\\R")
                .containsPattern("sum +200\\R")
                .containsPattern("zero diagonals +2\\R")
                .contains("method: direct, since row 1");
    }

    @Test
    void infoCallsDirichletRowsWithTheirColumnsNonsymmetric() throws IOException {
        Run run = info("3 3 6\n1 1 1\n2 1 -1\n2 2 2\n2 3 -1\n3 2 -1\n3 3 2\n", "--json");

        assertThat(run.json()).containsAllEntriesOf(Map.of("symmetric", false, "pinned_rows", 1.0, "krylov", "cg"));
    }

    @Test
    void infoWritesNullForANormThatOverflows() throws IOException {
        assertThat(info("1 2 2\n1 1 1e308\n1 2 1e308\n", "--json").json()).containsEntry("norm_inf", null);
    }

    @Test
    void infoCountsComponentsAndNullVectors() throws IOException {
        assertThat(info("3 3 5\n1 1 1\n1 2 -1\n2 1 -1\n2 2 1\n3 3 7\n", "--json")
                        .json())
                .containsAllEntriesOf(Map.of("components", 2.0, "null_space_dimension", 1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"poisson2d", "convection2d", "anisotropic2d", "elasticity2d"})
    void infoForeseesWhatSolveChooses(String name) {
        assertThat(Run.of("info", name, "--size", "20", "--json").list("explanation"))
                .isEqualTo(Run.of("solve", name, "--size", "20", "--json").list("explanation"));
    }

    @Test
    void galleryListsEveryProblem() {
        assertThat(Run.of("gallery").succeeded().out()).contains(Words.all(Model.class));
    }

    @Test
    void galleryWritesTheMatrixAndItsCoordinates() throws IOException {
        Run.in(folder, "gallery elasticity2d --size 5 -o @/a.mtx.gz --coordinates @/c.mtx")
                .succeeded();

        Problem problem = Model.ELASTICITY2D.generate(5);
        double[] v = Vectors.of(problem.matrix().rows(), Vectors::noise);
        assertThat(MatrixMarket.readMatrix(folder.resolve("a.mtx.gz")).times(v))
                .isEqualTo(problem.matrix().times(v));
        assertThat(MatrixMarket.readColumns(folder.resolve("c.mtx"))).isDeepEqualTo(problem.coordinates());
    }

    @ParameterizedTest
    @CsvSource({
        "stokes3d, --fields @/f.mtx",
        "darcy3d, --fields @/f.mtx",
        "cavity3d, --fields @/f.npy",
        "maxwell3d, --gradient @/g.mtx --coordinates @/c.mtx",
        "biot3d, --fields @/f.mtx --coordinates @/c.mtx",
        "twophase3d, --fields @/f.mtx",
        "species3d, --fields @/f.mtx"
    })
    void galleryWritesAllThatAProblemBringsToASolve(String name, String hints) {
        Run.in(folder, "gallery " + name + " --size 4 -o @/a.mtx --rhs @/b.mtx " + hints)
                .succeeded();
        Run fromFiles = Run.in(folder, "solve @/a.mtx --rhs @/b.mtx --no-direct --json -o @/x.mtx " + hints)
                .succeeded();
        Run byName = Run.in(folder, "solve " + name + " --size 4 --no-direct --json -o @/y.mtx")
                .succeeded();

        assertThat(byName.json())
                .containsEntry("rhs_source", "the problem's own load")
                .containsEntry("plan", fromFiles.json().get("plan"));
        assertThat(folder.resolve("y.mtx")).hasSameTextualContentAs(folder.resolve("x.mtx"));
    }

    @Test
    void completionSpellsValuesAsTheyAreTyped() {
        assertThat(Run.of("completion").succeeded().out())
                .contains("--export-levels", "symmetric-gauss-seidel", "full-weighting")
                .doesNotContain("GAUSS_SEIDEL");
    }

    @Test
    void everyCommandHasExamplesAndEveryOptionIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("docs/command-line.md"));
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertThat(Run.of(name, "--help").succeeded().out()).contains("Examples:");
            command.getCommandSpec()
                    .options()
                    .forEach(option -> assertThat(manual).contains(option.longestName()));
        });
        assertThat(Run.of("--version").succeeded().out()).startsWith("vcycle ");
    }

    @Test
    void infoExplainsASolidAsSolveDoes() {
        assertThat(Run.of("info", "solid2", "--size", "3", "--json").succeeded().list("explanation"))
                .isEqualTo(Run.of("solve", "solid2", "--size", "3", "--json")
                        .succeeded()
                        .list("explanation"));
    }

    @Test
    void writesNumPyWhereItCanAndWarnsOfOtherNames() throws IOException {
        Run gallery = Run.in(folder, "gallery lshape --size 2 -o @/a.npz --coordinates @/x.npy")
                .succeeded();
        assertThat(gallery.err()).contains("a.npz holds Matrix Market text").doesNotContain("x.npy");
        assertThat(new String(Files.readAllBytes(folder.resolve("x.npy")), 1, 5, StandardCharsets.US_ASCII))
                .isEqualTo("NUMPY");
        assertThat(Run.in(folder, "solve @/a.npz -o @/x.mat").succeeded().err())
                .contains("x.mat holds Matrix Market text");
    }

    @Test
    void listsTheGalleryForAWordThatNamesNothing() {
        assertThat(Run.of("solve", "poisson").err()).contains("no such file", "poisson2d");
    }
}

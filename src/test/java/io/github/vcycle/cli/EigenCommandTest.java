package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.distributed.ThreadRanks;
import io.github.vcycle.eigen.Spectra;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EigenCommandTest {
    private static final CsrMatrix K = Gallery.poisson(24, 19);

    /** The four lowest, with M = 4·I. */
    private static final double[] EXACT =
            Arrays.stream(Spectra.ofGrid(24, 19)).limit(4).map(v -> v / 4).toArray();

    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("K.mtx"), K);
        MatrixMarket.writeMatrix(folder.resolve("M.mtx"), Spectra.diagonal(K.rows(), i -> 4));
        MatrixMarket.writeVector(folder.resolve("lumped.mtx"), Vectors.of(K.rows(), i -> 4));
        MatrixMarket.writeMatrix(folder.resolve("small.mtx"), CsrMatrix.identity(3));
        MatrixMarket.writeMatrix(folder.resolve("lower.mtx"), Systems.mapped(K, (i, j, v) -> j <= i ? v : 0));
        Files.writeString(
                folder.resolve("complex.mtx"), "%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 2 1\n");
        Files.writeString(
                folder.resolve("plan.txt"),
                Amg.builder().coarsening(Classical.defaults()).solver(K).plan().toString());
    }

    private static double[] numbers(Run run, String key) {
        return run.list(key).stream().mapToDouble(value -> (Double) value).toArray();
    }

    private void assertVectors() throws IOException {
        double[][] x = MatrixMarket.readColumns(folder.resolve("V.mtx"));
        assertThat(x.length).isEqualTo(4);
        for (int j = 0; j < 4; j++) {
            double factor = 4 * EXACT[j];
            assertThat(K.times(x[j]))
                    .containsExactly(Arrays.stream(x[j]).map(v -> factor * v).toArray(), within(1e-7));
            assertThat(Arrays.stream(x[j]).map(v -> 4 * v * v).sum()).isCloseTo(1, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "K.mtx --repeat 2",
                "K.mtx --no-direct",
                "K.mtx --near 0",
                "K.mtx --plan @/plan.txt",
                "lower.mtx --mirror"
            })
    void writesThePairs(String arguments) throws IOException {
        Run run = Run.in(folder, "eigen @/" + arguments + " --mass @/M.mtx --count 4 --json -o @/V.mtx")
                .succeeded();
        assertThat(run.json()).containsEntry("status", "converged").containsKeys("setup_seconds", "solve_seconds");
        assertThat(numbers(run, "eigenvalues")).containsExactly(EXACT, within(1e-10));
        assertThat(numbers(run, "frequencies_hz")[0]).isCloseTo(Math.sqrt(EXACT[0]) / 2 / Math.PI, within(1e-10));
        assertVectors();
    }

    @Test
    void aLumpedMassMayBeAColumn() {
        Run run = Run.in(folder, "eigen @/K.mtx --mass @/lumped.mtx --count 4 --json")
                .succeeded();
        assertThat(numbers(run, "eigenvalues")).containsExactly(EXACT, within(1e-10));
        assertThat(Run.in(folder, "eigen @/lumped.mtx --count 1").err()).contains("only a square one has eigenvalues");
    }

    @Test
    void goesOnFromTheVectorsOfASearchThatWasCutShort() throws IOException {
        String line = "eigen @/K.mtx --mass @/M.mtx --count 4 --no-direct -o @/V.mtx";
        Run cut = Run.in(folder, line + " --max-iterations 3");
        assertThat(cut.code()).isEqualTo(1);
        assertThat(cut.out()).contains("frequency (Hz)", " no");
        assertThat(cut.err()).contains("limit of 3 iterations");
        Run.in(folder, line + " --guess @/V.mtx").succeeded();
        assertVectors();
    }

    @ParameterizedTest
    @ValueSource(strings = {"M.mtx --no-direct", "M.mtx --method direct", "lumped.mtx"})
    void ranksWriteOneFile(String mass) throws IOException {
        String[] line = ("eigen @/K.mtx --count 4 --json -o @/V.mtx --mpi --mass @/" + mass)
                .replace("@", folder.toString())
                .split(" ", -1);
        List<Run> ranks = ThreadRanks.run(3, world -> {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            return new Run(
                    Main.runOn(world, new PrintWriter(out), new PrintWriter(err), line),
                    out.toString(),
                    err.toString());
        });
        ranks.forEach(Run::succeeded);
        assertThat(numbers(ranks.get(0), "eigenvalues")).containsExactly(EXACT, within(1e-10));
        assertThat(ranks.get(1).out()).isEmpty();
        assertVectors();
    }

    @ParameterizedTest
    @CsvSource({"elasticity3d --size 4, displaced", "poisson2d --size 20, positive"})
    void theReportDrawsTheModes(String problem, String legend) throws IOException {
        Run.in(folder, "eigen " + problem + " --count 3 --report @/page.html").succeeded();
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("Residual against iteration", "Mode 3", legend);
    }

    @Test
    void aFileNameStaysTextInTheReport() throws IOException {
        Files.copy(folder.resolve("K.mtx"), folder.resolve("a&b.mtx"));
        Run.in(folder, "eigen @/a&b.mtx --count 1 --report @/page.html").succeeded();
        assertThat(Files.readString(folder.resolve("page.html")))
                .contains("a&amp;b.mtx")
                .doesNotContain("a&b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K.mtx | --count",
                "K.mtx --count 0 | --count must be at least 1",
                "K.mtx --count 457 | only 456 rows",
                "K.mtx --count 2 --mass @/small.mtx | 3 x 3",
                "K.mtx --count 2 --mass @/complex.mtx | is complex",
                "complex.mtx --count 1 | is complex",
                "lower.mtx --count 2 | mirror",
                "K.mtx --count 2 --near 1 --no-direct | needs a factorisation",
                "K.mtx --count 2 --tolerance 0 | tolerance",
                "K.mtx --count 2 --rhs @/M.mtx | --rhs",
                "K.mtx --count 2 --mass @/M.mtx --report @/M.mtx | also uses"
            })
    void refusesBadInputAndWritesNothing(String arguments, String cause) {
        Run run = Run.in(folder, "eigen @/" + arguments + " -o @/V.mtx");
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(folder.resolve("V.mtx")).doesNotExist();
    }
}

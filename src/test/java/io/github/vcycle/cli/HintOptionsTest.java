package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Frame;
import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command takes the same hints. */
class HintOptionsTest {
    @TempDir
    static Path folder;

    private static Run run(String line) {
        return Run.in(folder, line);
    }

    @BeforeAll
    static void writeFiles() throws IOException {
        run("gallery biot3d --size 3 -o @/soil.mtx --fields @/f.mtx --coordinates @/nodes.mtx")
                .succeeded();
        run("gallery maxwell3d --size 4 -o @/edges.mtx --gradient @/g.mtx --coordinates @/vertices.mtx")
                .succeeded();
        Frame frame = Frame.of(5, true);
        MatrixMarket.writeMatrix(folder.resolve("frame.mtx"), frame.matrix());
        MatrixMarket.writeColumns(folder.resolve("joints.mtx"), frame.coordinates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --block-size 6"})
    void nodesMayHaveSixUnknowns(String blockSize) {
        String frame = " @/frame.mtx --coordinates @/joints.mtx --json" + blockSize;

        assertThat(run("solve" + frame + " --no-direct").succeeded().json().get("plan"))
                .asString()
                .contains("block size = 6", "near-null space = given");
        assertThat(run("info" + frame).succeeded().number("block_size")).isEqualTo(6);
        run("eigen" + frame + " --count 2 --no-direct").succeeded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @/soil.mtx --fields @/f.mtx --coordinates @/nodes.mtx        | block + MINRES       | minres
            @/edges.mtx --gradient @/g.mtx --coordinates @/vertices.mtx  | auxiliary-space + CG | cg
            @/frame.mtx --coordinates @/joints.mtx                       | aggregation + GMRES  | gmres
            """)
    void infoAndCompareDoWhatSolveDoes(String system, String label, String krylov) {
        Run compared = run("compare " + system + " --max-iterations 100 --json").succeeded();

        assertThat(run("info " + system + " --json").succeeded().list("explanation"))
                .isEqualTo(run("solve " + system + " --json").list("explanation"));
        assertThat(compared.each("results", "label")).contains(label).doesNotHaveDuplicates();
        assertThat(compared.each("results", "krylov")).contains(krylov, "gmres", "fgmres", "bicgstab");
        assertThat(compared.each("results", "status")
                        .get(compared.each("results", "label").indexOf(label)))
                .isEqualTo("converged");
    }

    @Test
    void infoTakesAGrid() {
        assertThat(run("info poisson2d --size 15 --grid 15x15 --json").json()).containsEntry("method", "geometric");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @/soil.mtx --fields @/f.mtx --coordinates @/joints.mtx  | each node of field 0, whose 144 unknowns make 48 nodes
            @/frame.mtx --fields @/f.mtx                            | expected 750 rows
            @/frame.mtx --coordinates @/nodes.mtx                   | the matrix has 750 unknowns
            @/frame.mtx --coordinates @/joints.mtx --block-size 4   | a node has 3 unknowns, or 6 with its rotations
            @/soil.mtx --fields @/f.mtx --coordinates @/f.mtx       | with 2 or 3 columns
            @/frame.mtx --block-size 7                              | 750
            """)
    void everyCommandSaysWhatItExpected(String system, String message) {
        for (String command :
                new String[] {"solve ", "solve --method direct ", "info ", "compare ", "eigen --count 1 "}) {
            Run run = run(command + system);

            assertThat(run.code()).as(command).isEqualTo(Subcommand.REFUSED);
            assertThat(run.err()).as(command).contains(message);
        }
    }
}

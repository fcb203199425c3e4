package io.github.vcycle.cli.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Frame;
import io.github.vcycle.cli.Main;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.distributed.ThreadRanks;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.io.Samples;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code solve --mpi} with threads as ranks. */
class SolveInPartsTest {
    @TempDir
    Path folder;

    private record Said(int code, String out, String err) {}

    @ParameterizedTest
    @ValueSource(strings = {"A.mtx", "A.mtx.gz", "shuffled.mtx"})
    void solvesEveryColumnWhereverItsEntriesLie(String name) throws IOException {
        CsrMatrix a = Gallery.mesh2d(41, 1);
        MatrixMarket.writeMatrix(folder.resolve("A.mtx"), a);
        MatrixMarket.writeMatrix(folder.resolve("A.mtx.gz"), a);
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("A.mtx")));
        Collections.shuffle(lines.subList(2, lines.size()), new Random(1));
        Files.write(folder.resolve("shuffled.mtx"), lines);
        double[][] x = {
            new Random(2).doubles(a.rows()).toArray(),
            new Random(3).doubles(a.rows()).toArray()
        };
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), a.times(x[0]), a.times(x[1]));

        List<Said> ranks = spread(5, "@/" + name + " --rhs @/b.mtx -o @/x.mtx --tolerance 1e-12");
        assertThat(ranks).allMatch(rank -> rank.code() == 0);
        assertThat(ranks.get(0).out()).contains("1681 rows", "on 5 ranks");
        assertThat(ranks.subList(1, 5)).allMatch(rank -> rank.out().isEmpty());
        double[][] found = MatrixMarket.readColumns(folder.resolve("x.mtx"));
        assertThat(found[0]).containsExactly(x[0], within(1e-8));
        assertThat(found[1]).containsExactly(x[1], within(1e-8));
        assertThat(spread(3, "@/" + name + " --rhs @/b.mtx --guess @/x.mtx")
                        .get(0)
                        .out())
                .contains("converged in 0 iterations");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"poisson2d --size 400", "neumann2d --size 30", "elasticity3d --size 7", "poisson1d --size 3"})
    void generatesTheSameProblemInPlace(String problem) throws IOException {
        assertThat(run(null, problem + " --tolerance 1e-11 -o @/alone.mtx").code())
                .isZero();
        assertThat(spread(2, problem + " --tolerance 1e-11 -o @/x.mtx")).allMatch(rank -> rank.code() == 0);
        assertThat(MatrixMarket.readVector(folder.resolve("x.mtx")))
                .containsExactly(MatrixMarket.readVector(folder.resolve("alone.mtx")), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stokes3d", "darcy3d", "cavity3d", "biot3d", "twophase3d", "species3d"})
    void generatesTheSameFieldsAndLoadInPlace(String name) throws IOException {
        List<Said> ranks = spread(5, name + " --size 4 -o @/x.mtx");
        assertThat(ranks).allMatch(rank -> rank.code() == 0);
        assertThat(run(null, name + " --size 4 --tolerance 2e-8 --guess @/x.mtx")
                        .out())
                .contains("converged in 0 ");
    }

    @Test
    void readsEachRanksCoordinates() throws IOException {
        for (Elasticity body : List.of(Elasticity.plate(12), Elasticity.cube(5))) {
            MatrixMarket.writeMatrix(folder.resolve("A.mtx"), body.matrix());
            MatrixMarket.writeColumns(folder.resolve("nodes.mtx"), body.coordinates());
            Said fromFiles =
                    spread(4, "@/A.mtx --coordinates @/nodes.mtx -o @/x.mtx").get(0);
            assertThat(fromFiles.code()).as(fromFiles.err()).isZero();
            spread(4, (body.dimension() == 2 ? "elasticity2d --size 12" : "elasticity3d --size 5") + " -o @/y.mtx");
            assertThat(folder.resolve("x.mtx")).hasSameTextualContentAs(folder.resolve("y.mtx"));
        }
    }

    @Test
    void nodesMayHaveSixUnknowns() throws IOException {
        Frame frame = Frame.of(6, true);
        MatrixMarket.writeMatrix(folder.resolve("A.mtx"), frame.matrix());
        MatrixMarket.writeColumns(folder.resolve("nodes.mtx"), frame.coordinates());
        for (String blockSize : List.of("", " --block-size 6")) {
            Said said = spread(3, "@/A.mtx --coordinates @/nodes.mtx --no-direct --json" + blockSize)
                    .get(0);
            assertThat(said.code()).as(said.err()).isZero();
            assertThat(said.out()).contains("block size = 6", "near-null space = given");
        }
    }

    /** The displacements come after so many pressures, or with a negative number each node has its own. */
    @ParameterizedTest
    @CsvSource({"0, 2", "0, 7", "1, 3", "100, 5", "179, 9", "-1, 2", "-1, 7"})
    void keepsTheNodesOfTheFirstFieldWhole(int pressures, int ranks) throws IOException {
        CoupledProblem soil = CoupledProblem.poroelasticity(5, 100);
        int[] fields = soil.fields();
        int solid = 3 * fields.length / 4;
        int[] order = IntStream.range(0, fields.length)
                .map(k -> pressures < 0
                        ? (k % 4 == 3 ? solid + k / 4 : k - k / 4)
                        : k < pressures ? solid + k : k < solid + pressures ? k - pressures : k)
                .toArray();
        MatrixMarket.writeMatrix(folder.resolve("A.mtx"), soil.matrix().submatrix(order, order));
        MatrixMarket.writeVector(
                folder.resolve("f.mtx"),
                Arrays.stream(order).mapToDouble(i -> fields[i]).toArray());
        MatrixMarket.writeColumns(folder.resolve("nodes.mtx"), soil.coordinates());

        Said said = spread(ranks, "@/A.mtx --fields @/f.mtx --coordinates @/nodes.mtx --no-direct -o @/x.mtx --json")
                .get(0);
        assertThat(said.err()).isEmpty();
        assertThat(said.out()).contains("block size = 3", "near-null space = given");
        assertThat(run(null, "@/A.mtx --guess @/x.mtx --tolerance 2e-8").code()).isZero();
        assertThat(spread(ranks, "@/A.mtx --fields @/f.mtx --coordinates @/f.mtx"))
                .allMatch(rank -> rank.code() == 2 && rank.err().contains("field 0 has 540 unknowns"));
    }

    @Test
    void readsASymmetricFileWithEntriesOnBothSides() throws IOException {
        String entries = "1 1 4\n2 1 -1\n2 2 4\n2 3 -1\n3 3 4\n";
        Files.writeString(folder.resolve("A.mtx"), Samples.SYMMETRIC + "3 3 5\n" + entries);
        MatrixMarket.writeVector(folder.resolve("b.mtx"), new double[] {2, 4, 10});
        assertThat(spread(2, "@/A.mtx --rhs @/b.mtx -o @/x.mtx").get(0).out()).contains("right-hand side: " + folder);
        assertThat(MatrixMarket.readVector(folder.resolve("x.mtx")))
                .containsExactly(new double[] {1, 2, 3}, within(1e-7));
        Files.writeString(folder.resolve("A.mtx"), Samples.SYMMETRIC + "3 3 6\n" + entries + "1 2 -1\n");
        Said alone = run(null, "@/A.mtx");
        assertThat(alone.err()).contains("line 8: found entry (1, 2) after entry (2, 1)");
        assertThat(spread(2, "@/A.mtx")).containsOnly(alone);
    }

    @Test
    void namesTheSameBadLineAsOneProcess() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("A.mtx"), Gallery.poisson(20, 20));
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("A.mtx")));
        lines.set(1500, "7 x 1");
        Files.write(folder.resolve("A.mtx"), lines);
        Said alone = run(null, "@/A.mtx");
        assertThat(alone.err()).contains("line 1501");
        assertThat(spread(3, "@/A.mtx")).containsOnly(alone);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson2d --method geometric       | --method geometric needs the whole matrix
            poisson2d --grid 63x63             | --grid needs
            poisson2d --splitting ruge-stuben  | --splitting ruge-stuben needs
            poisson2d --export-levels @/levels | --export-levels needs
            @/A.mtx --mirror                   | --mirror needs
            poisson2d -o @/no/x.mtx            | there is no directory
            poisson2d --rhs -                  | cannot read standard input
            poisson2d --block-size 2           | the block size 2 does not divide the 3969 rows
            poisson3d --size 3000              | 27000000000 rows are too many for 3 ranks
            powerlaw                           | powerlaw cannot be generated in parts
            """)
    void refusesByName(String line, String message) {
        assertThat(spread(3, line)).allSatisfy(rank -> {
            assertThat(rank.code()).isEqualTo(2);
            assertThat(rank.err()).contains(message);
        });
    }

    @ParameterizedTest
    @CsvSource({"3, 1, 4", "1000, 1, 7", "7007, 7, 5", "100000, 1, 9", "60000000000, 3, 1000"})
    void rangesCoverTheRowsInWholeNodes(long rows, int blockSize, int ranks) {
        long next = 0;
        for (int rank = 0; rank < ranks; rank++) {
            RowRange range = RowRange.of(rows, blockSize, rank, ranks);
            assertThat(range.from()).isEqualTo(next);
            assertThat(range.from() % 6 + range.from() % blockSize).isZero();
            assertThat((long) range.count()).isCloseTo(rows / ranks, within(120L * blockSize));
            next = range.to();
        }
        assertThat(next).isEqualTo(rows);
    }

    private List<Said> spread(int ranks, String line) {
        return ThreadRanks.run(ranks, world -> run(world, line + " --mpi"));
    }

    /** Splits the line at spaces; "@" stands for the folder. */
    private Said run(Communicator world, String line) {
        String[] args = Arrays.stream(("solve " + line).split(" +"))
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.runOn(world, new PrintWriter(out), new PrintWriter(err), args);
        return new Said(code, out.toString(), err.toString());
    }
}

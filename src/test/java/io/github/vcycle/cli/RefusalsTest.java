package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.Amg;
import io.github.vcycle.cli.solve.LevelExport;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), Gallery.poisson(4, 3));
        MatrixMarket.writeColumns(folder.resolve("two.mtx"), new double[12], new double[12]);
        MatrixMarket.writeColumns(folder.resolve("nodes.mtx"), new double[6], new double[6]);
        Files.writeString(folder.resolve("bad.mtx"), "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 x\n");
        Files.writeString(folder.resolve("x.mtx"), "precious");
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new LinkedHashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.readString(file));
            }
        }
        return contents;
    }

    /** Where the matrix is bad.mtx, the fault must be found before the matrix is read. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve @/bad.mtx -o @/x.mtx --export-levels @/levels          | line 3
            solve @/none.mtx -o @/x.mtx                                  | no such file
            solve @/two.mtx -o @/x.mtx                                   | 12 x 2, but only a square
            solve @/a.mtx --rhs @/nodes.mtx -o @/x.mtx                   | 12
            solve @/a.mtx --guess @/two.mtx -o @/x.mtx                   | the guess has 2 columns
            solve @/a.mtx --coordinates @/two.mtx                        | found 12 x 2 coordinates
            solve @/a.mtx --coordinates @/nodes.mtx --block-size 3       | has 2 axes
            solve @/a.mtx --grid 4x4 --rediscretise                      | 16 points
            solve @/a.mtx --grid 3x4 --rediscretise                      | entry (1, 4)
            solve @/a.mtx --mirror                                       | triangular
            solve @/a.mtx -o @/./a.mtx                                   | also uses this file
            solve @/bad.mtx -o @/nowhere/x.mtx                           | there is no directory
            solve @/bad.mtx --export-levels @/x.mtx                      | not a directory
            solve @/bad.mtx -o - --json                                  | both go to standard output
            solve - --rhs -                                              | only one file
            solve @/bad.mtx --size 5                                     | --size is for gallery problems
            solve @/bad.mtx --smoother ilu --omega 1                     | no effect on the smoother ilu
            solve @/bad.mtx --pre-sweeps 0 --post-sweeps 0               | without smoothing
            solve @/bad.mtx --omega 1                                    | --omega needs --smoother
            solve @/bad.mtx --smoother sor --omega 2                     | omega
            solve @/bad.mtx --strength 0.5                               | --strength needs --method
            solve @/bad.mtx --method classical --strength 2              | strength
            solve @/bad.mtx --grid 4x3 --strength 0.5                    | no effect on the geometric
            solve @/bad.mtx --grid 4x3 --block-size 2                    | --block-size
            solve @/bad.mtx --method classical --grid 4x3                | cannot go with --method classical
            solve @/bad.mtx --splitting pmis --coordinates @/nodes.mtx   | cannot go with --splitting
            solve @/bad.mtx --coordinates c --near-null-space n          | cannot go with --near-null-space
            solve @/bad.mtx --method geometric                           | needs --grid
            solve @/bad.mtx --max-levels 1 --cycle w                     | --cycle has no effect
            solve @/bad.mtx --grid 4x                                    | as in 128x37
            solve @/bad.mtx --cycle 0                                    | index of at least 1
            solve @/bad.mtx --splitting rs                               | ruge-stuben, ruge-stuben-two-pass
            solve @/bad.mtx --tolerance NaN                              | tolerance
            solve @/bad.mtx --threads 0                                  | --threads
            solve @/bad.mtx --repeat 0                                   | --repeat
            solve @/bad.mtx --tolerence 1                                | --tolerance
            solve mesh2d --size 4 --method geometric                     | no grid or nested meshes
            solve lshape --size 4 --rediscretise                         | not nested meshes
            solve poisson3d --size 100000                                | one process can hold
            solve                                                        | MATRIX
            slove                                                        | solve
            info @/bad.mtx                                               | line 3
            gallery poisson -o @/x.mtx                                   | poisson1d, poisson2d
            gallery poisson2d                                            | -o FILE
            gallery -o @/x.mtx                                           | name the problem
            gallery poisson2d --size 0 -o @/x.mtx                        | --size
            gallery powerlaw -o @/x.mtx --coordinates @/c.mtx            | no coordinates
            gallery mesh2d -o @/x.mtx --rhs @/b.mtx                      | no load
            gallery maxwell3d --size 3 -o @/x.mtx --fields @/f.mtx       | no fields
            gallery stokes3d --size 3 -o @/x.mtx --gradient @/g.mtx      | no discrete gradient
            gallery stokes3d -o @/x.mtx --rhs @/f.mtx --fields @/f.mtx   | also uses this file
            gallery mesh2d -o @/new.mtx --coordinates @/new.mtx          | also uses this file
            """)
    void namesTheCauseAndChangesNothing(String line, String cause) throws IOException {
        Map<Path, String> before = contents();

        Run run = Run.in(folder, line);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("vcycle: ").contains(cause).doesNotContain("Exception", "\tat ");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aFileThatFailsLeavesThoseWrittenWithItUnchanged() throws IOException {
        Map<Path, String> before = contents();
        OutputFiles files = new OutputFiles();
        files.add(folder.resolve("x.mtx"), out -> out.write(1));
        LevelExport export = new LevelExport(folder.resolve("levels"));
        OutputFiles.Last failing = () -> {
            throw new IOException("disk full");
        };

        assertThatThrownBy(() -> export.write(Amg.preconditioner(Gallery.poisson(20, 20)), files, failing))
                .isInstanceOf(IOException.class)
                .hasMessage("disk full");
        assertThat(contents()).isEqualTo(before);
    }
}

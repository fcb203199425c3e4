package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoupledOptionsTest {
    @TempDir
    Path folder;

    private Run solve(String options) {
        return Run.in(folder, "solve @/a.mtx " + options);
    }

    @Test
    void takesAGradientWithItsVertices() throws IOException {
        Staggered grid = Staggered.cube(8);
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), grid.maxwell(x -> 1));
        MatrixMarket.writeMatrix(folder.resolve("g.mtx"), grid.gradient());
        MatrixMarket.writeColumns(folder.resolve("v.mtx"), grid.vertices());
        assertThat(solve("--gradient @/g.mtx --coordinates @/v.mtx --no-direct --json")
                        .succeeded()
                        .json())
                .containsEntry("method", "auxiliary-space");
        assertThat(solve("--gradient @/g.mtx").err()).contains("needs --coordinates");
    }

    @Test
    void takesFields() throws IOException {
        Staggered grid = Staggered.cube(6);
        CsrMatrix stokes = grid.stokes(x -> 1);
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), stokes);
        MatrixMarket.writeVector(folder.resolve("f.mtx"), Vectors.of(stokes.rows(), i -> i < grid.faces() ? 1 : 2));
        assertThat(solve("--fields @/f.mtx --no-direct --json").succeeded().json())
                .containsEntry("method", "block");
        MatrixMarket.writeVector(folder.resolve("f.mtx"), Vectors.of(stokes.rows(), i -> 0.5));
        assertThat(solve("--fields @/f.mtx").err()).contains("f.mtx: 0.5 is not the number of a field");
    }

    @Test
    void namingGmresKeepsTheBlockMethodOfAStabilisedSaddlePoint() throws IOException {
        Staggered grid = Staggered.cube(6);
        CsrMatrix stokes = grid.stokes(x -> 1);
        Triplets stabilised = Systems.copy(stokes);
        IntStream.range(grid.faces(), stokes.rows()).forEach(i -> stabilised.add(i, i, -1e-3));
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), stabilised.toMatrix());
        assertThat(solve("--krylov gmres --no-direct --json").succeeded().json())
                .containsEntry("method", "block");
    }

    @Test
    void minresTakesASaddlePoint() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), Staggered.cube(6).stokes(x -> 1));
        assertThat(solve("--krylov minres --no-direct").succeeded().out())
                .contains("block-diagonal", "krylov: minres", "leading block:\nlevel");
    }
}

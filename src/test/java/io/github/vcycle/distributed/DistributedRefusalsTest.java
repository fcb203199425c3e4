package io.github.vcycle.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.halo.Halos;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one rank cannot take, or no rank can do with its part, is refused on all of them. */
class DistributedRefusalsTest {
    private static final Amg.Builder AUTO = Amg.builder();

    @Test
    void aFaultOnOneRankIsThrownOnAll() {
        CsrMatrix a = Gallery.poisson(30, 30);
        Triplets hollow = Systems.copy(a);
        hollow.add(700, 700, -a.get(700, 700));
        Triplets wider = Systems.copy(a);
        wider.add(899, 0, -1);
        CsrMatrix changed = wider.toMatrix();
        Spread spread = Spread.evenly(900, 3, 1);
        assertRefused(
                hollow.toMatrix(), "row 701 (counting from 1) has a zero diagonal", AUTO.krylov(Krylov.NONE)::solver);
        assertRefused(changed, "entry (900, 1) is -1.0", AUTO.krylov(Krylov.CG)::solver);
        assertRefused(
                a,
                "the right-hand side has 299 entries",
                mine -> Amg.solver(mine).solve(shortOnOneRank(mine)));
        assertRefused(
                a, "x has 299 entries", mine -> Amg.solver(mine).solveInto(new double[300], shortOnOneRank(mine)));
        assertRefused(
                a,
                "the right-hand side has 299 entries",
                mine -> Krylov.CG.solve(mine, Amg.preconditioner(mine), shortOnOneRank(mine), SolveOptions.defaults()));
        assertThat(ThreadRanks.failures(
                        3, world -> Amg.solver(spread.rowsOf(a, world)).refresh(spread.rowsOf(changed, world))))
                .allSatisfy(e -> assertThat(e).hasMessageContaining("the pattern has changed"));
    }

    @Test
    void refusesWhatNeedsTheWholeMatrix() {
        CsrMatrix a = Gallery.poisson(30, 30);
        assertRefused(
                a,
                "geometric coarsening cannot run across ranks",
                AUTO.coarsening(Geometric.on(Grid.of(30, 30)))::solver);
        assertRefused(
                a,
                "RUGE_STUBEN cannot run across ranks",
                AUTO.coarsening(Classical.defaults().splitter(Splitter.RUGE_STUBEN))::solver);
        assertRefused(a, "mirroring cannot run across ranks", CsrMatrix::mirrored);
    }

    @Test
    void aPartOfAMatrixIsNotWrittenAsIfItWereWhole(@TempDir Path folder) {
        Spread spread = Spread.evenly(90, 2, 1);
        assertThat(ThreadRanks.failures(2, world -> {
                    MatrixMarket.writeMatrix(folder.resolve("a.mtx"), spread.rowsOf(Gallery.poisson(90), world));
                    return world;
                }))
                .allSatisfy(e -> assertThat(e).hasMessageContaining("cannot run across ranks"));
        assertThat(folder).isEmptyDirectory();
    }

    private static double[] shortOnOneRank(CsrMatrix mine) {
        return new double[Halos.of(mine).globalIndex(0) == 300 ? 299 : 300];
    }

    private static void assertRefused(CsrMatrix a, String message, Function<CsrMatrix, ?> use) {
        Spread spread = Spread.evenly(a.rows(), 3, 1);
        assertThat(ThreadRanks.failures(3, world -> use.apply(spread.rowsOf(a, world))))
                .allSatisfy(e -> assertThat(e)
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(message));
    }
}

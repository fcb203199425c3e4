package io.github.vcycle.coarsening.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.AggregateLabels;
import io.github.vcycle.coarsening.internal.CompactAggregates;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import org.junit.jupiter.api.Test;

class CompactAggregatesTest {
    private static final Aggregation COMPACT = Aggregation.defaults().cellsFirst(1.5);

    @Test
    void aGridFallsIntoBoxes() {
        assertBoxes(Gallery.poisson(20, 20), 20, 4);
        assertBoxes(Gallery.neumann(20, 20), 20, 4);
        assertBoxes(Gallery.poisson(12, 12, 12), 12, 8);
    }

    private static void assertBoxes(CsrMatrix a, int side, int size) {
        AggregateLabels compact = CompactAggregates.of(a, a.diagonal());
        assertThat(compact.count() * size).isEqualTo(a.rows());
        for (int i = 0; i < a.rows(); i++) {
            int corner = i - i % 2 - i / side % 2 * side - i / (side * side) % 2 * side * side;
            assertThat(compact.aggregate()[i]).isEqualTo(compact.aggregate()[corner]);
        }
    }

    @Test
    void theCoarseLaplacianIsTheFineOneOnHalfTheGrid() {
        CsrMatrix a = Gallery.poisson(20, 20);
        CsrMatrix p = COMPACT.coarsen(a).interpolation();
        double[] x = Dense.randomVector(100, 1);
        assertThat(a.galerkin(p.transpose(), p).times(x))
                .containsExactly(Gallery.poisson(10, 10).scaled(2).times(x), within(1e-12));
    }

    @Test
    void penaltyRowsAreInNoAggregate() {
        CsrMatrix a = Systems.mapped(Gallery.poisson(20, 20), (i, j, v) -> i == j && i % 7 == 0 ? 1e20 : v);
        AggregateLabels compact = CompactAggregates.of(a, a.diagonal());
        for (int i = 0; i < a.rows(); i++) {
            assertThat(compact.aggregate()[i] < 0).isEqualTo(i % 7 == 0);
        }
    }

    @Test
    void aChainIsSmoothedInstead() {
        CsrMatrix a = Gallery.poisson(500);
        Transfer transfer = COMPACT.coarsen(a);
        assertThat(transfer.overCorrection()).isEqualTo(1);
        assertThat(transfer.interpolation().nonzeros()).isGreaterThan(a.rows());
    }

    @Test
    void theOverCorrectedCycleIsSymmetricAndPositive() {
        CsrMatrix a = Gallery.mesh2d(40, 1);
        Multigrid m =
                Amg.builder().coarsening(COMPACT).precision(Precision.DOUBLE).preconditioner(a);
        double[] u = Dense.randomVector(a.rows(), 1);
        double[] v = Dense.randomVector(a.rows(), 2);
        double[] mu = new double[u.length];
        double[] mv = new double[u.length];
        m.apply(u, mu);
        m.apply(v, mv);
        assertThat(Vectors.dot(v, mu)).isCloseTo(Vectors.dot(u, mv), withinPercentage(1e-8));
        assertThat(Vectors.dot(u, mu)).isPositive();
    }

    @Test
    void awkwardSystemsConvergeAsThePlainOneDoes() {
        Amg.Builder compact = Amg.builder().coarsening(COMPACT).fallback(false);
        CsrMatrix a = Gallery.poisson(61, 61);
        int plain = Systems.iterations(compact, a);
        CsrMatrix unitRows = Systems.mapped(a, (i, j, v) -> i % 61 > 0 ? v : i == j ? 1 : 0);
        assertThat(Systems.iterations(compact, a.scaled(-1))).isEqualTo(plain);
        assertThat(Systems.iterations(compact, unitRows)).isLessThanOrEqualTo(plain + 2);
        assertThat(Systems.iterations(compact, Gallery.neumann(61, 61))).isLessThanOrEqualTo(plain + 2);
        assertThat(compact.solver(Gallery.neumann(61, 61)).nullity()).isEqualTo(1);
    }

    @Test
    void aSolveWithoutKrylovKeepsTheAccurateHierarchy() {
        CsrMatrix a = Gallery.poisson(200, 200);
        assertThat(Amg.solver(a).multigrid().levels().get(1).matrix().rows()).isCloseTo(10_000, within(100));
        assertThat(Amg.solver(a).explanation()).anyMatch(line -> line.contains("over-corrected by 1.5"));
        Solver alone = Amg.builder().krylov(Krylov.NONE).solver(a);
        assertThat(alone.multigrid()
                        .levels()
                        .get(0)
                        .interpolation()
                        .orElseThrow()
                        .nonzeros())
                .isGreaterThan(2 * a.rows());
    }
}

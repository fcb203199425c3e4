package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.krylov.Solution;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs with chains and trees, whose vertices of low degree are eliminated. */
class NetworksTest {
    private static final String ELIMINATED = "low degrees eliminated";

    /** The Laplacian of a random forest with so many more edges inside its trees, and weights that span four decades. */
    private static CsrMatrix network(int vertices, int trees, int loops) {
        SplittableRandom random = new SplittableRandom(1);
        Triplets edges = new Triplets(vertices, vertices);
        for (int k = trees; k < vertices + loops; k++) {
            int i = k < vertices ? k : random.nextInt(trees, vertices);
            int j = i - trees * (1 + random.nextInt(Math.min(i / trees, 200)));
            Systems.addEdge(edges, i, j, Math.pow(10, random.nextDouble(-2, 2)));
        }
        return edges.toMatrix();
    }

    private static Amg.Builder eliminating(String method) {
        return Amg.builder().plan(Plan.parse("vcycle plan 1\nmethod = " + ELIMINATED + "\n  method = " + method));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 2", "5000, 0, 2", "1, 8000, 15", "300, 8000, 15"})
    void aFloatingNetworkIsSolvedInFewIterations(int trees, int loops, int most) {
        CsrMatrix a = network(40_000, trees, loops);
        double[] sign = IntStream.range(0, a.rows())
                .mapToDouble(i -> i % 7 < 3 ? -1 : 1)
                .toArray();
        for (CsrMatrix each : new CsrMatrix[] {a, a.scaled(-1), a.scaled(sign, sign)}) {
            for (Amg.Builder builder :
                    new Amg.Builder[] {Amg.builder(), Amg.builder().direct(false)}) {
                Solver solver = builder.solver(each);
                double[] b = each.times(Dense.randomVector(a.rows(), 2));
                Solution solution = solver.solve(b);
                assertThat(solver.plan().toString()).contains(ELIMINATED);
                assertThat(solution.iterations()).isLessThanOrEqualTo(most);
                assertThat(Systems.residual(each, solution.x(), b)).isLessThan(1e-8);
            }
        }
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        CsrMatrix a = network(60_000, 1, 20_000);
        double[] b = a.times(Dense.randomVector(a.rows(), 2));
        Amg.Builder builder = Amg.builder().direct(false);
        assertThat(builder.threads(3).solver(a).solve(b).x())
                .isEqualTo(builder.threads(1).solver(a).solve(b).x());
    }

    @Test
    void theSecondLevelIsTheGalerkinProductAndItsInverseIsExact() {
        CsrMatrix a = Systems.mapped(network(300, 1, 150), (i, j, v) -> j < i ? 0.5 * v : v);
        Solver solver = eliminating("direct").solver(a);
        List<Level> levels = eliminating("direct").preconditioner(a).levels();
        Level top = levels.get(0);
        CsrMatrix product =
                a.galerkin(top.restriction().orElseThrow(), top.interpolation().orElseThrow());
        assertThat(product.rows()).isBetween(2, 150);
        assertThat(Dense.distance(Dense.of(product), Dense.of(levels.get(1).matrix())))
                .isLessThan(1e-10);
        assertThat(solver.solve(Systems.load(a)).iterations()).isEqualTo(1);
    }

    @Test
    void aRefreshMayChangeWhichUnknownsAreLeft() {
        CsrMatrix a = Systems.mapped(network(3000, 1, 1000), (i, j, v) -> i == j ? 2 * v : v);
        CsrMatrix next = Systems.mapped(a, (i, j, v) -> i == j || (i + j) % 4 > 0 ? v : 0);
        Solver refreshed = eliminating("multigrid").solver(a).refresh(next);
        double[] b = Systems.load(next);
        assertThat(Systems.residual(next, refreshed.solve(b).x(), b)).isLessThan(1e-8);
    }
}

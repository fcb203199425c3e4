package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With no options, iterations stay bounded as a problem grows a hundredfold, and the bits do not depend on threads. */
class DefaultsTest {
    @ParameterizedTest
    @CsvSource({
        "poisson1d,2000,200000,14",
        "poisson2d,40,400,14",
        "poisson3d,12,56,14",
        "poisson27,10,47,14",
        "neumann2d,40,400,14",
        "anisotropic2d,30,300,18",
        "jumps3d,10,47,16",
        "convection2d,30,300,18",
        "mesh2d,30,300,22",
        "mesh3d,8,38,28",
        "elasticity2d,20,200,20",
        "elasticity3d,6,28,20",
        "lshape,16,256,16",
        "powerlaw,1000,100000,28"
    })
    void iterationsStayBounded(String name, int small, int large, int limit) {
        for (int size : new int[] {small, large}) {
            Problem problem = Model.named(name).orElseThrow().generate(size);
            Amg.Builder builder =
                    problem.blockSize() > 1 ? Amg.builder().coordinates(problem.coordinates()) : Amg.builder();
            assertThat(Systems.iterations(builder.fallback(false), problem.matrix()))
                    .isLessThanOrEqualTo(limit);
        }
    }

    @ParameterizedTest
    @CsvSource({"mesh2d,300", "convection2d,300", "anisotropic2d,200", "elasticity2d,120", "powerlaw,40000"})
    void sameBitsOnAnyThreads(String name, int size) {
        CsrMatrix a = Model.named(name).orElseThrow().generate(size).matrix();
        double[] b = a.times(Dense.randomVector(a.rows(), 1));
        double[] alone = Amg.builder().threads(1).solver(a).solve(b).x();
        for (int threads : new int[] {2, 5}) {
            assertThat(Amg.builder().threads(threads).solver(a).solve(b).x()).isEqualTo(alone);
        }
    }

    @Test
    void findsTheUnknownsOfANodeAndNoneWhereThereAreNone() {
        assertThat(new RowSample(Elasticity.plate(20).matrix()).blockSize()).isEqualTo(2);
        assertThat(new RowSample(Elasticity.cube(7).matrix()).blockSize()).isEqualTo(3);
        CsrMatrix layered =
                Systems.mapped(Gallery.poisson(60, 60), (i, j, v) -> i == j ? 2.002 : Math.abs(i - j) == 1 ? -1e-3 : v);
        assertThat(new RowSample(layered).blockSize()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10, 22, 36, 40, 45})
    void anisotropyInAnyDirection(double degrees) {
        assertThat(Systems.iterations(Amg.builder().fallback(false), Gallery.anisotropic(300, 1e-3, degrees)))
                .isLessThan(30);
        assertThat(Systems.iterations(Amg.builder().cycle(Cycle.V), Gallery.anisotropic(300, 1e-3, degrees)))
                .isLessThan(36);
    }

    @Test
    void aggregationConvergesOnConvection() {
        Amg.Builder aggregation =
                Amg.builder().coarsening(Aggregation.defaults()).fallback(false);
        assertThat(Systems.iterations(aggregation, Gallery.convectionDiffusion(60, 1e-4)))
                .isLessThan(80);
    }

    @Test
    void saysWhatItChose() {
        assertThat(Amg.solver(Gallery.poisson(70, 70)).toString())
                .contains("method: aggregation", "krylov: cg", "operator complexity");
        assertThat(Amg.solver(Gallery.convectionDiffusion(70, 1e-3)).toString())
                .contains("method: classical", "krylov: gmres");
    }
}

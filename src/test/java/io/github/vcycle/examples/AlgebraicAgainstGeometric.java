package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Random;

/** The same cycle with coarse levels from the grid and from the matrix. Only the latter notices anisotropy. */
public final class AlgebraicAgainstGeometric {
    private AlgebraicAgainstGeometric() {}

    public static void main(String[] args) {
        compare("Poisson", Gallery.poisson(63, 63));
        compare("anisotropy", Gallery.anisotropic(63, 1e-3, 0));
    }

    private static void compare(String problem, CsrMatrix a) {
        double[] b = new Random(1).doubles(a.rows()).toArray();

        Amg.Builder common = Amg.builder().smoother(GaussSeidel.defaults()).fallback(false);
        Solver geometric = common.coarsening(Geometric.on(Grid.of(63, 63))).solver(a);
        Solver algebraic = common.coarsening(Classical.defaults().strength(0.5)).solver(a);

        System.out.println(
                problem + ", geometric iterations: " + geometric.solve(b).iterations());
        System.out.println(
                problem + ", algebraic iterations: " + algebraic.solve(b).iterations());
    }
}

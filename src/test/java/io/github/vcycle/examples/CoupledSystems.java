package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.stream.IntStream;

/** Flow, a constraint and edge elements. For the first two the factorisation is ruled out, as memory would on a fine mesh. */
public final class CoupledSystems {
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false);

    private CoupledSystems() {}

    public static void main(String[] args) {
        System.out.println("iterations for Stokes flow: " + flow().iterations());
        System.out.println("multiplier of the mean value: " + multiplier());
        System.out.println("iterations for eddy currents: " + eddyCurrents().iterations());
    }

    private static double[] push(int rows, int pushed) {
        return IntStream.range(0, rows).mapToDouble(i -> i < pushed ? 1 : 0).toArray();
    }

    private static Solution flow() {
        Staggered grid = Staggered.cube(12);
        CsrMatrix a = grid.stokes(x -> 1 + 99 * x[0]);
        return ITERATIVE.solver(a).solve(push(a.rows(), grid.faces() / 6));
    }

    /** Half of an insulated square is heated. The multiplier that fixes the mean takes the mean heat out again. */
    private static double multiplier() {
        CsrMatrix k = Gallery.neumann(50, 50);
        int n = k.rows();
        Triplets bordered = new Triplets(n + 1, n + 1);
        for (int i = 0; i < n; i++) {
            for (int p = k.start(i); p < k.end(i); p++) {
                bordered.add(i, k.column(p), k.value(p));
            }
            bordered.add(i, n, 1).add(n, i, 1);
        }
        return ITERATIVE.solver(bordered.toMatrix()).solve(push(n + 1, n / 2)).x()[n];
    }

    private static Solution eddyCurrents() {
        Staggered grid = Staggered.cube(12);
        CsrMatrix a = grid.maxwell(x -> x[2] < 0.3 ? 1e5 : 1);
        Solver solver = Amg.builder().gradient(grid.gradient(), grid.vertices()).solver(a);
        return solver.solve(push(a.rows(), a.rows() / 6));
    }
}

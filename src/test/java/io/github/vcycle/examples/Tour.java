package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The everyday calls. */
public final class Tour {
    private Tour() {}

    public static void main(String[] args) {
        assemble(1000);
        CsrMatrix a = Gallery.poisson(80, 80);
        double[] b = new Random(1).doubles(a.rows()).toArray();
        Solver solver = choose(a);
        solveWithOptions(solver, b, new double[b.length]);
        solveMany(solver, new double[][] {b, a.times(b), a.diagonal()});
        listen(solver, b);
        inspect(solver);
        changeValues(solver, a, b);
    }

    /** Linear elements for −u″ = 0 with u(0) = 0 and u′(n) = 1, whose solution is u(x) = x. */
    private static void assemble(int n) {
        Triplets entries = new Triplets(n, n).add(0, 0, 1);
        for (int left = 0, right = 1; right < n; left++, right++) {
            entries.add(left, left, 1).add(left, right, -1);
            entries.add(right, left, -1).add(right, right, 1);
        }
        CsrMatrix a = entries.toMatrix();

        double[] b = new double[n];
        b[n - 1] = 1;
        System.out.println("end of the rod: " + Amg.solver(a).solve(b).x()[n - 1]);
    }

    private static Solver choose(CsrMatrix a) {
        Solver solver = Amg.builder()
                .coarsening(Classical.defaults().strength(0.5))
                .smoother(Chebyshev.defaults().degree(2))
                .cycle(Cycle.W)
                .threads(2)
                .solver(a);
        return solver;
    }

    private static void solveWithOptions(Solver solver, double[] b, double[] previous) {
        SolveOptions options = SolveOptions.defaults().tolerance(1e-10).maxIterations(50);
        Solution solution = solver.attempt(b, options.guess(previous));
        if (!solution.converged()) {
            System.out.println(solution.status() + ": " + solution.message());
        }

        System.out.println("relative residual: " + solution.relativeResidual());
    }

    private static void solveMany(Solver solver, double[][] loads) {
        List<Solution> together = solver.solveAll(loads, SolveOptions.defaults());
        List<Solution> atOnce =
                Arrays.stream(loads).parallel().map(solver::solve).toList();

        System.out.println("in turn against at once: "
                + Difference.largest(together.get(2).x(), atOnce.get(2).x()));
    }

    private static void listen(Solver solver, double[] b) {
        SolveOptions watched = SolveOptions.defaults().listener((iteration, residual) -> {
            System.out.println("iteration " + iteration + ": " + residual);
            return iteration < 3;
        });

        System.out.println("stopped after: " + solver.attempt(b, watched).iterations());
    }

    private static void changeValues(Solver solver, CsrMatrix a, double[] b) {
        double[] doubled = new double[a.nonzeros()];
        Arrays.setAll(doubled, position -> 2 * a.value(position));
        double[] half = solver.refresh(a.withValues(doubled)).solve(b).x();
        System.out.println("ratio after doubling the values: " + solver.solve(b).x()[0] / half[0]);
    }

    private static void inspect(Solver solver) {
        for (Level level : solver.multigrid().levels()) {
            System.out.println(level.matrix() + " in " + level.bytes() + " bytes");
            level.interpolation().ifPresent(p -> System.out.println("P is a " + p));
        }
    }
}

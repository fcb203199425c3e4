package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import java.util.Arrays;

/** Heats an insulated plate, which has no steady state, and asks what went wrong. */
public final class Diagnose {
    private Diagnose() {}

    public static void main(String[] args) {
        Solver solver = Amg.solver(Gallery.neumann(50, 50));
        System.out.println(solver);
        solver.warnings().forEach(System.out::println);

        double[] heat = new double[50 * 50];
        Arrays.fill(heat, 0, 50, 1);
        Solution solution = solver.attempt(heat, SolveOptions.defaults());
        System.out.println(solution.status() + ": " + solution.message());
        solution.warnings().forEach(System.out::println);
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Plan;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Random;

/** Runs a solver's plan again, as it is and with another smoother. */
public final class EditPlan {
    private EditPlan() {}

    public static void main(String[] args) {
        CsrMatrix a = Gallery.poisson(80, 80);
        Solver solver = Amg.solver(a);

        String text = solver.plan().toString();
        Solver same = Amg.builder().plan(Plan.parse(text)).solver(a);
        Plan edited = Plan.parse(text.replace("gauss-seidel", "chebyshev"));

        double[] b = new Random(1).doubles(a.rows()).toArray();
        System.out.println("difference: "
                + Difference.largest(solver.solve(b).x(), same.solve(b).x()));
        Solver other = Amg.builder().plan(edited).solver(a);
        System.out.println(other);
        System.out.println("iterations: " + other.solve(b).iterations());
    }
}

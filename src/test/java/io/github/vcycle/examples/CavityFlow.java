package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Sequence;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Solution;

/** Ten time steps of a lid-driven cavity at a Reynolds number of 1,000. */
public final class CavityFlow {
    private CavityFlow() {}

    public static void main(String[] args) {
        Staggered grid = Staggered.cube(12);
        double[] flow = new double[grid.faces()];
        int[] fields = grid.cavity(flow, 1000, 0.5).fields(); // 0 for a velocity, 1 for a pressure
        Sequence sequence = Amg.builder().fields(fields).direct(false).sequence();

        for (int step = 1; step <= 10; step++) {
            CoupledProblem next = grid.cavity(flow, 1000, 0.5);
            Solution solution = sequence.solve(next.matrix(), next.rightHandSide());
            flow = solution.x();
            System.out.println("iterations in step " + step + ": " + solution.iterations());
        }
    }
}

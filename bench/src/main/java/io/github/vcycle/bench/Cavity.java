package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Navier–Stokes flow in a lid-driven cube that starts from rest, with one Picard step for each time step. */
final class Cavity implements Simulation {
    private final Staggered grid;
    private final int cells;
    private final double reynolds;
    private final double step;

    Cavity(int side, double reynolds, double step) {
        this.grid = Staggered.cube(side);
        this.cells = side * side * side;
        this.reynolds = reynolds;
        this.step = step;
    }

    @Override
    public Amg.Builder hints() {
        int[] fields = new int[rows()];
        Arrays.fill(fields, grid.faces(), fields.length, 1);
        return Amg.builder().fields(fields);
    }

    @Override
    public int rows() {
        return grid.faces() + cells;
    }

    /** Returns the kinetic energy. */
    @Override
    public double run(int steps, BiFunction<CsrMatrix, double[], double[]> solve) {
        double[] flow = new double[rows()];
        for (int k = 0; k < steps; k++) {
            CoupledProblem problem = grid.cavity(flow, reynolds, step);
            flow = solve.apply(problem.matrix(), problem.rightHandSide());
        }
        return Arrays.stream(flow, 0, grid.faces()).map(u -> u * u).sum() / 2 / cells;
    }
}

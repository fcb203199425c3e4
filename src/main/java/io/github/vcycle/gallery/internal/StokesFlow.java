package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.StaggeredGrid.across;
import static io.github.vcycle.gallery.internal.StaggeredGrid.moved;

import java.util.function.ToDoubleFunction;

/** Stokes flow (Harlow and Welch 1965), times the square of the spacing. A warm, buoyant blob drives it. */
public final class StokesFlow extends StaggeredFlow {
    private final ToDoubleFunction<double[]> viscosity;

    public StokesFlow(StaggeredGrid grid, ToDoubleFunction<double[]> viscosity) {
        super(grid);
        this.viscosity = viscosity;
    }

    @Override
    void addMomentum(long face, int normal, int[] cell, SortedRow entries) {
        for (int k = 0; k < 6; k++) {
            int axis = k / 2;
            int step = 2 * (k % 2) - 1;
            // Found from the grid's whole numbers, so that both faces see the same point to the last bit.
            double[] between = grid.centre(across(normal), cell);
            between[axis] = (cell[axis] + (axis == normal ? 0 : 0.5) + 0.5 * step) / grid.side();
            double weight = viscosity.applyAsDouble(between);
            long other = grid.face(moved(cell, axis, step), normal, 0);
            // A wall along the flow is half a cell away.
            entries.add(face, other < 0 && axis != normal ? 2 * weight : weight);
            entries.add(other, -weight);
        }
    }

    @Override
    public double load(long row) {
        if (row >= grid.faces() || grid.normal(row) != 2) {
            return 0;
        }
        double squared = 0;
        for (double x : grid.centre(across(2), grid.cellBeyond(row))) {
            squared += (x - 0.4) * (x - 0.4);
        }
        return StrictMath.exp(-20 * squared) / grid.side() / grid.side();
    }
}

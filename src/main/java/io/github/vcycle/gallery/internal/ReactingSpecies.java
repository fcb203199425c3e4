package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;

/**
 * The first Newton step of an implicit Euler step for A + B ⇌ C in a sealed cube, by finite volumes, in metres, moles and
 * seconds. The reaction runs at r = k·(a·b − c/K). The unknowns of a cell are the changes of a, b and c. The step starts
 * from two overlapping clouds of A and B, in equilibrium with C, so diffusion alone drives it.
 */
public final class ReactingSpecies implements FieldRule {
    static final double EQUILIBRIUM = 10;

    private static final double LENGTH = 1e-3;
    private static final double STEP = 200;
    private static final double[] DIFFUSIVITY = {2e-9, 2e-10, 5e-12};
    private static final int[] YIELD = {-1, -1, 1};

    private final int side;
    private final double h;
    private final double rate;
    private final Lattice cells;

    public ReactingSpecies(int side, double rate) {
        this.side = Require.atLeast("the number of cells along a side", side, 2);
        this.h = LENGTH / side;
        this.rate = Require.positive("the rate constant", rate);
        this.cells = Lattice.of(side, side, side);
    }

    @Override
    public long rows() {
        return 3 * cells.points();
    }

    @Override
    public int longestRow() {
        return 9;
    }

    @Override
    public int field(long row) {
        return (int) (row % 3);
    }

    @Override
    public void write(long row, RowSink sink) {
        long cell = row / 3;
        int species = field(row);
        double volume = h * h * h;
        double consumption = -YIELD[species] * rate * volume;
        SortedRow entries = new SortedRow(longestRow());
        entries.add(3 * cell, consumption * concentration(cell, 1));
        entries.add(3 * cell + 1, consumption * concentration(cell, 0));
        entries.add(3 * cell + 2, -consumption / EQUILIBRIUM);
        entries.add(row, volume / STEP);
        for (long other : cells.faceNeighbours(cell)) {
            entries.add(row, DIFFUSIVITY[species] * h);
            entries.add(3 * other + species, -DIFFUSIVITY[species] * h);
        }
        entries.emit(row, sink);
    }

    @Override
    public double load(long row) {
        int species = field(row);
        double here = concentration(row / 3, species);
        double excess = 0;
        for (long other : cells.faceNeighbours(row / 3)) {
            excess += concentration(other, species) - here;
        }
        return DIFFUSIVITY[species] * h * excess;
    }

    /** At the start of the step. */
    double concentration(long cell, int species) {
        if (species == 2) {
            return EQUILIBRIUM * concentration(cell, 0) * concentration(cell, 1);
        }
        long[] point = cells.point(cell);
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double centre = species == 0 ? 0.2 + 0.1 * axis : 0.8 - 0.15 * axis;
            double distance = ((double) point[axis] + 0.5) / side - centre;
            squared += distance * distance;
        }
        return 0.05 + StrictMath.exp(-6 * squared);
    }
}

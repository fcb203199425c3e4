package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.StaggeredGrid.CELL;
import static io.github.vcycle.gallery.internal.StaggeredGrid.moved;

import java.util.function.LongToDoubleFunction;

/** Mixed Darcy flow on the bricks of Raviart and Thomas (1977), from a source in the first cell to a sink in the last. */
public final class DarcyFlow extends StaggeredFlow {
    private final LongToDoubleFunction permeability;

    /** The permeability is a function of a cell's number. */
    public DarcyFlow(StaggeredGrid grid, LongToDoubleFunction permeability) {
        super(grid);
        this.permeability = permeability;
    }

    @Override
    void addMomentum(long face, int normal, int[] cell, SortedRow entries) {
        for (int far = 0; far < 2; far++) {
            int[] beside = moved(cell, normal, far - 1);
            double resistance = 1 / permeability.applyAsDouble(grid.index(CELL, beside));
            entries.add(face, resistance / 3);
            entries.add(grid.face(beside, normal, far), resistance / 6);
        }
    }

    @Override
    public double load(long row) {
        return row == grid.faces() ? -1 : row == rows() - 1 ? 1 : 0;
    }
}

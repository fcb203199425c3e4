package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.StaggeredGrid.CELL;
import static io.github.vcycle.gallery.internal.StaggeredGrid.moved;

/**
 * Incompressible flow between walls: [F Bᵀ; B 0], with the velocities on the faces and then the pressures of the cells.
 * B is minus the divergence, with entries of ±1. The kinds of flow differ in F and in the load.
 */
abstract class StaggeredFlow implements FieldRule {
    final StaggeredGrid grid;

    StaggeredFlow(StaggeredGrid grid) {
        this.grid = grid;
    }

    /** Adds the row of F for a face, which is the near one of the given cell. */
    abstract void addMomentum(long face, int normal, int[] cell, SortedRow entries);

    @Override
    public final long rows() {
        return grid.faces() + grid.cells();
    }

    @Override
    public final int longestRow() {
        return 9;
    }

    @Override
    public final int field(long row) {
        return row < grid.faces() ? 0 : 1;
    }

    @Override
    public final void write(long row, RowSink sink) {
        SortedRow entries = new SortedRow(longestRow());
        long faces = grid.faces();
        if (row < faces) {
            int normal = grid.normal(row);
            int[] cell = grid.cellBeyond(row);
            addMomentum(row, normal, cell, entries);
            entries.add(faces + grid.index(CELL, moved(cell, normal, -1)), -1);
            entries.add(faces + grid.index(CELL, cell), 1);
        } else {
            int[] cell = grid.corner(CELL, row - faces);
            for (int k = 0; k < 6; k++) {
                entries.add(grid.face(cell, k / 2, k % 2), 1 - 2 * (k % 2));
            }
        }
        entries.emit(row, sink);
    }
}

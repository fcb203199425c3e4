package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;

/**
 * Numbers the vertices, edges, faces and cells of the unit cube that are not part of its boundary. A shape has a bit
 * for each axis that it extends along, and is placed by its lowest corner.
 */
public final class StaggeredGrid {
    static final int VERTEX = 0;
    static final int CELL = 0b111;

    /** Leaves room in a long for four unknowns to a cell. */
    private static final int MAX_SIDE = 1 << 20;

    private final int side;

    public StaggeredGrid(int side) {
        this.side = Require.between("the number of cells along a side", side, 2, MAX_SIDE);
    }

    int side() {
        return side;
    }

    public long cells() {
        return count(CELL);
    }

    public long faces() {
        return 3 * count(across(0));
    }

    long edges() {
        return 3 * count(along(0));
    }

    /** The shape of the faces with this normal. */
    static int across(int normal) {
        return CELL ^ along(normal);
    }

    /** The shape of the edges on this axis. */
    static int along(int axis) {
        return 1 << axis;
    }

    /** The number of the near (0) or far (1) face of a cell, or −1 on the boundary. */
    long face(int[] cell, int normal, int far) {
        long index = index(across(normal), moved(cell, normal, far));
        return index < 0 ? -1 : normal * count(across(0)) + index;
    }

    int normal(long face) {
        return (int) (face / count(across(0)));
    }

    /** The cell of which this is the near face. */
    int[] cellBeyond(long face) {
        return corner(across(normal(face)), face % count(across(0)));
    }

    long edge(int[] at, int axis) {
        long index = index(along(axis), at);
        return index < 0 ? -1 : axis * count(along(0)) + index;
    }

    long count(int shape) {
        return (long) (side - lowest(shape, 0)) * (side - lowest(shape, 1)) * (side - lowest(shape, 2));
    }

    /** −1 on the boundary or beyond it. */
    long index(int shape, int[] at) {
        long index = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int lowest = lowest(shape, axis);
            if (at[axis] < lowest || at[axis] >= side) {
                return -1;
            }
            index = index * (side - lowest) + at[axis] - lowest;
        }
        return index;
    }

    /** The inverse of {@link #index}. */
    int[] corner(int shape, long index) {
        int[] at = new int[3];
        long rest = index;
        for (int axis = 0; axis < 3; axis++) {
            int lowest = lowest(shape, axis);
            at[axis] = (int) (rest % (side - lowest)) + lowest;
            rest /= side - lowest;
        }
        return at;
    }

    double[] centre(int shape, int[] at) {
        double[] centre = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = (at[axis] + (lowest(shape, axis) == 0 ? 0.5 : 0)) / side;
        }
        return centre;
    }

    public double[] cellCentre(long cell) {
        return centre(CELL, corner(CELL, cell));
    }

    private static int lowest(int shape, int axis) {
        return 1 - ((shape >> axis) & 1);
    }

    static int[] moved(int[] at, int axis, int step) {
        int[] next = at.clone();
        next[axis] += step;
        return next;
    }
}

package io.github.vcycle.gallery.internal;

import io.github.vcycle.gallery.internal.RowRule.RowSink;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers the points of a box, the first axis varying fastest. A missing axis has one point, at 0. */
final class Lattice {
    /** Leaves room in a long for several unknowns at a point. */
    private static final long MAX_POINTS = 1L << 60;

    private final int dimension;
    private final long[] side = {1, 1, 1};
    private final long[] stride = {1, 1, 1, 1};

    Lattice(long... sides) {
        dimension = sides.length;
        if (dimension < 1 || dimension > 3) {
            throw new IllegalArgumentException("a grid has 1 to 3 sides, not " + dimension);
        }
        System.arraycopy(sides, 0, side, 0, dimension);
        for (int axis = 0; axis < 3; axis++) {
            if (side[axis] < 1) {
                throw new IllegalArgumentException("each side must be at least 1, but the grid is " + shape(sides));
            }
            if (side[axis] > MAX_POINTS / stride[axis]) {
                throw new IllegalArgumentException("a grid of " + shape(sides) + " has more than 2^60 points");
            }
            stride[axis + 1] = stride[axis] * side[axis];
        }
    }

    static Lattice of(int... sides) {
        return new Lattice(Arrays.stream(sides).asLongStream().toArray());
    }

    private static String shape(long[] sides) {
        return Arrays.stream(sides).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }

    int dimension() {
        return dimension;
    }

    long points() {
        return stride[3];
    }

    long side(int axis) {
        return side[axis];
    }

    int[] sides() {
        return Arrays.stream(side, 0, dimension).mapToInt(Math::toIntExact).toArray();
    }

    /** The difference between the numbers of two neighbours along an axis. */
    long stride(int axis) {
        return stride[axis];
    }

    /** The three coordinates of a point. */
    long[] point(long index) {
        long line = index / side[0];
        long plane = line / side[1];
        return new long[] {index - line * side[0], line - plane * side[1], plane};
    }

    /** The number of a point, or −1 if it lies outside. */
    long index(long x, long y, long z) {
        boolean inside = x >= 0 && x < side[0] && y >= 0 && y < side[1] && z >= 0 && z < side[2];
        return inside ? x + stride[1] * y + stride[2] * z : -1;
    }

    /** The number of places in the box of 3 x 3 x 3 around a point, or fewer axes. Their order is that of columns. */
    int boxSize() {
        return dimension == 1 ? 3 : dimension == 2 ? 9 : 27;
    }

    /** How far a place in the box lies from its centre along one of the grid's axes: −1, 0 or 1. */
    static int offset(int place, int axis) {
        return (axis == 0 ? place : axis == 1 ? place / 3 : place / 9) % 3 - 1;
    }

    /** The number of the point at a place in the box around another, or −1 if it lies outside. */
    long neighbour(long[] point, int place) {
        return index(
                point[0] + offset(place, 0),
                dimension > 1 ? point[1] + offset(place, 1) : 0,
                dimension > 2 ? point[2] + offset(place, 2) : 0);
    }

    /** The numbers of the points that are one step away along an axis. */
    long[] faceNeighbours(long index) {
        long[] point = point(index);
        long[] found = new long[6];
        int count = 0;
        for (int axis = 0; axis < dimension; axis++) {
            if (point[axis] > 0) {
                found[count++] = index - stride[axis];
            }
            if (point[axis] < side[axis] - 1) {
                found[count++] = index + stride[axis];
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Emits a row from its values on the box around its point, without the zeros and what lies outside. */
    void writeBox(long row, double[] box, RowSink sink) {
        long[] point = point(row);
        for (int place = 0; place < box.length; place++) {
            long column = neighbour(point, place);
            if (column >= 0 && box[place] != 0) {
                sink.accept(row, column, box[place]);
            }
        }
    }
}

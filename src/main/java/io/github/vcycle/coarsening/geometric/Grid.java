package io.github.vcycle.coarsening.geometric;

import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The interior points of a regular grid in one to three dimensions, numbered with the first side varying fastest. */
public final class Grid {
    private static final GridAxis ABSENT = new GridAxis(1, 1, 1);

    private final List<GridAxis> axes;

    private Grid(List<GridAxis> axes) {
        this.axes = axes;
    }

    /** {@return the grid with this many points along each side} Any sizes will do. */
    public static Grid of(int... sides) {
        Require.between("the number of sides of a grid", sides.length, 1, 3);
        return new Grid(Arrays.stream(sides)
                .mapToObj(side -> new GridAxis(Require.atLeast("a side of a grid", side, 1), 1, 1))
                .toList());
    }

    /** {@return the number of points along each side} */
    public int[] sides() {
        return axes.stream().mapToInt(GridAxis::points).toArray();
    }

    /** {@return for each side the positions of its points, both boundary points included, in finest spacings} */
    public double[][] positions() {
        return axes.stream()
                .map(axis -> IntStream.rangeClosed(0, axis.points() + 1)
                        .mapToDouble(i ->
                                i <= axis.points() ? i * axis.spacing() : axis.points() * axis.spacing() + axis.gap())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The number of points, as a double because a mistaken grid can have more than a long holds. */
    double points() {
        return axes.stream().mapToDouble(GridAxis::points).reduce(1, (a, b) -> a * b);
    }

    GridAxis axis(int index) {
        return index < axes.size() ? axes.get(index) : ABSENT;
    }

    Grid coarser() {
        return new Grid(axes.stream().map(GridAxis::coarser).toList());
    }

    @Override
    public String toString() {
        return axes.stream().map(axis -> String.valueOf(axis.points())).collect(Collectors.joining("x"));
    }
}

package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;

/**
 * Problems that couple a point to its neighbours along the axes: (A·u)ᵢ = Σ wᵢⱼ·(uᵢ − uⱼ), with u = 0 outside the grid.
 * They differ only in the weights.
 */
public final class StarStencil implements RowRule {
    private final Lattice grid;
    private final boolean dirichlet;
    private final StencilWeights weights;

    @FunctionalInterface
    private interface StencilWeights {
        /** The weight from a point to the one a step of −1 or 1 away along an axis, which may lie outside. */
        double towards(long[] point, int axis, int step);
    }

    private StarStencil(Lattice grid, boolean dirichlet, StencilWeights weights) {
        this.grid = grid;
        this.dirichlet = dirichlet;
        this.weights = weights;
    }

    public static StarStencil poisson(int... sides) {
        return new StarStencil(Lattice.of(sides), true, (point, axis, step) -> 1);
    }

    public static StarStencil neumann(int... sides) {
        return new StarStencil(Lattice.of(sides), false, (point, axis, step) -> 1);
    }

    /** A weight is the area of the face between two points over their distance, per nominal cell volume. */
    public static StarStencil poissonOn(double[]... axes) {
        int[] sides = new int[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            sides[axis] = innerPoints(axis, axes[axis]);
        }
        return new StarStencil(Lattice.of(sides), true, (point, axis, step) -> {
            double weight = 1;
            for (int other = 0; other < axes.length; other++) {
                double[] x = axes[other];
                int i = (int) point[other] + 1;
                double factor = other == axis ? 1 / Math.abs(x[i + step] - x[i]) : (x[i + 1] - x[i - 1]) / 2;
                weight *= factor / (x[1] - x[0]);
            }
            return weight;
        });
    }

    private static int innerPoints(int axis, double[] x) {
        Require.atLeast("the number of points on axis " + axis + ", with its two ends,", x.length, 3);
        for (int i = 1; i < x.length; i++) {
            if (!(x[i] > x[i - 1] && Double.isFinite(x[i] - x[i - 1]))) {
                throw new IllegalArgumentException("the points of axis " + axis + " must be finite and increase, but "
                        + x[i - 1] + " is followed by " + x[i] + " at index " + i);
            }
        }
        return x.length - 2;
    }

    public static StarStencil jumps(int side, int cube, long seed) {
        Lattice cells = Lattice.of(side, side, side);
        int perSide = (side - 1) / Require.atLeast("the side of a cube", cube, 1) + 1;
        Lattice cubes = Lattice.of(perSide, perSide, perSide);
        Noise noise = new Noise(seed);
        return new StarStencil(cells, true, (point, axis, step) -> {
            long here = cubes.index(point[0] / cube, point[1] / cube, point[2] / cube);
            double k = noise.logUniform(3, here);
            long next = point[axis] + step;
            if (next < 0 || next == side) {
                return 2 * k; // The boundary is half a cell away.
            }
            if (next / cube == point[axis] / cube) {
                return k;
            }
            return 2 / (1 / k + 1 / noise.logUniform(3, here + step * cubes.stride(axis)));
        });
    }

    public static StarStencil convectionDiffusion(int side, double epsilon) {
        Require.positive("epsilon", epsilon);
        double h = 1 / (side + 1.0);
        return new StarStencil(Lattice.of(side, side), true, (point, axis, step) -> {
            double x = 2 * h * (double) (point[0] + 1) - 1;
            double y = 2 * h * (double) (point[1] + 1) - 1;
            double velocity = axis == 0 ? y * (1 - x * x) : -x * (1 - y * y);
            // Only the neighbour that the flow comes from gains weight.
            return epsilon + h * Math.max(0, -step * velocity);
        });
    }

    @Override
    public long rows() {
        return grid.points();
    }

    @Override
    public int longestRow() {
        return 2 * grid.dimension() + 1;
    }

    @Override
    public void write(long row, RowSink sink) {
        long[] point = grid.point(row);
        double[] ahead = new double[3];
        double diagonal = 0;
        for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
            double behind = weight(point, axis, -1);
            ahead[axis] = weight(point, axis, 1);
            diagonal += behind + ahead[axis];
            if (inside(point, axis, -1)) {
                emit(sink, row, row - grid.stride(axis), -behind);
            }
        }
        emit(sink, row, row, diagonal);
        for (int axis = 0; axis < grid.dimension(); axis++) {
            if (inside(point, axis, 1)) {
                emit(sink, row, row + grid.stride(axis), -ahead[axis]);
            }
        }
    }

    private double weight(long[] point, int axis, int step) {
        return dirichlet || inside(point, axis, step) ? weights.towards(point, axis, step) : 0;
    }

    private boolean inside(long[] point, int axis, int step) {
        return point[axis] + step >= 0 && point[axis] + step < grid.side(axis);
    }

    private static void emit(RowSink sink, long row, long column, double value) {
        if (value != 0) {
            sink.accept(row, column, value);
        }
    }

    @Override
    public Problem toProblem() {
        return dirichlet ? Problem.onGrid(toMatrix(), grid.sides()) : Problem.of(toMatrix());
    }
}

package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Q1 elasticity on a box of unit elements, clamped where the last coordinate is 0. With G(p, q) = ∫∂ₚφᵢ·∂_qφⱼ, nodes i
 * and j are coupled by the block λ·G + μ·Gᵀ + μ·trace(G)·I, and each G(p, q) is a product of integrals along the axes.
 * All of it is done in integers, so that the matrix is exactly symmetric and what cancels is exactly zero.
 */
public final class ElasticBody implements SolidBody {
    private final Lattice nodes;
    private final int dimension;
    private final double denominator;

    private ElasticBody(Lattice nodes) {
        this.nodes = nodes;
        this.dimension = nodes.dimension();
        this.denominator = LAME_DENOMINATOR * (dimension == 2 ? 6 * 6 : 6 * 6 * 6);
    }

    /** A body of two or three dimensions, with the given number of elements along each. */
    public static ElasticBody of(int dimension, int side) {
        long[] sides = new long[dimension];
        Arrays.fill(sides, Require.atLeast("the number of elements along a side", side, 1) + 1L);
        sides[dimension - 1] = side;
        return new ElasticBody(new Lattice(sides));
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double[][] coordinates(long first, int count) {
        double[][] coordinates = new double[dimension][];
        Arrays.setAll(coordinates, axis -> Vectors.of(count, i -> (double) position(nodes.point(first + i), axis)));
        return coordinates;
    }

    private long position(long[] node, int axis) {
        return axis == dimension - 1 ? node[axis] + 1 : node[axis];
    }

    @Override
    public long rows() {
        return dimension * nodes.points();
    }

    @Override
    public int longestRow() {
        return dimension * nodes.boxSize();
    }

    @Override
    public void write(long row, RowSink sink) {
        long[] node = nodes.point(row / dimension);
        int p = (int) (row % dimension);
        for (int place = 0; place < nodes.boxSize(); place++) {
            long neighbour = nodes.neighbour(node, place);
            for (int q = 0; neighbour >= 0 && q < dimension; q++) {
                int entry = LAMBDA * gradients(node, place, p, q) + MU * gradients(node, place, q, p);
                for (int r = 0; p == q && r < dimension; r++) {
                    entry += MU * gradients(node, place, r, r);
                }
                if (entry != 0) {
                    sink.accept(row, neighbour * dimension + q, entry / denominator);
                }
            }
        }
    }

    /** G(p, q) between a node and its neighbour at a place in the box around it, times 6 for each axis. */
    private int gradients(long[] node, int place, int p, int q) {
        int product = 1;
        for (int axis = 0; axis < dimension; axis++) {
            boolean ahead = node[axis] < nodes.side(axis) - 1;
            product *= alongAxis(position(node, axis) > 0, ahead, Lattice.offset(place, axis), axis == p, axis == q);
        }
        return product;
    }

    /** 6·∫φψ for the hat functions of a node and of one an offset away, over the elements behind and ahead that exist. */
    static int alongAxis(boolean behind, boolean ahead, int offset, boolean derived, boolean otherDerived) {
        return (behind && offset <= 0 ? integral(1, derived, offset == 0 ? 1 : -1, otherDerived) : 0)
                + (ahead && offset >= 0 ? integral(-1, derived, offset == 0 ? -1 : 1, otherDerived) : 0);
    }

    /** 6·∫φψ over a unit interval, for shape functions of slope ±1, each of which may be differentiated first. */
    private static int integral(int slope, boolean derived, int otherSlope, boolean otherDerived) {
        if (derived) {
            return otherDerived ? 6 * slope * otherSlope : 3 * slope;
        }
        if (otherDerived) {
            return 3 * otherSlope;
        }
        return slope == otherSlope ? 2 : 1;
    }
}

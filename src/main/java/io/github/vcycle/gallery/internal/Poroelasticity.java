package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The first implicit Euler step of Biot's consolidation (1941) under a footing, in metres, pascals and seconds:
 * [K Bᵀ; B −C] with B = −∫ψ·div φ and C = S·∫ψ + (Δt·k/η + β)·∫∇ψ·∇ψ. Both fields are trilinear, which is unstable for
 * short steps without β = h²/(4·(λ + 2μ)) (Aguilar, Gaspar, Lisbona and Rodrigo 2008). The base is clamped and the top
 * is drained, so the lowest layer of nodes has no displacements and the highest no pressures.
 */
public final class Poroelasticity implements FieldRule {
    static final double LENGTH = 10;
    static final double YOUNG = 1e9;
    static final double STORAGE = 1e-10;
    static final double MOBILITY = 1e-12;
    static final double FOOTING = 1e5;

    private final int side;
    private final double h;
    private final double diffusion;
    private final ElasticBody skeleton;
    private final long displacements;

    /** Numbers the nodes of either field, from its own lowest layer. */
    private final Lattice nodes;

    public Poroelasticity(int side, double seconds) {
        this.side = side;
        skeleton = ElasticBody.of(3, side);
        displacements = skeleton.rows();
        nodes = new Lattice(side + 1L, side + 1L, side);
        h = LENGTH / side;
        double confinedModulus = YOUNG * (SolidBody.LAMBDA + 2 * SolidBody.MU) / SolidBody.LAME_DENOMINATOR;
        diffusion = Require.positive("the time step", seconds) * MOBILITY + h * h / (4 * confinedModulus);
    }

    @Override
    public long rows() {
        return displacements + nodes.points();
    }

    @Override
    public int longestRow() {
        return 4 * nodes.boxSize();
    }

    @Override
    public int field(long row) {
        return row < displacements ? 0 : 1;
    }

    @Override
    public void write(long row, RowSink sink) {
        RowSink nonzeros = (i, j, value) -> {
            if (value != 0) {
                sink.accept(i, j, value);
            }
        };
        if (row < displacements) {
            writeMomentum(row, nonzeros);
        } else {
            writeMass(row, nonzeros);
        }
    }

    private void writeMomentum(long row, RowSink sink) {
        skeleton.write(row, (i, j, value) -> sink.accept(i, j, YOUNG * h * value));
        long[] node = nodes.point(row / 3);
        node[2]++;
        for (int place = 0; place < nodes.boxSize(); place++) {
            long other = nodes.neighbour(node, place);
            if (other >= 0) {
                sink.accept(row, displacements + other, -h * h * integral(node, place, (int) (row % 3), -1) / 216);
            }
        }
    }

    private void writeMass(long row, RowSink sink) {
        long[] node = nodes.point(row - displacements);
        long[] lowered = {node[0], node[1], node[2] - 1};
        for (int place = 0; place < nodes.boxSize(); place++) {
            long other = nodes.neighbour(lowered, place);
            for (int axis = 0; other >= 0 && axis < 3; axis++) {
                sink.accept(row, 3 * other + axis, -h * h * integral(node, place, -1, axis) / 216);
            }
        }
        for (int place = 0; place < nodes.boxSize(); place++) {
            long other = nodes.neighbour(node, place);
            if (other >= 0) {
                int gradients = integral(node, place, 0, 0) + integral(node, place, 1, 1) + integral(node, place, 2, 2);
                double stored = displacements + other == row ? STORAGE * volume(node) : 0;
                sink.accept(row, displacements + other, -stored - diffusion * h * gradients / 216);
            }
        }
    }

    private double volume(long[] node) {
        return h * h * h * hat(node[0], side) * hat(node[1], side) * hat(node[2], side);
    }

    /**
     * 216·∫∂ₚφ·∂_qψ on unit cells, where φ belongs to the node and ψ to its neighbour at a place in the box around it.
     * An axis of −1 takes no derivative.
     */
    private int integral(long[] node, int place, int p, int q) {
        int product = 1;
        for (int axis = 0; axis < 3; axis++) {
            product *= ElasticBody.alongAxis(
                    node[axis] > 0, node[axis] < side, Lattice.offset(place, axis), axis == p, axis == q);
        }
        return product;
    }

    /** The footing covers the quarter of the top that is nearest to the origin. */
    @Override
    public double load(long row) {
        if (row >= displacements || row % 3 != 2) {
            return 0;
        }
        long[] node = nodes.point(row / 3);
        return node[2] == side - 1 ? -FOOTING * h * h * hat(node[0], side / 2.0) * hat(node[1], side / 2.0) : 0;
    }

    /** The integral, from 0 to the end, of the hat function at a node. */
    private static double hat(long node, double end) {
        return hatUpTo(end - (double) node) - hatUpTo((double) -node);
    }

    private static double hatUpTo(double x) {
        double t = Math.max(-1, Math.min(1, x));
        return 0.5 + t - t * Math.abs(t) / 2;
    }

    @Override
    public double[][] coordinates(long from, long to) {
        long first = Math.min(from, displacements) / 3;
        return Arrays.stream(skeleton.coordinates(first, Math.toIntExact(Math.min(to, displacements) / 3 - first)))
                .map(axis -> Vectors.scaled(h, axis))
                .toArray(double[][]::new);
    }
}

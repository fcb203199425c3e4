package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;

/** The same 9 or 27 numbers around every point of a grid, cut off at its Dirichlet boundary. */
public final class BoxStencil implements RowRule {
    private final Lattice grid;
    private final double[] box;

    private BoxStencil(Lattice grid, double[] box) {
        this.grid = grid;
        this.box = box;
    }

    public static BoxStencil poisson27(int side) {
        double[] box = new double[27];
        Arrays.fill(box, -1);
        box[13] = 26;
        return new BoxStencil(Lattice.of(side, side, side), box);
    }

    /** Q1 elements for K = ε·I + (1 − ε)·d·dᵀ, where d is the strong direction. */
    public static BoxStencil anisotropic(int side, double epsilon, double degrees) {
        Require.positive("epsilon", epsilon);
        if (!Double.isFinite(degrees)) {
            throw new IllegalArgumentException("the angle must be finite, not " + degrees);
        }
        double cos = StrictMath.cos(Math.toRadians(degrees));
        double sin = StrictMath.sin(Math.toRadians(degrees));
        double xx = cos * cos + epsilon * sin * sin;
        double yy = sin * sin + epsilon * cos * cos;
        double xy = (1 - epsilon) * cos * sin;
        double[] box = new double[9];
        Arrays.setAll(box, place -> {
            int dx = Lattice.offset(place, 0);
            int dy = Lattice.offset(place, 1);
            return xx * stiffness(dx) * mass(dy) + yy * mass(dx) * stiffness(dy) - xy * dx * dy / 2;
        });
        return new BoxStencil(Lattice.of(side, side), box);
    }

    /** ∫φ′ψ′ for two hat functions an offset apart. */
    private static double stiffness(int offset) {
        return offset == 0 ? 2 : -1;
    }

    /** ∫φψ for two hat functions an offset apart. */
    private static double mass(int offset) {
        return (offset == 0 ? 4 : 1) / 6.0;
    }

    @Override
    public long rows() {
        return grid.points();
    }

    @Override
    public int longestRow() {
        return box.length;
    }

    @Override
    public void write(long row, RowSink sink) {
        grid.writeBox(row, box, sink);
    }

    @Override
    public Problem toProblem() {
        return Problem.onGrid(toMatrix(), grid.sides());
    }
}

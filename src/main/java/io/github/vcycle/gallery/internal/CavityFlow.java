package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.StaggeredGrid.across;
import static io.github.vcycle.gallery.internal.StaggeredGrid.moved;

import io.github.vcycle.sparse.internal.Require;
import java.util.function.LongToDoubleFunction;

/**
 * (u − w)/Δt + w·∇u − Δu/Re + ∇p = 0 for a given velocity w, times the spacing, under a lid that moves along the first axis
 * at speed 1. Convection has Spalding's hybrid scheme (1972): central up to a cell Péclet number of 2, and upwind beyond.
 * A weight that vanishes is still stored, so that every step has the same pattern.
 */
public final class CavityFlow extends StaggeredFlow {
    private final LongToDoubleFunction velocity;
    private final double diffusion;
    private final double inertia;

    /** The velocity is a function of a face's number. An infinite step gives the steady equations. */
    public CavityFlow(StaggeredGrid grid, LongToDoubleFunction velocity, double reynolds, double step) {
        super(grid);
        if (!(step > 0)) {
            throw new IllegalArgumentException("the time step must be positive, not " + step);
        }
        this.velocity = velocity;
        this.diffusion = grid.side() / Require.positive("the Reynolds number", reynolds);
        this.inertia = 1 / (grid.side() * step);
    }

    /** A vortex that follows the lid. It is made of differences of a stream function, so its divergence is zero. */
    static LongToDoubleFunction vortex(StaggeredGrid grid) {
        double h = 1.0 / grid.side();
        return face -> {
            int normal = grid.normal(face);
            double[] at = grid.centre(across(normal), grid.cellBeyond(face));
            return switch (normal) {
                case 0 -> (stream(at[0], at[1], at[2] + h / 2) - stream(at[0], at[1], at[2] - h / 2)) / h;
                case 2 -> (stream(at[0] - h / 2, at[1], at[2]) - stream(at[0] + h / 2, at[1], at[2])) / h;
                default -> 0;
            };
        };
    }

    private static double stream(double x, double y, double z) {
        return 64 * x * x * (1 - x) * (1 - x) * y * (1 - y) * z * z * (z - 1);
    }

    @Override
    void addMomentum(long face, int normal, int[] cell, SortedRow entries) {
        entries.add(face, inertia);
        int[] behind = moved(cell, normal, -1);
        for (int k = 0; k < 6; k++) {
            int axis = k / 2;
            int far = k % 2;
            int step = 2 * far - 1;
            long other = grid.face(moved(cell, axis, step), normal, 0);
            double outflow = step * (wind(cell, axis, far) + wind(behind, axis, far)) / 2;
            // A wall along the flow is half a cell away.
            double weight = other < 0 && axis != normal
                    ? 2 * diffusion
                    : Math.max(0, Math.max(-outflow, diffusion - outflow / 2));
            entries.add(face, weight);
            entries.add(other, -weight);
        }
    }

    private double wind(int[] cell, int normal, int far) {
        long face = grid.face(cell, normal, far);
        return face < 0 ? 0 : velocity.applyAsDouble(face);
    }

    @Override
    public double load(long row) {
        if (row >= grid.faces()) {
            return 0;
        }
        boolean underLid = grid.normal(row) == 0 && grid.cellBeyond(row)[2] == grid.side() - 1;
        return inertia * velocity.applyAsDouble(row) + (underLid ? 2 * diffusion : 0);
    }
}

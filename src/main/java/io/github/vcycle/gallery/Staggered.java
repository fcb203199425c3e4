package io.github.vcycle.gallery;

import io.github.vcycle.gallery.internal.CavityFlow;
import io.github.vcycle.gallery.internal.DarcyFlow;
import io.github.vcycle.gallery.internal.EdgeElements;
import io.github.vcycle.gallery.internal.RowRule;
import io.github.vcycle.gallery.internal.StaggeredGrid;
import io.github.vcycle.gallery.internal.StokesFlow;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Require;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Flow and electromagnetics in the unit cube, on a staggered grid of side³ cells. Unknowns live on the vertices, edges,
 * faces or cells that are not part of the boundary, one axis after another. Coefficients are functions of the point.
 */
public final class Staggered {
    private final StaggeredGrid grid;

    private Staggered(int side) {
        this.grid = new StaggeredGrid(side);
    }

    /** {@return the grid of this many cells along a side, from 2 to 400} */
    public static Staggered cube(int side) {
        return new Staggered(Require.between("the number of cells along a side", side, 2, 400));
    }

    /**
     * {@return Stokes flow between walls (Harlow and Welch 1965)} The velocities on the faces come first, and then the
     * pressures of the cells, which are known only up to a constant.
     */
    public CsrMatrix stokes(ToDoubleFunction<double[]> viscosity) {
        return onThisThread(new StokesFlow(grid, viscosity));
    }

    /** {@return mixed Darcy flow on the bricks of Raviart and Thomas (1977), with a sealed boundary} The unknowns are those of {@link #stokes}. */
    public CsrMatrix darcy(ToDoubleFunction<double[]> permeability) {
        double[] ofCell = LongStream.range(0, grid.cells())
                .mapToObj(grid::cellCentre)
                .mapToDouble(permeability)
                .toArray();
        return onThisThread(new DarcyFlow(grid, cell -> ofCell[(int) cell]));
    }

    /**
     * {@return a Picard step of the Navier–Stokes equations, under a lid that moves along the first axis at speed 1} It is
     * (u − w)/Δt + w·∇u − Δu/Re + ∇p = 0 and ∇·u = 0, with the hybrid differences of Spalding (1972). The unknowns are those
     * of {@link #stokes}, and every step has the same pattern. Pass each solution to the next call to march in time.
     *
     * @param velocity w on the {@link #faces}, with or without the pressures after it; zeros for a fluid at rest
     * @param step Δt, or infinity for an iteration towards the steady state
     * @throws IllegalArgumentException if the velocity has another length or is not finite, or a number is not positive
     */
    public CoupledProblem cavity(double[] velocity, double reynolds, double step) {
        long unknowns = grid.faces() + grid.cells();
        if (Require.given("the velocity", velocity).length != faces() && velocity.length != unknowns) {
            throw new IllegalArgumentException("the velocity has " + velocity.length + " entries, but the grid has "
                    + faces() + " faces, or " + unknowns + " unknowns with the pressures");
        }
        for (int face = 0; face < faces(); face++) {
            if (!Double.isFinite(velocity[face])) {
                throw new IllegalArgumentException("the velocity on face " + face + " is " + velocity[face]);
            }
        }
        return new CoupledProblem(new CavityFlow(grid, face -> velocity[(int) face], reynolds, step));
    }

    /** {@return the number of faces, after which the pressures begin} */
    public int faces() {
        return (int) grid.faces();
    }

    /** {@return curl·curl plus the conductivity on the edges (Yee 1966), in a perfect conductor, times the square of the spacing} */
    public CsrMatrix maxwell(ToDoubleFunction<double[]> conductivity) {
        return new EdgeElements(grid).matrix(conductivity);
    }

    /** {@return the discrete gradient for {@link #maxwell}, edges by vertices} */
    public CsrMatrix gradient() {
        return new EdgeElements(grid).gradient();
    }

    /** {@return for each axis, the coordinates of the vertices} */
    public double[][] vertices() {
        return new EdgeElements(grid).vertices();
    }

    /** The caller's coefficient need not be safe for several threads. */
    private static CsrMatrix onThisThread(RowRule rule) {
        Triplets out = new Triplets((int) rule.rows(), (int) rule.rows());
        rule.write(0, rule.rows(), (i, j, value) -> out.add((int) i, (int) j, value));
        return out.toMatrix();
    }
}

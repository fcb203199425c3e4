package io.github.vcycle.gallery;

import io.github.vcycle.gallery.internal.FieldRule;
import io.github.vcycle.gallery.internal.Poroelasticity;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.gallery.internal.ReactingSpecies;
import io.github.vcycle.gallery.internal.TwoPhaseFlow;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Objects;

/**
 * One step of a simulation of several fields, on side³ cells: a matrix, its right-hand side, and what a solver can be
 * told of them. The factories here work in SI units, so the fields differ in scale by many orders of magnitude; see
 * also {@link Staggered#cavity}. Each throws {@link IllegalArgumentException} if the side is too small, the matrix too
 * large, or a parameter not positive.
 */
public final class CoupledProblem {
    private final Problem problem;

    CoupledProblem(FieldRule rule) {
        this.problem = rule.toProblem();
    }

    /**
     * {@return the first step of Biot's consolidation of a 10 m cube under a footing} The matrix is symmetric and
     * indefinite, from stabilised trilinear elements. There are side·(side + 1)² nodes of each field: first come their
     * interleaved displacements (field 0), and then the pore pressures (field 1). Young's modulus is 1 GPa, and the
     * permeability over the viscosity is 10⁻¹² m²/(Pa·s), so the cube drains in about a day.
     *
     * @param seconds the time step
     */
    public static CoupledProblem poroelasticity(int side, double seconds) {
        return new CoupledProblem(new Poroelasticity(side, seconds));
    }

    /**
     * {@return a Newton step of a fully implicit waterflood between two wells, with gravity} The reservoir measures
     * 300 m by 300 m by 30 m, and its permeability varies by up to 10⁵. Each cell has the changes of pressure (field 0)
     * and of water saturation (field 1) as unknowns, and the upwinded balances of water and of oil as equations.
     *
     * @param seconds the time step; the front crosses a typical cell in some 1,000 days over the side
     * @param seed chooses the rock
     */
    public static CoupledProblem twoPhaseFlow(int side, double seconds, long seed) {
        return new CoupledProblem(new TwoPhaseFlow(side, seconds, seed));
    }

    /**
     * {@return a Newton step of A + B ⇌ C with diffusion in a sealed cube of 1 mm, over 200 s} Each cell has the changes
     * of the three concentrations as unknowns (fields 0, 1 and 2). The diffusivities differ by a factor of 400.
     *
     * @param rate the forward rate constant in m³/(mol·s); at 50 the reaction is some 10⁴ times as fast as the step
     */
    public static CoupledProblem reactingSpecies(int side, double rate) {
        return new CoupledProblem(new ReactingSpecies(side, rate));
    }

    /** {@return the matrix} */
    public CsrMatrix matrix() {
        return problem.matrix();
    }

    /** {@return a new array of the right-hand side} */
    public double[] rightHandSide() {
        return Objects.requireNonNull(problem.load()).clone();
    }

    /** {@return a new array of the number of each unknown's field} */
    public int[] fields() {
        return Objects.requireNonNull(problem.fields()).clone();
    }

    /** {@return for each axis, a new array of the coordinates of a solid's nodes} Without a solid there are no axes. */
    public double[][] coordinates() {
        double[][] axes = problem.coordinates();
        return axes == null ? new double[0][] : Vectors.copies(axes);
    }
}

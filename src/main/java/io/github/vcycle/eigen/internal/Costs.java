package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Work;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.operator.Cost;

/** The counted work of the two methods, in the unit of {@link Cost}. The factors are ratios of warm times. */
final class Costs {
    /** A vector in a batch takes this share of what it would take alone. */
    private static final double BATCHED = 0.5;

    /** For each row, one multiplication and addition in a product of tall matrices. */
    private static final double TALL = 0.06;

    /** What LOBPCG takes with a good preconditioner. */
    private static final double USUAL_ITERATIONS = 20;

    /** The set-up of a hierarchy, in passes over the matrix. */
    private static final double SET_UP = 35;

    private Costs() {}

    /** One new direction of LOBPCG: the preconditioner, two products with each matrix, and its share of the dense work. */
    static double direction(Pencil pencil, Goal goal, double preconditioner) {
        double products =
                Global.sum(pencil.stiffness(), Cost.product(pencil.stiffness()) + Cost.product(pencil.mass()));
        return BATCHED * (preconditioner + 2 * products)
                + TALL * 10 * Lobpcg.width(goal.count()) * Global.rows(pencil.stiffness());
    }

    /** All of LOBPCG, with a hierarchy that is not built yet. */
    static double lobpcg(Pencil pencil, Goal goal) {
        return SET_UP * Work.pass(pencil.stiffness())
                + USUAL_ITERATIONS
                        * Lobpcg.width(goal.count())
                        * direction(pencil, goal, Work.pass(pencil.stiffness()));
    }

    /**
     * All of Lanczos, which factorises twice; infinite if it cannot run. A figure of at least {@code toBeat} may be an
     * estimate, which saves a symbolic phase.
     */
    static double lanczos(Pencil pencil, Goal goal, Factorisations factorisations, double toBeat) {
        double vectors = 3.0 * goal.count() + 8 * Lanczos.BLOCK;
        double iterating = vectors
                * (BATCHED * 2 * Global.sum(pencil.mass(), Cost.product(pencil.mass()))
                        + TALL * 1.5 * Lanczos.capacity(goal.count()) * Global.rows(pencil.stiffness()));
        // The other ranks wait while one holds the factors.
        double ranks = Global.ranks(pencil.stiffness()).count();
        return iterating
                + ranks * factorisations.work((int) (BATCHED * vectors), Math.max(0, toBeat - iterating) / ranks);
    }
}

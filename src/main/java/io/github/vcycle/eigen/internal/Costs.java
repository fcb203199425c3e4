package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Work;
import io.github.vcycle.sparse.halo.Global;

/** The counted work of the two methods, in the unit of {@link Work}. The factors are ratios of warm times. */
final class Costs {
    /** A vector in a batch takes this share of what it would take alone. */
    private static final double BATCHED = 0.5;

    /** For each row, one multiplication and addition in a product of tall matrices. */
    private static final double TALL = 0.12;

    /** What LOBPCG takes with a good preconditioner, and what a set-up costs in its applications. */
    private static final double USUAL_ITERATIONS = 20;

    private static final double SET_UP = 20;

    private Costs() {}

    /** One new direction of LOBPCG: the preconditioner, two products with each matrix, and its share of the dense work. */
    static double direction(Pencil pencil, Goal goal, double preconditioner) {
        double products = 2 * (Global.nonzeros(pencil.stiffness()) + Global.nonzeros(pencil.mass()));
        return BATCHED * (preconditioner + products)
                + TALL * 10 * Lobpcg.width(goal.count()) * Global.rows(pencil.stiffness());
    }

    /** All of LOBPCG, with a hierarchy that is not built yet. */
    static double lobpcg(Pencil pencil, Goal goal) {
        double cycle = Work.iteration(pencil.stiffness());
        return SET_UP * cycle + USUAL_ITERATIONS * Lobpcg.width(goal.count()) * direction(pencil, goal, cycle);
    }

    /** All of Lanczos but the factorisations, if the factors have so many entries. */
    static double lanczos(Pencil pencil, Goal goal, double entries) {
        double vectors = 3.0 * goal.count() + 10 * Lanczos.BLOCK;
        return vectors
                * (BATCHED * 2 * (entries + Global.nonzeros(pencil.mass()))
                        + TALL * 1.5 * Lanczos.capacity(goal.count()) * Global.rows(pencil.stiffness()));
    }
}

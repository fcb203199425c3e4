package io.github.vcycle.choice;

import io.github.vcycle.analysis.LevelStructure;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.operator.Cost;
import java.util.List;

/** What methods are expected to cost before they are set up, in the unit of {@link Cost} and over all ranks. */
public final class Work {
    /** What a method usually takes for its set-up and one solve, half of it for each, in {@link #pass passes}. */
    public enum Effort {
        /** Multigrid whose first level is cheap to build. */
        LIGHT(35),
        ORDINARY(65),
        /** Several times the usual iterations, or several cycles in each. */
        HEAVY(120),
        /** A saddle point with convection, which takes about twice the iterations of one without. */
        CONVECTED(240),
        SLOW(400),
        LAST_RESORT(2500);

        final double passes;

        Effort(double passes) {
            this.passes = passes;
        }
    }

    // The symbolic phase of a factorisation, for each nonzero and each row of the matrix.
    private static final double SYMBOLIC_NONZERO = 12;
    private static final double SYMBOLIC_ROW = 400;

    // The numeric phase, for each entry of the factors and each operation on them.
    private static final double FACTOR_ENTRY = 6.3;
    private static final double FLOP = 0.016;

    /** Circuits and graphs with hubs have far smaller separators than a search finds, so a symbolic phase is worth this share. */
    private static final double WORTH_KNOWING = 0.1;

    private Work() {}

    /** A pass over the matrix and a few vectors. */
    public static double pass(CsrMatrix a) {
        return Global.nonzeros(a) + 8 * Global.rows(a);
    }

    /** One iteration of a Krylov method, given this rank's work for the preconditioner. */
    public static double iteration(CsrMatrix a, double preconditioner, boolean shortRecurrence) {
        return Global.sum(a, preconditioner + Cost.product(a) + (shortRecurrence ? 1.5 : 6) * a.rows());
    }

    /**
     * What is left to do for a factorisation and its solves; infinite if it is refused. It is found in steps, each dearer and
     * more exact than the one before, and only until it is clear that it exceeds the work to beat.
     */
    public static double factorisation(SystemMatrix a, int solves, double toBeat) {
        return factorisations(a, 1, solves, toBeat);
    }

    /** The same for so many matrices of this pattern, with so many solves in all. */
    public static double factorisations(SystemMatrix a, int matrices, int allSolves, double toBeat) {
        double solves = (double) allSolves / matrices;
        if (symbolic(a.matrix()) > (hasDenseConstraints(a) ? 3 : 1) * WORTH_KNOWING * toBeat) {
            double expected = guess(a, matrices, solves, toBeat);
            if (expected >= toBeat) {
                return expected;
            }
        }
        return planned(a, a.factorisation(), matrices, solves);
    }

    /** What so many matrices of this pattern seem to take before the symbolic phase, with so many solves for each. */
    public static double guess(SystemMatrix a, int matrices, double solves, double toBeat) {
        CsrMatrix matrix = a.matrix();
        double expected = symbolic(matrix) + matrices * nestedDissection(a, 0, solves);

        for (double searched : new double[] {0.1, 1}) {
            if (expected < toBeat) {
                double separator = a.derived(
                                List.of(LevelStructure.class, searched),
                                () -> LevelStructure.of(matrix, 0, searched, Integer.MAX_VALUE))
                        .meanSeparator();
                expected = symbolic(matrix) + matrices * nestedDissection(a, separator, solves);
            }
        }
        return expected;
    }

    /** A search reaches everything through such rows, which an ordering simply leaves to the last; and they slow any iteration. */
    private static boolean hasDenseConstraints(SystemMatrix a) {
        CsrMatrix matrix = a.matrix();
        double dense = Math.sqrt(Global.rows(matrix));
        return !a.properties().mayBeDefinite()
                && Global.any(
                        matrix, Blocks.of(matrix.rows()).first(i -> matrix.end(i) - matrix.start(i) > 2 * dense) >= 0);
    }

    private static double symbolic(CsrMatrix a) {
        return SYMBOLIC_NONZERO * Global.nonzeros(a) + SYMBOLIC_ROW * Global.rows(a);
    }

    /** The same once the symbolic phase is done; infinite if it is refused. */
    public static double planned(SystemMatrix a, Factorisation planned, int matrices, double solves) {
        return planned.refusal(a.limits()).isPresent()
                ? Double.POSITIVE_INFINITY
                : matrices * numeric(planned.entries(), planned.flops(), solves);
    }

    /**
     * The numeric phase on a mesh with separators of w rows. On meshes in two and three dimensions, nested dissection
     * takes 3 to 50 times w³ operations for each triangle of the factors.
     */
    private static double nestedDissection(SystemMatrix a, double w, double solves) {
        double n = Global.rows(a.matrix());
        double flops = Math.min(n * n * n / 3, 12 * w * w * w);
        double entries = Math.min(n * n / 2, 3 * Global.nonzeros(a.matrix()) + 2.5 * StrictMath.pow(flops, 2.0 / 3));
        return (a.level().isSymmetric() ? 1 : 2) * numeric(entries, flops, solves);
    }

    /** The numeric phase of a factorisation, and so many solves with it. */
    public static double numeric(double entries, double flops, double solves) {
        return (FACTOR_ENTRY + Cost.SUBSTITUTION * solves) * entries + FLOP * flops;
    }
}

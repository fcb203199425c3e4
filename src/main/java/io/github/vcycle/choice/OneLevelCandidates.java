package io.github.vcycle.choice;

import io.github.vcycle.analysis.LevelStructure;
import io.github.vcycle.method.IluMethod;
import io.github.vcycle.method.JacobiMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.operator.Cost;
import java.util.List;

/** Jacobi and ILU(0), which take little or no set-up, and win where a matrix leaves coarse levels little to do. */
final class OneLevelCandidates {
    /** Jacobi-CG takes about this many iterations for each level of a search that reaches half of the rows. */
    private static final double EACH_LEVEL = 5;

    /** ILU(0) takes about this share of Jacobi's iterations. */
    private static final double ILU_SHARE = 0.4;

    /** The set-up of ILU(0), in passes over the matrix. */
    private static final double ILU_SET_UP = 8;

    private OneLevelCandidates() {}

    /** Whether a trial may decide, and time matters. */
    private static boolean mayTry(Profile p) {
        return p.request().mayChangeMethod()
                && !p.request().namesMultigrid()
                && p.request().precision == null
                && p.isLarge()
                && p.a().properties().zeroDiagonal().isEmpty()
                && p.isSmoothable();
    }

    static boolean suitsJacobi(Profile p) {
        return mayTry(p)
                && p.traits().definite()
                && p.traits().isScalar()
                && p.traits().negativeShift() == 0
                && Double.isFinite(iterations(p, jacobiStep(p), 0));
    }

    static Candidate jacobi(Profile p) {
        return speculative(p, new JacobiMethod(), 0, iterations(p, jacobiStep(p), 0) * jacobiStep(p));
    }

    static boolean suitsIlu(Profile p) {
        return mayTry(p)
                && !p.hasFields()
                && !p.traits().definite()
                && Double.isFinite(iterations(p, iluStep(p), iluSetUp(p)));
    }

    static Candidate ilu(Profile p) {
        return speculative(p, new IluMethod(), iluSetUp(p), iterations(p, iluStep(p), iluSetUp(p)) * iluStep(p));
    }

    private static Candidate speculative(Profile p, Method method, double setUp, double solve) {
        return Candidate.of(
                        method,
                        "since it converges quickly without coarse levels",
                        setUp,
                        solve * p.request().usualSolves())
                .with(Candidate.Confidence.SPECULATIVE);
    }

    private static double jacobiStep(Profile p) {
        return Work.iteration(p.a().matrix(), Cost.ENTRY * p.a().matrix().rows(), true);
    }

    /** For as much as one of Jacobi's iterations gains. */
    private static double iluStep(Profile p) {
        return ILU_SHARE * Work.iteration(p.a().matrix(), Cost.product(p.a().matrix()), false);
    }

    private static double iluSetUp(Profile p) {
        return ILU_SET_UP * Work.pass(p.a().matrix());
    }

    /**
     * The iterations that Jacobi can hope for, or infinity if they would cost over half as much as multigrid. They are few
     * if the diagonal dominates nearly every row by a share δ, which bounds the condition number by 1/δ, or if the graph has a
     * small diameter, so that each row soon hears of all others.
     */
    private static double iterations(Profile p, double step, double setUp) {
        double affordable = (MultigridCandidates.first(p).work(0) / 2 - setUp)
                / (step * p.request().usualSolves());
        double byDominance = 9 / Math.sqrt(Math.max(0, p.traits().sample().rowSumQuantile(0.1)));
        // On what it was made for, multigrid gains from a dominant diagonal too.
        if (byDominance <= (p.traits().isLikeALaplacian() ? affordable / 3 : affordable)) {
            return byDominance;
        }
        if (GraphCandidates.hasLowDegrees(p)) {
            return Double.POSITIVE_INFINITY;
        }
        CsrMatrix a = p.a().matrix();
        int levels = (int) (affordable / EACH_LEVEL);
        LevelStructure search = p.a().derived(
                        List.of(LevelStructure.class, levels), () -> LevelStructure.of(a, a.rows() / 2, 0.5, levels));
        return search.reached() >= 0.5 && !Global.isDistributed(a)
                ? EACH_LEVEL * search.levels()
                : Double.POSITIVE_INFINITY;
    }
}

package io.github.vcycle.choice;

import io.github.vcycle.analysis.Traits;
import io.github.vcycle.choice.Candidate.Confidence;
import io.github.vcycle.choice.MultigridRules.Reasoned;
import io.github.vcycle.choice.Work.Effort;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.HierarchyOptions;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.RecoveredRotations;
import io.github.vcycle.transform.Transformed.Change;

/** The kinds of multigrid on the whole matrix that the {@link Rules} propose, and where each applies. */
final class MultigridCandidates {
    /** The restart length for a few negative eigenvalues, which GMRES would have to find again after each restart. */
    private static final int LONG_RESTART = 100;

    /** The incomplete factors with the most fill take this many bytes for each row while they are computed. */
    private static final long BYTES_OF_FILL = 8000;

    private MultigridCandidates() {}

    /** The coarsening and the smoother that the traits suggest. */
    static Candidate first(Profile p) {
        Traits traits = p.traits();
        Reasoned<Coarsening> coarsening = MultigridRules.coarsening(p);
        boolean quick =
                coarsening.value().usesNearNullSpace() && traits.isScalar() && MultigridRules.wantsQuickSetUp(p);
        boolean hard = traits.negativeShift() > 0 || (traits.resistsConstants() && traits.isScalar());
        Effort effort = hard ? Effort.HEAVY : quick ? Effort.LIGHT : Effort.ORDINARY;
        Candidate candidate =
                MultigridRules.candidate(p, coarsening, MultigridRules.smoother(p), MultigridRules.levels(p), effort);
        if (traits.negativeShift() > 0 && traits.symmetric()) {
            return candidate.underGmres(restartThatFits(p, LONG_RESTART));
        }
        boolean coarsens = Global.rows(p.a().matrix()) > HierarchyOptions.COARSE_SIZE;
        if (!coarsens || p.hasFields()) {
            return candidate;
        }
        return traits.isLikeALaplacian()
                ? candidate.with(Confidence.PREFERRED)
                : quick && traits.isAnisotropicDiffusion() ? candidate.with(Confidence.TRUSTED) : candidate;
    }

    /** The restart length, or less if its vectors would take over a quarter of the heap. */
    static int restartThatFits(Profile p, int length) {
        CsrMatrix a = p.a().matrix();
        double fitting = Global.min(a, (double) DirectLimits.room(a) / 4 / Double.BYTES / Math.max(1, a.rows()));
        return (int) Math.max(KrylovMethod.RESTART, Math.min(length, fitting));
    }

    /** Whether the matrix is that of a solid of which only the translations are known. */
    static boolean lacksRotations(Profile p) {
        return mayChangeCoarsening(p)
                && p.traits().definite()
                && (p.traits().blockSize() == 2 || p.traits().blockSize() == 3);
    }

    static boolean isFloatingSolid(Profile p) {
        return lacksRotations(p) && p.shape().isFloating().get();
    }

    static Candidate withRotations(Profile p) {
        Reasoned<Smoother> smoother = MultigridRules.unlessGiven(
                p.request().smoother,
                () -> new Reasoned<>(
                        BlockGaussSeidel.symmetric(), "since it solves for the unknowns of a node together"));
        Reasoned<Coarsening> coarsening =
                new Reasoned<>(Aggregation.defaults(), "since it can represent the near-null space");
        int levels = MultigridRules.levels(p);
        Method method = new RecoveredRotations(
                p.traits().blockSize(),
                isFloatingSolid(p),
                MultigridRules.method(
                        p,
                        MultigridRules.coarsening(p).value(),
                        MultigridRules.smoother(p).value(),
                        levels,
                        false),
                MultigridRules.method(p, coarsening.value(), smoother.value(), levels, true));
        return MultigridRules.candidate(p, method, coarsening, smoother, Effort.ORDINARY);
    }

    /** No other coarsening or smoother makes up for the negative eigenvalues of a large matrix. */
    private static boolean isImprovable(Profile p) {
        return p.isSmoothable()
                && !(p.isLarge() && p.traits().symmetric() && p.traits().negativeShift() > 0);
    }

    static boolean mayChangeCoarsening(Profile p) {
        return isImprovable(p)
                && p.request().coarsening == null
                && !p.shape().hasModes()
                && MultigridRules.levels(p) > 1;
    }

    static Candidate otherFamily(Profile p) {
        Reasoned<Smoother> sturdier = MultigridRules.unlessGiven(
                p.request().smoother,
                () -> new Reasoned<>(
                        p.traits().isConvective() ? GaussSeidel.symmetric().stabilised() : GaussSeidel.symmetric(),
                        "since the first cycle left much to smooth"));
        return MultigridRules.candidate(
                p, MultigridRules.otherCoarsening(p), sturdier, MultigridRules.levels(p), Effort.HEAVY);
    }

    static boolean mayChangeSmoother(Profile p) {
        return isImprovable(p) && p.request().smoother == null && hasRoom(p, BYTES_OF_FILL / 8);
    }

    static boolean mayDropCoarsening(Profile p) {
        return mayChangeSmoother(p) && p.request().coarsening == null && hasRoom(p, BYTES_OF_FILL);
    }

    private static boolean hasRoom(Profile p, long bytesOfRow) {
        CsrMatrix a = p.a().matrix();
        return !Global.any(a, bytesOfRow * a.rows() > DirectLimits.room(a));
    }

    /** Smoothing by an incomplete factorisation, on this many levels. */
    static Candidate withIlu(Profile p, double dropTolerance, int levels, Effort effort) {
        Reasoned<Coarsening> coarsening = MultigridRules.unlessGiven(p.request().coarsening, () -> {
            Profile thorough =
                    new Profile(p.a(), p.request().with(request -> request.smoother = IncompleteLu.defaults()));
            return p.traits().symmetric() || p.shape().hasModes()
                    ? MultigridRules.coarsening(thorough)
                    : new Reasoned<>(Classical.defaults(), "since the matrix is not symmetric");
        });
        return MultigridRules.candidate(
                p,
                levels > 1 ? coarsening : new Reasoned<>(coarsening.value(), "since coarse levels did not help"),
                new Reasoned<>(IncompleteLu.defaults().dropTolerance(dropTolerance), "since Gauss-Seidel was too weak"),
                levels,
                effort);
    }

    /** Whether the matrix is triangular, in blocks of a few unknowns, in the order of some flow. */
    static boolean isPureTransport(Profile p) {
        return p.isSmoothable()
                && !p.request().namesMultigrid()
                && Global.rows(p.a().matrix()) > HierarchyOptions.COARSE_SIZE
                && p.traits().isTransport()
                && !p.shape().changes().contains(Change.MATCHED)
                && OrderedGaussSeidel.solves(p.a().matrix());
    }

    static Candidate oneSweep(Profile p) {
        Method sweep = MultigridRules.method(p, Classical.defaults(), OrderedGaussSeidel.downwind(), 1, false);
        double pass = Work.pass(p.a().matrix());
        return Candidate.of(
                sweep,
                "since the unknowns, in small groups, depend only on those upwind",
                10 * pass,
                4 * pass * p.request().solves);
    }
}

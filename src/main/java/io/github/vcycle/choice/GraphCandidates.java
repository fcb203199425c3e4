package io.github.vcycle.choice;

import io.github.vcycle.choice.Candidate.Confidence;
import io.github.vcycle.choice.Work.Effort;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.LowDegrees;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.List;
import java.util.Map;

/** The Laplacians of networks, many of whose vertices lie on chains and trees. */
final class GraphCandidates {
    /** With a smaller share of rows to eliminate, the rounds cost what they save. */
    private static final double WORTHWHILE = 1.0 / 3;

    /** What the iterations cost outside the Schur complement, in passes over the whole matrix. */
    private static final double OUTER_PASSES = 8;

    private GraphCandidates() {}

    static boolean hasLowDegrees(Profile p) {
        return p.isSmoothable()
                && p.isLarge()
                && p.request().mayChangeMethod()
                && !p.request().namesMultigrid()
                && !Global.isDistributed(p.a().matrix())
                && !p.hasFields()
                && !p.shape().hasModes()
                && p.traits().definite()
                && p.traits().isLikeALaplacian()
                && p.a().sample().shareWithNeighbours(LowDegrees.DEGREE) >= WORTHWHILE;
    }

    /** The elimination gains little from a better order, so only what it leaves is renumbered. */
    static Candidate elimination(Profile p) {
        Method eliminating = new LowDegrees(0, forRest(p.request(), Work.pass(p.a().matrix())));
        Method method = p.shape().changes().contains(Change.RESCALED)
                ? new Transformed(Change.RESCALED, 1, eliminating)
                : eliminating;
        return Candidate.of(method, "", Effort.LIGHT, p).because(Map.of()).with(Confidence.PREFERRED);
    }

    /** Multigrid, or the factorisation where it costs less: that also saves the iterations on the whole matrix. */
    private static Method forRest(Request request, double pass) {
        return rest -> {
            Profile p = new Profile(rest, request.with(inner -> inner.isRepeated = true));
            if (!p.isSmoothable()) {
                return new DirectMethod().setUp(rest);
            }
            Candidate multigrid = MultigridCandidates.first(p);
            // With its low degrees gone, a Laplacian takes about half of the ordinary effort.
            double toBeat = multigrid.work(0) / 2 + OUTER_PASSES * pass * request.usualSolves();
            return request.mayFactorise() && Work.factorisation(rest, request.solves, toBeat) < toBeat
                    ? new DirectMethod()
                            .setUp(rest)
                            .described(outline -> outline.because(Map.of("method", "since little was left"), List.of()))
                    : multigrid.setUp(rest, List.of());
        };
    }
}

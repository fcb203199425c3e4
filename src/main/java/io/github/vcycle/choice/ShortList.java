package io.github.vcycle.choice;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.choice.Plan.Choice;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.DirectMethod;
import io.github.vcycle.multigrid.internal.NoCoarsening;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.ChangeOfVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Lists the candidates for a matrix: multigrid first wherever it can run, and the factorisation wherever it is allowed. */
final class ShortList {
    /** Without a factorisation of the matrix, no larger coarsest level is factorised either. */
    private static final int MODEST_ROWS = 5000;

    /** Across ranks, a factorisation is considered only for a matrix that one of them can well take in. */
    private static final double MOST_GATHERED_NONZEROS = 5e6;

    /** From this share of unknowns inside single elements on, as with quartic triangles or cubic quadrilaterals. */
    private static final double HIGH_ORDER = 0.3;

    // The default budget of a factorisation: this many times the matrix, but at least a fixed size.
    private static final int BUDGET_MULTIPLE = 50;
    private static final long LEAST_BUDGET = 500_000_000;

    final MultigridPolicy multigrid;
    final Optional<Fields> fields;
    final List<Candidate> candidates = new ArrayList<>();

    /** Whether the first candidate is of a kind that is known to work on such a matrix. */
    final boolean trusted;

    private final MatrixProperties properties;
    private final CsrMatrix a;
    private final Request request;
    private final DirectLimits limits;

    /** Why no smoother can run on the matrix as it is, if so. */
    private final Optional<String> obstacle;

    ShortList(MatrixProperties properties, Request request) {
        request.requireConsistent();
        this.properties = properties;
        this.request = request;
        a = properties.matrix();
        limits = limits();
        obstacle = properties.zeroDiagonal().map(row -> row + " has a zero diagonal");
        boolean asked = Boolean.TRUE.equals(request.direct);
        boolean shuffled = obstacle.isPresent() && looksShuffled();
        fields = asked || shuffled || request.gradient != null
                ? Optional.empty()
                : CompositePolicy.fields(properties, request);
        boolean composed = !asked && addComposition();
        multigrid = new MultigridPolicy(properties, composed || (asked && obstacle.isPresent()) ? forWhole() : request);
        trusted = asked || addMultigrid(composed, shuffled);
        if (asked) {
            candidates.add(direct("as requested"));
        } else if (mayFactorise()) {
            addFactorisation(composed);
        }
        if (candidates.isEmpty()) {
            throw refusal();
        }
    }

    private boolean addComposition() {
        if (request.gradient != null) {
            candidates.add(CompositePolicy.edges(properties, request.gradient, request));
        }
        fields.ifPresent(found -> candidates.add(CompositePolicy.saddlePoint(properties, found, request)));
        return !candidates.isEmpty();
    }

    /** Adds multigrid on the whole matrix, where it can run. Returns whether to trust the first candidate. */
    private boolean addMultigrid(boolean composed, boolean shuffled) {
        if (request.gradient != null) {
            return true;
        }
        if (obstacle.isEmpty()) {
            candidates.addAll(multigrid.candidates(ChangeOfVariables.IDENTITY, Work.iteration(a), limits));
            return !composed && multigrid.proposals.isLikeALaplacian();
        }
        return !composed && !Global.isDistributed(a) && (!mayFactorise() || shuffled) && addMatched();
    }

    /** Adds multigrid for the equations in matched order, if that has a whole diagonal. Returns whether to trust it. */
    private boolean addMatched() {
        ChangeOfVariables matching = ChangeOfVariables.matching(a);
        MatrixProperties matched = MatrixProperties.of(matching.transform(a));
        if (matched.zeroDiagonal().isPresent()) {
            return false;
        }
        MultigridPolicy inner = new MultigridPolicy(matched, request);
        for (Candidate candidate : inner.candidates(matching, Work.iteration(a), limits)) {
            Plan plan = candidate.plan().withoutCg("since the equations are out of order");
            candidates.add(new Candidate.Iterative(plan, candidate.work(0)));
        }
        return inner.proposals.isLikeALaplacian();
    }

    private boolean mayFactorise() {
        return request.mayFactorise() && (!Global.isDistributed(a) || Global.nonzeros(a) <= MOST_GATHERED_NONZEROS);
    }

    private void addFactorisation(boolean composed) {
        Candidate.Direct direct =
                direct("since " + (candidates.isEmpty() ? obstacle.orElseThrow() : "multigrid would take longer"));
        if (!candidates.isEmpty() && winsUntried(direct, candidates.get(0), composed)) {
            candidates.clear();
        }
        candidates.add(direct);
    }

    /** A composition, or a dear cycle on a plane mesh, is weighed against the factorisation before it is built. */
    private boolean winsUntried(Candidate.Direct direct, Candidate first, boolean composed) {
        double toBeat = first.work(0);
        if (composed) {
            return direct.work(toBeat) < toBeat;
        }
        boolean large = a.nonzeros() > Work.LARGE && !Global.isDistributed(a);
        if (!large || obstacle.isPresent() || !request.fallback || !properties.symmetric()) {
            return false;
        }
        // Solids, shells and plates get a sturdier smoother, and take longer to set up.
        if (first.plan().passes() > 1) {
            return direct.hasThinSeparators() && direct.work(toBeat) < toBeat;
        }
        // Elements of high order need so little fill that only the symbolic phase can tell their cost.
        return !multigrid.proposals.isLikeALaplacian()
                && new RowSample(a).simplicialShare() > HIGH_ORDER
                && direct.separators().get() < direct.least()
                && direct.plannedWork() < toBeat;
    }

    private Candidate.Direct direct(String reason) {
        DirectMethod method = new DirectMethod(properties.level(), limits);
        Plan plan = new Plan(
                method,
                NoCoarsening.DIRECT,
                Choice.unlessGiven(request.krylov, () -> multigrid.krylov(method)),
                List.of("method: direct, " + reason),
                1);
        return new Candidate.Direct(
                plan,
                method,
                Work.leastFactorisation(
                        a,
                        fields.isPresent() || request.gradient != null
                                ? Work.COUPLED
                                : properties.symmetric() ? 1 : Work.UNSYMMETRIC),
                new Lazy<>(() -> Work.separators(a)));
    }

    /** What is said of nodes is about a block. If the whole is never coarsened, it need not be put in shape for that. */
    private Request forWhole() {
        Request whole = request.withoutNodes();
        if (obstacle.isPresent() || request.gradient != null) {
            whole.coarsening = null;
            whole.maxLevels = 1;
        }
        return whole;
    }

    private DirectLimits limits() {
        long usual = Math.max(LEAST_BUDGET, BUDGET_MULTIPLE * 12L * (long) Global.nonzeros(a));
        return new DirectLimits(
                Objects.requireNonNullElse(request.directMemory, usual),
                Boolean.FALSE.equals(request.direct) ? MODEST_ROWS : Long.MAX_VALUE,
                request.progress);
    }

    /** A saddle point lacks a diagonal too, but only in a minority of its rows, and no other entry dominates those. */
    private boolean looksShuffled() {
        RowSample sample = new RowSample(a);
        double weak = sample.weakDiagonalShare();
        return !properties.symmetric() && (weak > 0.6 || sample.misplacedShare() >= 0.9 * weak);
    }

    private IllegalArgumentException refusal() {
        boolean named = !request.mayFactorise();
        return new IllegalArgumentException(
                obstacle.orElseThrow() + ", which smoothing divides by, and no order of the equations "
                        + (Global.isDistributed(a) ? "is sought across ranks" : "avoids that") + ". "
                        + (named
                                ? "Leave the method to be chosen, so that the matrix may be factorised"
                                : "Ask for the direct method, which factorises the matrix on one rank")
                        + "; for an adjacency matrix, form its Laplacian.");
    }
}

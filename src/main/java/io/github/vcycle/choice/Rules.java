package io.github.vcycle.choice;

import io.github.vcycle.analysis.Split;
import io.github.vcycle.choice.Candidate.Confidence;
import io.github.vcycle.choice.Work.Effort;
import io.github.vcycle.composite.AuxiliarySpaces;
import io.github.vcycle.composite.Bordering;
import io.github.vcycle.composite.FieldSplit;
import io.github.vcycle.composite.Presb;
import io.github.vcycle.composite.Schur;
import io.github.vcycle.composite.Sector;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The table of methods. Every row that applies puts a candidate on the short list, in this order, and measurement decides
 * among them. To add a method for a kind of matrix, add a row.
 */
public final class Rules {
    /** A saddle point takes several times the iterations of its leading block, and a restart loses much of their gain. */
    private static final int BLOCK_RESTART = 100;

    /** On a plane Poisson problem of about this size, multigrid draws level with the factorisation. */
    private static final int FEW_ROWS = 4000;

    public static final List<Rule<Candidate>> TABLE = List.of(
            new Rule<>(Rules::isQuickToFactorise, Rules::factorisation),
            new Rule<>(p -> p.sector().isPresent(), Rules::presb),
            new Rule<>(p -> p.hasEdges() && p.sector().isEmpty(), Rules::auxiliarySpaces),
            new Rule<>(OneLevelCandidates::suitsJacobi, OneLevelCandidates::jacobi),
            new Rule<>(GraphCandidates::hasLowDegrees, GraphCandidates::elimination),
            new Rule<>(MultigridCandidates::isPureTransport, MultigridCandidates::oneSweep),
            new Rule<>(OneLevelCandidates::suitsIlu, OneLevelCandidates::ilu),
            new Rule<>(
                    p -> NodeCandidates.hasDiffusion(p) && !NodeCandidates.hasTransport(p),
                    NodeCandidates::nodalMultigrid),
            new Rule<>(NodeCandidates::hasDiffusion, p -> NodeCandidates.twoStages(p, forPart(p.request()))),
            new Rule<>(Rules::hasBorder, Rules::bordering),
            new Rule<>(p -> p.hasFields() && !hasBorder(p), Rules::fieldSplit),
            new Rule<>(Rules::needsRotationsAtOnce, MultigridCandidates::withRotations),
            new Rule<>(p -> p.isSmoothable() && !needsRotationsAtOnce(p), MultigridCandidates::first),
            new Rule<>(
                    p -> MultigridCandidates.lacksRotations(p) && !needsRotationsAtOnce(p),
                    MultigridCandidates::withRotations),
            new Rule<>(
                    p -> MultigridCandidates.mayChangeCoarsening(p) && !MultigridCandidates.lacksRotations(p),
                    MultigridCandidates::otherFamily),
            new Rule<>(
                    MultigridCandidates::mayChangeSmoother,
                    p -> MultigridCandidates.withIlu(p, 1e-2, MultigridRules.levels(p), Effort.SLOW)),
            new Rule<>(
                    MultigridCandidates::mayDropCoarsening,
                    p -> MultigridCandidates.withIlu(p, 1e-5, 1, Effort.LAST_RESORT)),
            new Rule<>(p -> p.asksForFactorisation() || p.mayFactorise(), Rules::factorisation));

    private Rules() {}

    /** The candidates, the likeliest first, by the number of their row. Only the first, if no other may take its place. */
    public static NavigableMap<Integer, Candidate> shortList(List<Rule<Candidate>> table, Profile p) {
        NavigableMap<Integer, Candidate> list = applicable(table, p);
        if (list.isEmpty()) {
            throw noMethod(p);
        }
        return list;
    }

    /** The same, which may be none. An exact method ends the list. */
    public static NavigableMap<Integer, Candidate> applicable(List<Rule<Candidate>> table, Profile p) {
        NavigableMap<Integer, Candidate> list = new TreeMap<>();
        boolean isOpen = true;
        for (int row = 0; row < table.size() && isOpen; row++) {
            if (table.get(row).applies().test(p)) {
                Candidate candidate = table.get(row).proposal().apply(p);
                list.put(row, candidate);
                isOpen = p.request().mayChangeMethod() && !candidate.isExact();
            }
        }
        return list;
    }

    private static IllegalArgumentException noMethod(Profile p) {
        return new IllegalArgumentException(p.a().properties().zeroDiagonal().orElseThrow()
                + " has a zero diagonal, which smoothing divides by, and no order of the equations "
                + (Global.isDistributed(p.a().matrix()) ? "is sought across ranks" : "avoids that") + ". "
                + (p.request().mayFactorise()
                        ? "Ask for the direct method, which factorises the matrix on one rank"
                        : "Leave the method to be chosen, so that the matrix may be factorised")
                + "; for an adjacency matrix, form its Laplacian.");
    }

    /** For a block or an auxiliary problem: the likeliest method for its matrix. The whole is measured, not the part. */
    public static Method forPart(Request request) {
        return a -> {
            Profile p = new Profile(a, request.forPart());
            return shortList(TABLE, p).values().iterator().next().setUp(a, p.warnings());
        };
    }

    /** A body without supports needs its rotations as null vectors, and a part gets no trial that would show the need. */
    private static boolean needsRotationsAtOnce(Profile p) {
        return MultigridCandidates.lacksRotations(p) && (p.request().isPart || MultigridCandidates.isFloatingSolid(p));
    }

    private static Candidate presb(Profile p) {
        Sector sector = p.sector().orElseThrow();
        boolean proven = sector.isQuadrant() && p.isComplexSymmetric();
        String reason =
                proven ? "both parts seem semidefinite, up to a common phase" : "a sum of the parts may be definite";
        return Candidate.of(new Presb(forPart(p.request())), "", sector.hasWaves() ? Effort.SLOW : Effort.LIGHT, p)
                .because(Map.of("complex", "since " + reason))
                .with(proven ? Confidence.PREFERRED : Confidence.LIKELY);
    }

    private static Candidate auxiliarySpaces(Profile p) {
        Objects.requireNonNull(p.a().hints().gradient).requireFits(p.a().properties());
        Method nodal = forPart(p.request());
        Smoother smoother = Objects.requireNonNullElse(p.request().smoother, GaussSeidel.symmetric());
        return Candidate.of(
                        new AuxiliarySpaces(smoother, nodal, List.of(nodal)),
                        "since a discrete gradient was given",
                        Effort.HEAVY,
                        p)
                .with(Confidence.TRUSTED);
    }

    private static boolean hasBorder(Profile p) {
        return p.hasFields()
                && p.a().hints().schur == null
                && p.request().krylov != Krylov.MINRES
                && p.split().border(p.a().matrix()).isPresent();
    }

    private static Candidate bordering(Profile p) {
        Split border = p.split().border(p.a().matrix()).orElseThrow();
        boolean all = border.equals(p.split());
        return Candidate.of(
                        new Bordering(p.trailing(), forPart(p.request())),
                        "since multipliers are few or dense: " + count(p, border),
                        all ? Effort.LIGHT : Effort.HEAVY,
                        p)
                .underGmres(MultigridCandidates.restartThatFits(p, BLOCK_RESTART));
    }

    private static Candidate fieldSplit(Profile p) {
        boolean given = p.a().hints().schur != null;
        boolean constraints = !given && p.split().areConstraints(p.a().matrix());
        Method method = new FieldSplit(
                p.trailing(),
                p.request().krylov == Krylov.MINRES || p.request().krylov == Krylov.CG
                        ? FieldSplit.Form.DIAGONAL
                        : FieldSplit.Form.TRIANGULAR,
                given ? Schur.Kind.GIVEN : constraints ? Schur.Kind.AUGMENTED : Schur.Kind.MEASURED,
                forPart(p.request()),
                forPart(Request.NOTHING));
        String count = count(p, p.split());
        String reason = constraints
                ? count + " constraints bind a minority of the unknowns"
                : p.a().properties().zeroDiagonal().isPresent()
                                || p.a().properties().mixedSigns()
                        ? "the matrix is a saddle point with " + count + " pressures or multipliers"
                        : count + " unknowns belong to another field";
        // A trailing block of its own does much of the Schur complement's work.
        Effort effort = p.a().properties().zeroDiagonal().isEmpty()
                ? Effort.ORDINARY
                : p.a().properties().symmetric() ? Effort.HEAVY : Effort.CONVECTED;
        return Candidate.of(method, "since " + reason, effort, p)
                .underGmres(MultigridCandidates.restartThatFits(p, BLOCK_RESTART));
    }

    private static String count(Profile p, Split split) {
        return String.format(Locale.ROOT, "%,.0f", Global.sum(p.a().matrix(), split.trailing().length));
    }

    /** On a small matrix, finding the traits that the other rules read can take longer than the factorisation. */
    private static boolean isQuickToFactorise(Profile p) {
        CsrMatrix a = p.a().matrix();
        boolean small = a.rows() <= FEW_ROWS && !Global.isDistributed(a) && !p.isLarge();
        Request request = p.request();
        if (!small || !p.mayFactorise() || !request.mayChangeMethod() || request.wantsLevels || p.isComplex()) {
            return false;
        }
        double multigrid = Effort.ORDINARY.passes * Work.pass(a);
        return Work.factorisation(p.a(), 1, multigrid) < multigrid;
    }

    private static Candidate factorisation(Profile p) {
        boolean conjugates = p.isComplexSymmetric();
        SystemMatrix a = conjugates ? Change.CONJUGATED.apply(p.a(), 1) : p.a();
        String reason = p.asksForFactorisation()
                ? "as requested"
                : p.a().properties()
                        .zeroDiagonal()
                        .filter(row -> !p.isSmoothable() && !p.hasFields() && !p.isComplex())
                        .map(row -> "since " + row + " has a zero diagonal")
                        .orElse("since it is expected to be faster than iterating");
        return new Candidate(
                conjugates ? new Transformed(Change.CONJUGATED, 1, new DirectMethod()) : new DirectMethod(),
                Map.of("method", reason),
                Confidence.EXACT,
                toBeat -> Work.factorisation(a, p.request().solves, toBeat),
                0,
                0,
                () -> a.factorisation().refusal(a.limits()));
    }
}

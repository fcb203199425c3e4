package io.github.vcycle.choice;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Restriction;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.MultigridMethod;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.HierarchyOptions;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.OrderedGaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.transform.BlockScaling;
import io.github.vcycle.transform.Transformed.Change;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables that choose the coarsening and the smoother from the traits of a matrix. The first row that applies decides. */
final class MultigridRules {
    /** A part of a method, and why it was chosen. */
    record Reasoned<T>(T value, String reason) {}

    private static final double FLOAT_DIGITS = 1e8;

    /** With this share of its couplings to other ranks, of which it sees only old values, a sweep does half as well. */
    private static final double BADLY_PARTITIONED = 0.05;

    /** About what the factors of a coarse level in three dimensions take for each row. */
    private static final double BYTES_OF_COARSE_ROW = 25_000;

    static final List<Rule<Reasoned<Coarsening>>> COARSENINGS = List.of(
            row(p -> p.shape().hasModes(), p -> Aggregation.defaults(), "since it can represent the near-null space"),
            row(
                    p -> p.a().hints().isPressure && p.traits().isScalar(),
                    p -> Classical.defaults().measure(Strength.NET),
                    "since a pressure diffuses"),
            row(
                    p -> p.traits().isConvective() && p.traits().isScalar(),
                    p -> Classical.defaults().restriction(Restriction.AIR).interpolation(Interpolation.DIRECT),
                    "with approximate ideal restriction, since convection or other couplings go one way"),
            row(
                    p -> !p.traits().symmetric()
                            && p.traits().isLikeALaplacian()
                            && wantsQuickSetUp(p)
                            && p.traits().sample().lopsidedShare() < 0.5,
                    p -> Classical.defaults().aggregatesFirst(1.3),
                    "since the matrix is not symmetric, though near a Laplacian"),
            row(p -> !p.traits().symmetric(), p -> Classical.defaults(), "since the matrix is not symmetric"),
            row(
                    p -> p.request().isPart && p.traits().isScalar(),
                    p -> Classical.defaults().measure(Strength.NET),
                    "since each iteration that it saves is one of the whole"),
            row(
                    p -> !p.traits().isScalar() && p.traits().jumpShare() < 0.5,
                    p -> aggregation(p, 0.5, 1.3),
                    "since it keeps the unknowns of a node together"),
            row(
                    p -> p.traits().jumpShare() > 0.85,
                    p -> Classical.defaults(),
                    "since couplings jump at nearly every row"),
            row(
                    p -> p.traits().isNearlyMMatrix() && p.traits().hasIrregularWeights(),
                    p -> Aggregation.defaults(),
                    "smoothed on every level, since the weights change from row to row"),
            row(
                    p -> p.traits().hasMisleadingCouplings(),
                    p -> Classical.defaults().measure(Strength.NET),
                    "by net strength, since large negative couplings are offset by positive ones"),
            row(
                    p -> p.traits().isNearlyMMatrix(),
                    p -> aggregation(p, 0.25, 1.5),
                    "the cheapest for a matrix like a Laplacian"),
            row(
                    p -> p.traits().sample().lineShare() < 0.5 && !p.traits().isLikeAShell(),
                    p -> aggregation(p, 0.1, 1.2),
                    "since couplings are irregular, as on a distorted mesh"),
            row(
                    p -> wantsQuickSetUp(p)
                            && p.traits().isScalar()
                            && !p.traits().isLikeAShell(),
                    p -> Aggregation.defaults().alongLines(),
                    "along the strongest couplings, since positive ones suggest anisotropy"),
            row(
                    p -> true,
                    p -> Classical.defaults().strength(p.traits().isStretched() ? 0.5 : 0.25),
                    "since positive couplings suggest anisotropy"));

    static final List<Rule<Reasoned<Smoother>>> SMOOTHERS = List.of(
            row(
                    p -> p.shape().hasModes() && !p.traits().isScalar(),
                    p -> BlockGaussSeidel.symmetric(),
                    "since it solves for the unknowns of a node together"),
            row(
                    p -> p.traits().isConvective() && p.traits().isTransport(),
                    p -> OrderedGaussSeidel.downwind(),
                    "since many couplings go one way"),
            row(
                    p -> p.traits().isConvective(),
                    p -> GaussSeidel.symmetric().stabilised(),
                    "since the couplings of a nonsymmetric matrix may outweigh its diagonal"),
            row(
                    p -> p.traits().isIrregularlyNonsymmetric(),
                    p -> GaussSeidel.symmetric(),
                    "since the matrix is not symmetric and its couplings jump"),
            row(
                    p -> p.traits().isLikeAShell(),
                    p -> GaussSeidel.symmetric(),
                    "since coarse levels can do less for a matrix so unlike a Laplacian"),
            row(
                    p -> true,
                    p -> GaussSeidel.defaults(),
                    "forward then backward, the cheapest cycle that sweeps both ways"));

    private MultigridRules() {}

    private static <T> Rule<Reasoned<T>> row(Predicate<Profile> applies, Function<Profile, T> value, String reason) {
        return new Rule<>(applies, p -> new Reasoned<>(value.apply(p), reason));
    }

    /** The best over-correction falls as the steps between aggregates account for less of what slows the cycle. */
    private static Aggregation aggregation(Profile p, double theta, double overCorrection) {
        Aggregation plain = Aggregation.defaults().strength(theta);
        return wantsQuickSetUp(p) ? plain.cellsFirst(overCorrection) : plain;
    }

    /**
     * Whether to trade a few iterations for a much cheaper set-up. That needs few solves, a multiplicative cycle, the default
     * smoother, and a Krylov method of its own to make up for it.
     */
    static boolean wantsQuickSetUp(Profile p) {
        Request request = p.request();
        return p.isLarge()
                && request.usualSolves() < 16
                && !request.isPart
                && !request.isRepeated
                && !Cycle.ADDITIVE.equals(request.cycle)
                && (request.smoother == null || request.smoother.equals(GaussSeidel.defaults()))
                && request.krylov != Krylov.NONE
                && !request.fullMultigrid
                && p.traits().negativeShift() == 0;
    }

    /** The user's choice if there is one, and otherwise the rule's. */
    static <T> Reasoned<T> unlessGiven(@Nullable T given, Supplier<Reasoned<T>> rule) {
        return given == null ? rule.get() : new Reasoned<>(given, "as requested");
    }

    static Reasoned<Coarsening> coarsening(Profile p) {
        return unlessGiven(p.request().coarsening, () -> Rule.first(COARSENINGS, p));
    }

    static Reasoned<Smoother> smoother(Profile p) {
        return unlessGiven(p.request().smoother, () -> Rule.first(SMOOTHERS, p));
    }

    /** Where one family of coarsenings fails, the other often does not. */
    static Reasoned<Coarsening> otherCoarsening(Profile p) {
        Coarsening first = coarsening(p).value();
        if (!first.keepsSymmetry()) {
            return new Reasoned<>(
                    Classical.defaults().restriction(Restriction.AIR_DISTANCE_TWO),
                    "with approximate ideal restriction from distance two, since distance one converged slowly");
        }
        Coarsening other = first.usesNearNullSpace()
                ? Classical.defaults()
                        .strength(p.traits().isScalar() ? 0.25 : 0.5)
                        .measure(Strength.NET)
                : p.traits().hasMisleadingCouplings()
                        ? Aggregation.defaults().measure(Strength.EVOLUTION).strength(0.5)
                        : Aggregation.defaults();
        return new Reasoned<>(other, "since " + first + " coarsening converged slowly");
    }

    /** The candidate with these parts on the matrix in its shape, and the user's other options. */
    static Candidate candidate(
            Profile p, Reasoned<Coarsening> coarsening, Reasoned<Smoother> smoother, int levels, Work.Effort effort) {
        Method method = method(
                p, coarsening.value(), smoother.value(), levels, p.shape().hasModes());
        int element = p.traits().isTransport()
                        && levels > 1
                        && p.request().coarsening == null
                        && smoother.value().equals(OrderedGaussSeidel.downwind())
                        && !p.shape().changes().contains(Change.RENUMBERED)
                ? p.traits().sample().elementSize()
                : 1;
        return candidate(p, element > 1 ? new BlockScaling(element, method) : method, coarsening, smoother, effort);
    }

    static Candidate candidate(
            Profile p, Method method, Reasoned<?> coarsening, Reasoned<?> smoother, Work.Effort effort) {
        Map<String, String> reasons = new HashMap<>();
        reasons.put("method", coarsening.reason());
        reasons.put(
                "smoother",
                smoother.reason() + (sweepsTwice(p) ? "; two sweeps, since many couplings cross ranks" : ""));
        if (precision(p) != null) {
            reasons.put(
                    "precision",
                    p.request().precision != null
                            ? "as requested"
                            : "since the diagonal spans more digits than float has");
        }
        // Coarsening that mixes several fields seldom works.
        return Candidate.of(p.shape().around(method), "", p.hasFields() ? Work.Effort.LAST_RESORT : effort, p)
                .because(reasons);
    }

    static MultigridMethod method(Profile p, Coarsening coarsening, Smoother smoother, int levels, boolean hasModes) {
        Request request = p.request();
        // Beams and shells bend, a problem of fourth order, for which a plain V-cycle slows down with each level.
        boolean bends = p.a().hints().hasRotations() && request.coarsening == null;
        int sweeps = sweepsTwice(p) || bends ? 2 : 1;
        // Whoever names a method gets the textbook's cycle, as does a matrix on which a repeated cycle may diverge.
        boolean revisits = request.cycle == null
                && request.coarsening == null
                && !p.traits().isIrregularlyNonsymmetric()
                && p.traits().negativeShift() == 0;
        HierarchyOptions options = new HierarchyOptions(
                coarsening,
                smoother,
                Objects.requireNonNullElse(request.cycle, bends ? Cycle.W : Cycle.V),
                revisits,
                Objects.requireNonNullElse(request.preSweeps, sweeps),
                Objects.requireNonNullElse(request.postSweeps, sweeps),
                Objects.requireNonNullElseGet(request.coarseSize, () -> coarseSize(p)),
                levels,
                true,
                precision(p));
        boolean given = hasModes && (p.a().hints().hasModes() || !p.shape().hasModes());
        return new MultigridMethod(options, p.traits().blockSize(), given);
    }

    /** The coarsest level of an indefinite matrix has to hold its negative eigenvectors, so it is as large as is cheap to factorise. */
    private static int coarseSize(Profile p) {
        if (p.traits().negativeShift() == 0 || !p.traits().symmetric()) {
            return HierarchyOptions.COARSE_SIZE;
        }
        DirectLimits limits = p.a().limits();
        double fitting = Math.min(
                (double) limits.rows(),
                Global.min(p.a().matrix(), (double) limits.forCoarsestLevel().usable()) / BYTES_OF_COARSE_ROW);
        return (int) Math.max(HierarchyOptions.COARSE_SIZE, Math.min(fitting, Global.rows(p.a().matrix()) / 8));
    }

    static int levels(Profile p) {
        return Objects.requireNonNullElse(p.request().maxLevels, HierarchyOptions.MAX_LEVELS);
    }

    private static boolean sweepsTwice(Profile p) {
        return p.request().smoother == null
                && p.request().preSweeps == null
                && p.traits().sample().ghostShare() > BADLY_PARTITIONED;
    }

    private static @Nullable Precision precision(Profile p) {
        return p.request().precision == null && p.a().properties().spread() > FLOAT_DIGITS
                ? Precision.DOUBLE
                : p.request().precision;
    }
}

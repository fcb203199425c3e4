package io.github.vcycle.solving;

import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Candidate.Confidence;
import io.github.vcycle.choice.Profile;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rule;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.choice.WrittenPlan;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Preconditioner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of the choice by measurement: candidates are set up and tried in turn, for as long as one that is left is
 * expected to finish sooner than the best so far.
 *
 * @param row that of the table which proposed it, or −1 for a given plan
 * @param restart see {@link Candidate#restart}
 * @param tried the rows of the table whose candidates a solve need not fall back on
 * @param measured what the trials showed
 * @param obstacle why the factorisation was refused, if no trial gave hope either
 */
public record Selection(
        PreconditionedSystem system,
        int row,
        int restart,
        Set<Integer> tried,
        List<String> measured,
        Optional<String> obstacle) {
    /** Methods that are set up and then given up may cost this share of a factorisation that would have done. */
    private static final double MOST_WASTE = 0.4;

    static Selection of(ReducedMatrix matrix, Request given, List<Rule<Candidate>> table) {
        WrittenPlan plan = given.plan == null ? null : WrittenPlan.read(given.plan, given);
        Request request = plan == null ? given : plan.over(given);
        Iteration.requireSuits(request.krylov, matrix);
        if (plan != null) {
            Preconditioner m = plan.method().setUp(matrix.inner());
            return new Selection(
                    system(matrix, request, plan.restart(), m),
                    -1,
                    plan.restart(),
                    Set.of(),
                    List.of(),
                    Optional.empty());
        }
        return new Contest(matrix, request, table).run();
    }

    static PreconditionedSystem system(ReducedMatrix matrix, Request request, int restart, Preconditioner m) {
        return PreconditionedSystem.of(
                matrix, m, Iteration.of(request, restart, matrix.inner().properties(), m), Optional.empty());
    }

    /**
     * The row of the candidate to try next, if any is expected to take less than the work to beat. The factorisation is sure
     * to finish, so it also goes before one that could waste too much of what it costs.
     *
     * @param wasted what has been spent on other methods
     */
    static Optional<Integer> cheapest(NavigableMap<Integer, Candidate> candidates, double toBeat, double wasted) {
        Optional<Integer> iterative =
                first(candidates, candidate -> !candidate.isExact() && candidate.work(toBeat) < toBeat);
        double rival = Math.min(
                toBeat,
                iterative
                        .map(candidates::get)
                        .map(first -> Math.max(first.work(toBeat), (wasted + first.setUpWork()) / MOST_WASTE))
                        .orElse(toBeat));
        return first(candidates, candidate -> candidate.isExact() && candidate.work(rival) < rival)
                .or(() -> iterative);
    }

    private static Optional<Integer> first(NavigableMap<Integer, Candidate> candidates, Predicate<Candidate> suits) {
        return candidates.entrySet().stream()
                .filter(row -> suits.test(row.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The state of one selection. */
    private static final class Contest {
        private final ReducedMatrix matrix;
        private final Request request;
        private final NavigableMap<Integer, Candidate> left;
        private final List<String> warnings;
        private final Set<Integer> tried = new HashSet<>();
        private final List<String> measured = new ArrayList<>();
        private @Nullable PreconditionedSystem best;
        private int bestRow;
        private int restart;
        private double bestWork = Double.POSITIVE_INFINITY;
        private double wasted;

        Contest(ReducedMatrix matrix, Request request, List<Rule<Candidate>> table) {
            this.matrix = matrix;
            this.request = request;
            Profile profile = new Profile(matrix.inner(), request);
            warnings = profile.warnings();
            left = Rules.shortList(table, profile);
        }

        Selection run() {
            for (Optional<Integer> row = next(); row.isPresent(); row = next()) {
                Candidate candidate = Objects.requireNonNull(left.remove(row.get()));
                tried.add(row.get());
                Preconditioner m;
                try {
                    m = candidate.setUp(matrix.inner(), warnings);
                } catch (IllegalArgumentException failed) {
                    // A matrix that the method forms may overflow. With hints, the fault may be the user's to hear of.
                    if (!request.hints.equals(Hints.NONE) || !mayFactorise()) {
                        throw failed;
                    }
                    continue;
                }
                PreconditionedSystem system = system(matrix, request, candidate.restart(), m);
                boolean sure = system.isExact()
                        || (best == null && (!candidate.needsTrial() || (left.isEmpty() && measured.isEmpty())));
                if (sure) {
                    return new Selection(system, row.get(), candidate.restart(), tried, measured, Optional.empty());
                }
                bestRow = measure(candidate, system) ? row.get() : bestRow;
            }
            Optional<String> obstacle = bestWork < Trial.HOPELESS_WORK
                    ? Optional.empty()
                    : left.values().stream()
                            .flatMap(candidate -> candidate.refusal().get().stream())
                            .findFirst();
            return new Selection(Objects.requireNonNull(best), bestRow, restart, tried, measured, obstacle);
        }

        /** The row to try next. One must be, even if it can only be refused. */
        private Optional<Integer> next() {
            if (best != null) {
                return cheapest(left, bestWork, wasted);
            }
            // For one solve, what multigrid was made for is not worth the cost of pricing a factorisation.
            boolean atOnce = left.size() == 1
                    || (request.solves == 1
                            && left.values().stream()
                                    .anyMatch(candidate -> candidate.confidence() == Confidence.PREFERRED));
            return (atOnce ? Optional.<Integer>empty() : cheapest(left, bestWork, wasted))
                    .or(() -> Optional.of(left.firstKey()));
        }

        /** Returns whether it is the best so far. */
        private boolean measure(Candidate candidate, PreconditionedSystem first) {
            boolean speculative = candidate.confidence() == Confidence.SPECULATIVE;
            PreconditionedSystem system = first;
            Trial trial = new Trial(system, request, speculative, this::leastWork);
            if (trial.brokeDown() && !speculative && system.iteration().mayLeaveCg() && !mayFactorise()) {
                measured.add(trial.toString());
                system = system.underGmres("since the matrix or the preconditioner is indefinite");
                trial = new Trial(system, request, false, this::leastWork);
            }
            measured.add(trial.toString());
            wasted += candidate.setUpWork();
            if (trial.work() < bestWork || (best == null && !speculative)) {
                best = system;
                bestWork = trial.work();
                restart = system.iteration().krylov() == Krylov.GMRES
                                && first.iteration().mayLeaveCg()
                        ? KrylovMethod.RESTART
                        : candidate.restart();
                return true;
            }
            return false;
        }

        private boolean mayFactorise() {
            return left.values().stream()
                    .anyMatch(candidate ->
                            candidate.isExact() && candidate.refusal().get().isEmpty());
        }

        private double leastWork(double toBeat) {
            return left.values().stream()
                    .filter(candidate -> candidate.confidence() != Confidence.SPECULATIVE)
                    .mapToDouble(candidate -> candidate.work(toBeat))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }
}

package io.github.vcycle.solving;

import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Profile;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.GiveUp;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.parallel.Lazy;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The methods that a solve may go on with if it goes worse than the trial or the traits promised. Each is set up when it is
 * first needed, and kept. What a solve does depends only on its own course, so that it has the same bits whatever ran before.
 */
final class Fallbacks {
    /** A method that starts slowly may yet speed up, so it is borne until it has cost this share of the next. */
    private static final double SHARE = 0.15;

    /** After this many iterations without hope, the cause may be a null vector that is not known yet. */
    private static final int STUCK = 40;

    /** A method that would take so many more iterations is not going to finish. */
    private static final double FUTILE = 10 * Trial.HOPELESS;

    private final ChosenMethod chosen;
    private final PreconditionedSystem first;
    private final Lazy<NavigableMap<Integer, Candidate>> candidates;
    private final Map<List<?>, Lazy<Optional<PreconditionedSystem>>> built = new ConcurrentHashMap<>();

    Fallbacks(ChosenMethod chosen, PreconditionedSystem first) {
        this.chosen = chosen;
        this.first = first;
        candidates = new Lazy<>(this::untried);
    }

    private NavigableMap<Integer, Candidate> untried() {
        if (!chosen.request.mayChangeMethod() || (first.isExact() && !first.setting.isReused())) {
            return new TreeMap<>();
        }
        Profile profile = new Profile(first.matrix.inner(), chosen.request.with(request -> request.solves = 1));
        NavigableMap<Integer, Candidate> all = Rules.applicable(chosen.table, profile);
        all.keySet().removeAll(chosen.selection.tried());
        all.values().removeIf(candidate -> candidate.confidence() == Candidate.Confidence.SPECULATIVE);
        return all;
    }

    /** Where every solve begins. */
    Course start() {
        return new Course(first, chosen.selection.row(), Set.of(), false);
    }

    private Optional<PreconditionedSystem> built(List<?> key, Supplier<Optional<PreconditionedSystem>> maker) {
        return built.computeIfAbsent(key, absent -> new Lazy<>(maker)).get();
    }

    /** The method that a solve is at, and those that it has been through. */
    final class Course {
        final PreconditionedSystem system;
        private final int row;
        private final Set<Integer> used;
        private final boolean searched;

        private Course(PreconditionedSystem system, int row, Set<Integer> used, boolean searched) {
            this.row = row;
            this.system = system;
            this.used = used;
            this.searched = searched;
        }

        /** The method that it has come to, for later matrices to begin with. */
        ChosenMethod method() {
            return chosen.replacedBy(system, row, used);
        }

        NavigableMap<Integer, Candidate> left() {
            NavigableMap<Integer, Candidate> left =
                    new TreeMap<>(system.isExact() ? new TreeMap<>() : candidates.get());
            left.keySet().removeAll(used);
            return left;
        }

        /** Whether to give up: for a method that is expected to finish sooner, or for a null space that has come to light. */
        boolean givesUp(int done, double needed, double[] toBeat) {
            if (system.isExact()) {
                // The factors soon solve what has a solution; on the rest GMRES would creep on for ever.
                return GiveUp.IF_CREEPING.now(done, needed);
            }
            boolean hopeless = !(needed < Trial.HOPELESS);
            toBeat[0] = system.iterationWork() * Math.min(done / SHARE, hopeless ? Double.POSITIVE_INFINITY : needed);
            return Selection.cheapest(left(), toBeat[0], 0).isPresent()
                    || (hopeless && done >= STUCK && singular().isPresent())
                    || (!(needed < FUTILE) && done >= 3 * STUCK && hasRefusal());
        }

        /** Whether the factorisation would have been next but for its memory, which the user should hear of soon. */
        private boolean hasRefusal() {
            return left().values().stream()
                    .anyMatch(candidate -> candidate.refusal().get().isPresent());
        }

        private Optional<PreconditionedSystem> singular() {
            return searched || (chosen.request.krylov == Krylov.NONE && !system.a.mayBeDefinite())
                    ? Optional.empty()
                    : built(List.of(system), system::withMoreNullVectors);
        }

        /** What to go on with after this result, if anything. */
        Optional<Course> after(Result result, double toBeat) {
            boolean fails = result.reason().blamesMethod() || result.reason() == StopReason.NUMERICALLY_SINGULAR;
            if (!fails && !result.isInaccurate()) {
                return Optional.empty();
            }
            NavigableMap<Integer, Candidate> left = left();
            if (!result.reason().blamesMethod()) {
                left.values().removeIf(candidate -> !candidate.isExact() && !system.setting.isReused());
            }
            Optional<Integer> cheapest = Selection.cheapest(
                    left, result.reason() == StopReason.TOO_SLOW ? toBeat : Double.POSITIVE_INFINITY, 0);
            boolean leavesCg =
                    result.status() == Status.BREAKDOWN && system.iteration().mayLeaveCg() && chosen.request.fallback;
            if (leavesCg) {
                return built(
                                List.of(system, Krylov.GMRES),
                                () -> Optional.of(
                                        system.underGmres("since CG broke down").calibrated()))
                        .map(next -> new Course(next, row, used, searched));
            }
            boolean factorises =
                    cheapest.map(left::get).filter(Candidate::isExact).isPresent();
            return (fails && !factorises ? singular() : Optional.<PreconditionedSystem>empty())
                    .map(next -> new Course(next, row, used, true))
                    .or(() -> cheapest.map(next -> with(next, Objects.requireNonNull(left.get(next)))));
        }

        private Course with(int row, Candidate candidate) {
            boolean leftCg =
                    first.iteration().mayLeaveCg() && !system.iteration().mayLeaveCg();
            PreconditionedSystem next = built(List.of(row, leftCg), () -> {
                        Preconditioner m = candidate.setUp(first.matrix.inner(), List.of());
                        PreconditionedSystem plain =
                                Selection.system(first.matrix, chosen.request, candidate.restart(), m);
                        plain = leftCg ? plain.underGmres("as before") : plain;
                        return Optional.of((first.setting.isTransposed() ? plain.transpose() : plain).calibrated());
                    })
                    .orElseThrow();
            Set<Integer> more = new HashSet<>(used);
            more.add(row);
            return new Course(next, row, more, false);
        }
    }
}

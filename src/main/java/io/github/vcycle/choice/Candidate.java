package io.github.vcycle.choice;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.multigrid.internal.DirectMethod;
import io.github.vcycle.parallel.Lazy;
import java.util.Optional;

/** A plan that is not set up yet, and what it is expected to cost. */
public interface Candidate {
    Plan plan();

    /**
     * The {@link Work} of its set-up and one solve; infinite if it cannot run. A figure of at least {@code toBeat} may be
     * only a lower bound, which saves finding the true one.
     */
    double work(double toBeat);

    /** Why it cannot run, if so. */
    default Optional<String> refusal() {
        return Optional.empty();
    }

    /** Whether it is sure to finish in a step or two, so that there is nothing to measure. */
    default boolean isExact() {
        return false;
    }

    /** The same candidate for new values, which no longer holds on to the old matrix. */
    default Candidate withValues(LevelInfo finest) {
        return this;
    }

    /** Multigrid, of which only a trial can tell more than what such a method usually takes. */
    record Iterative(Plan plan, double usualWork) implements Candidate {
        @Override
        public double work(double toBeat) {
            return usualWork;
        }
    }

    /** The factorisation, whose cost is found in three steps, each dearer and more exact than the one before. */
    record Direct(Plan plan, DirectMethod method, double least, Lazy<Double> separators) implements Candidate {
        /** Circuits and graphs with hubs have far smaller separators than a search finds, so it is trusted this far. */
        private static final double TRUSTED = 8;

        @Override
        public double work(double toBeat) {
            double likely = toBeat <= least ? least : least + Math.min(separators.get(), TRUSTED * least);
            return toBeat <= likely ? likely : plannedWork();
        }

        /** The work that is left once the symbolic phase is done. */
        double plannedWork() {
            return refusal().isPresent() ? Double.POSITIVE_INFINITY : Work.factorisation(method.planned());
        }

        /** Whether the separators are a small part of the cost, as on a plane mesh that is not huge. */
        boolean hasThinSeparators() {
            return separators.get() < 0.05 * least;
        }

        @Override
        public Optional<String> refusal() {
            return method.refusal();
        }

        @Override
        public boolean isExact() {
            return true;
        }

        @Override
        public Candidate withValues(LevelInfo finest) {
            Plan next = plan.withValues(finest);
            return new Direct(
                    next, (DirectMethod) next.method(), least, new Lazy<>(() -> Work.separators(finest.matrix())));
        }
    }
}

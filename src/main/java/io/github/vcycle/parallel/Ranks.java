package io.github.vcycle.parallel;

import java.util.Optional;

/**
 * The processes that share a problem, as far as reductions go. All of them must make the same calls in the same
 * order, and all get the same bits back.
 */
public interface Ranks {
    /** One process that holds the whole problem. */
    Ranks SINGLE = new Ranks() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public double[] concatenate(double[] values) {
            return values;
        }

        @Override
        public void sum(double[] values) {}

        @Override
        public double sum(double value) {
            return value;
        }

        @Override
        public double max(double value) {
            return value;
        }

        @Override
        public Optional<String> first(Optional<String> text) {
            return text;
        }
    };

    int count();

    /** Every rank's values, in rank order. */
    double[] concatenate(double[] values);

    /** Replaces each value by its sum over the ranks. */
    void sum(double[] values);

    double sum(double value);

    double max(double value);

    /** The text of the lowest rank that has one, so that all ranks can report the same fault. */
    Optional<String> first(Optional<String> text);

    default double min(double value) {
        return -max(-value);
    }

    default boolean any(boolean holds) {
        return max(holds ? 1 : 0) > 0;
    }
}

package io.github.vcycle.cli.eigen;

import io.github.vcycle.Amg;
import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.eigen.EigenListener;
import io.github.vcycle.eigen.Eigenpairs;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search that was timed, and shown as a progress bar.
 *
 * @param history the residuals after each iteration
 */
record TimedSearch(Eigenpairs pairs, List<double[]> history, double setupSeconds, double solveSeconds) {
    /** The last of several searches with the times of the fastest. All give the same bits. */
    static TimedSearch fastestOf(
            int rounds, Eigen eigen, Amg.Builder builder, double tolerance, CsrMatrix k, @Nullable CsrMatrix m) {
        double setup = Double.POSITIVE_INFINITY;
        double solve = 0;
        for (int round = 1; ; round++) {
            Watch watch = new Watch(tolerance);
            Eigenpairs pairs;
            try (watch) {
                Eigen watched = eigen.using(builder.progress(watch::factorised)).listener(watch);
                pairs = m == null ? watched.attempt(k) : watched.attempt(k, m);
            }
            if (watch.setupSeconds + watch.solveSeconds < setup + solve) {
                setup = watch.setupSeconds;
                solve = watch.solveSeconds;
            }
            if (round == rounds) {
                return new TimedSearch(pairs, watch.history, setup, solve);
            }
            // The next round starts as the first did, with no garbage to collect.
            System.gc();
        }
    }

    private static final class Watch implements EigenListener, AutoCloseable {
        private final long began = System.nanoTime();
        private final List<double[]> history = new ArrayList<>();
        private final double tolerance;
        private ProgressDisplay bar = ProgressDisplay.of("setting up");
        private boolean iterating;
        private double setupSeconds;
        private double solveSeconds;

        Watch(double tolerance) {
            this.tolerance = tolerance;
        }

        private double seconds() {
            return (System.nanoTime() - began) / 1e9;
        }

        void factorised(double fraction) {
            if (!iterating) {
                bar.reach(fraction);
            }
        }

        @Override
        public boolean proceed(int iteration, double[] values, double[] residuals) {
            if (iteration == 0) {
                setupSeconds = seconds();
                iterating = true;
                bar.close();
                bar = ProgressDisplay.of("iterating");
            } else {
                history.add(residuals);
                // The share of their digits that the pairs have gained.
                bar.reach(Arrays.stream(residuals)
                        .map(residual -> Math.max(0, Math.min(1, Math.log(residual) / Math.log(tolerance))))
                        .average()
                        .orElse(0));
            }
            return true;
        }

        @Override
        public void close() {
            solveSeconds = seconds() - setupSeconds;
            bar.close();
        }
    }
}

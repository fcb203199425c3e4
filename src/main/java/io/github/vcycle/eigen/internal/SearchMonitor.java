package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Counts the iterations of a search, tells the listener of them, and keeps the explanation. */
public final class SearchMonitor {
    /** Hears the wanted values and their relative residuals, and says whether to go on. */
    @FunctionalInterface
    public interface Listener {
        boolean proceed(int iteration, double[] values, double[] residuals);
    }

    private final CsrMatrix k;
    private final int maxIterations;
    private final Listener listener;
    private final Units units;
    private final List<String> explanation = new ArrayList<>();
    private int iterations = -1;
    private Optional<Status> halt = Optional.empty();

    SearchMonitor(CsrMatrix k, int maxIterations, Listener listener, Units units) {
        this.k = k;
        this.maxIterations = maxIterations;
        this.listener = listener;
        this.units = units;
    }

    /** Says that the set-up is done, unless that has been said. */
    void begin() {
        if (iterations < 0) {
            count(new double[0], new double[0]);
        }
    }

    /** Ends an iteration, after which the wanted pairs have these values and norms of residuals. */
    void count(double[] values, double[] norms) {
        boolean proceed = listener.proceed(++iterations, inUsersUnits(values), relative(values, norms));
        if (Global.any(k, !proceed || Thread.currentThread().isInterrupted())) {
            halt = Optional.of(Status.STOPPED);
        } else if (iterations >= maxIterations) {
            halt = Optional.of(Status.MAX_ITERATIONS);
        }
    }

    /** Why no further iteration may be taken, if so. */
    Optional<Status> halt() {
        return halt;
    }

    int iterations() {
        return Math.max(0, iterations);
    }

    double[] inUsersUnits(double[] values) {
        return Arrays.stream(values).map(value -> value * units.value()).toArray();
    }

    /** The norms over max |λ|. */
    static double[] relative(double[] values, double[] norms) {
        double scale = Pairs.scale(values);
        return Arrays.stream(norms).map(norm -> norm == 0 ? 0 : norm / scale).toArray();
    }

    /** An eigenvalue or a shift, as the user would write it. */
    String text(double value) {
        return String.format(Locale.ROOT, "%.7g", value * units.value());
    }

    void note(String line) {
        explanation.add(line);
    }

    List<String> explanation() {
        return List.copyOf(explanation);
    }
}

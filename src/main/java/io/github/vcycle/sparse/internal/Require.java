package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Checks of options, with messages that name the option and the value. */
public final class Require {
    private Require() {}

    /** The argument, which is named if it is null. */
    public static <T> T given(String name, @Nullable T value) {
        return Objects.requireNonNull(value, () -> name + " must not be null");
    }

    /** The arrays, which are named if they or one of them are null. */
    public static double[][] arrays(String name, double @Nullable [][] arrays) {
        double[][] all = given(name, arrays);
        Arrays.stream(all).forEach(array -> given("each of " + name, array));
        return all;
    }

    /** Cancels a set-up on every rank if the thread of any is interrupted, which it remains. */
    public static void notInterrupted(Ranks ranks) {
        if (ranks.any(Thread.currentThread().isInterrupted())) {
            throw new CancellationException("the set-up was interrupted");
        }
    }

    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    public static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
        }
        return value;
    }

    public static double fraction(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException(name + " must be from 0 to 1, not " + value);
        }
        return value;
    }

    /** The value, if it lies strictly between the bounds. */
    public static double inside(String name, double value, double low, double high) {
        if (!(value > low && value < high)) {
            String bound = Double.isFinite(high) ? "below " + high : "finite";
            throw new IllegalArgumentException(name + " must be above " + low + " and " + bound + ", not " + value);
        }
        return value;
    }

    /** Fails on every rank unless each has the right number of entries, all of them finite. */
    public static void vector(Ranks ranks, String name, double[] x, int length) {
        none(ranks, wrongLength(name, x, length).or(() -> notFinite(name, x)));
    }

    /** Fails on every rank unless each has the right number of entries. */
    public static void length(Ranks ranks, String name, double[] x, int length) {
        none(ranks, wrongLength(name, x, length));
    }

    private static Optional<String> wrongLength(String name, double[] x, int length) {
        return x.length == length
                ? Optional.empty()
                : Optional.of(name + " has " + x.length + " entries, but the matrix has " + length + " rows");
    }

    private static Optional<String> notFinite(String name, double[] x) {
        if (Double.isFinite(Vectors.maxAbs(x))) {
            return Optional.empty();
        }
        int i = Blocks.of(x.length).first(k -> !Double.isFinite(x[k]));
        return Optional.of(name + " is " + x[i] + " at index " + i + ", not a finite number");
    }

    /** Why a matrix of this shape is refused. */
    public static String notSquare(long rows, long columns) {
        return "the matrix is " + rows + " x " + columns
                + ", but only a square one can be solved; for least squares, form the normal equations";
    }

    /** Refuses to do something to a matrix that is spread over ranks. */
    public static void oneProcess(CsrMatrix a, String what) {
        if (Global.isDistributed(a)) {
            throw new IllegalArgumentException(what + " cannot run across ranks");
        }
    }

    /** Fails on every rank if any has found a fault. */
    public static void none(Ranks ranks, Optional<String> fault) {
        ranks.first(fault).ifPresent(message -> {
            throw new IllegalArgumentException(message);
        });
    }
}

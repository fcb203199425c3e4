package io.github.vcycle.krylov.internal;

import java.util.function.ToDoubleFunction;

/**
 * What is known about judging the error of x by the preconditioned residual M·r.
 *
 * @param gain by what factor the error may exceed M·r, where M is blind to a part of it
 * @param condition if there is error that the iteration cannot find, by what factor it exceeds the residual; otherwise zero
 * @param bound if M is the inverse, a generous bound on the relative error of an x that it gave; otherwise infinite
 */
public record Calibration(double gain, double condition, ToDoubleFunction<double[]> bound) {
    /** That of a preconditioner which is known to see all of the error. */
    public static final Calibration TRUSTED = of(1, 0);

    public static Calibration of(double gain, double condition) {
        return new Calibration(gain, condition, x -> Double.POSITIVE_INFINITY);
    }
}

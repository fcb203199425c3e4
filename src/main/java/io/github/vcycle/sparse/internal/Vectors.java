package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Threaded operations on the entries of a vector that this process holds. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return Blocks.of(x.length).sum((from, to) -> dot(x, y, from, to));
    }

    /** The dot product over a range, in four sums that the processor can run side by side. */
    public static double dot(double[] x, double[] y, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
        }
        for (; i < to; i++) {
            s0 += x[i] * y[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double sumAbs(double[] x) {
        return Blocks.of(x.length).sum((from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += Math.abs(x[i]);
            }
            return sum;
        });
    }

    /** The largest magnitude, or NaN if there is one. */
    public static double maxAbs(double[] x) {
        return Blocks.of(x.length).max((from, to) -> {
            // Magnitudes order as their bits do, and comparing those is faster than Math.max.
            long largest = 0;
            for (int i = from; i < to; i++) {
                long bits = Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE;
                largest = bits > largest ? bits : largest;
            }
            return Double.longBitsToDouble(largest);
        });
    }

    /** Sets y = y + α·x. */
    public static void add(double alpha, double[] x, double[] y) {
        Blocks.of(x.length).forEach((from, to) -> add(alpha, x, y, from, to));
    }

    /** Sets y = y + α·x over a range. */
    public static void add(double alpha, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += alpha * x[i];
        }
    }

    /** Sets z = x + β·y; z may be either of them. */
    public static void combine(double[] x, double beta, double[] y, double[] z) {
        Blocks.of(x.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = x[i] + beta * y[i];
            }
        });
    }

    /** Sets y = α·x; y may be x. */
    public static void scale(double alpha, double[] x, double[] y) {
        Blocks.of(x.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = alpha * x[i];
            }
        });
    }

    public static double[] scaled(double alpha, double[] x) {
        double[] y = new double[x.length];
        scale(alpha, x, y);
        return y;
    }

    /** Sets y = diag(d)·x; y may be x. */
    public static void multiply(double[] d, double[] x, double[] y) {
        Blocks.of(y.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] = d[i] * x[i];
            }
        });
    }

    public static void copy(double[] x, double[] y) {
        Blocks.of(x.length).forEach((from, to) -> System.arraycopy(x, from, y, from, to - from));
    }

    public static double[][] copies(double[][] vectors) {
        return Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
    }

    public static void fill(double[] x, double value) {
        Blocks.of(x.length).forEach((from, to) -> Arrays.fill(x, from, to, value));
    }

    /** A new vector with the given entries, computed in parallel. */
    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] x = new double[length];
        Blocks.of(length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] = entry.applyAsDouble(i);
            }
        });
        return x;
    }

    /** Sets part = whole(places). */
    public static void gather(double[] whole, int[] places, double[] part) {
        Blocks.of(places.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                part[k] = whole[places[k]];
            }
        });
    }

    /** Sets whole(places) = part. */
    public static void scatter(double[] part, int[] places, double[] whole) {
        Blocks.of(places.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                whole[places[k]] = part[k];
            }
        });
    }

    /** A pseudo-random number in [0, 1) that depends on the index alone, so threads and ranks agree on it. */
    public static double noise(long index) {
        long bits = (index + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
        bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
        return (bits >>> 11) * 0x1p-53;
    }

    /** The k-th of so many samples from 0 up to n: one at a pseudo-random place in each equal stretch. */
    public static int stratified(int k, int samples, int n) {
        return (int) ((k + noise(k)) / samples * n);
    }

    /** The power of two that brings a magnitude near 1. Multiplying by it changes no digit. */
    public static double normaliser(double magnitude) {
        return magnitude == 0 ? 1 : Math.scalb(1.0, -Math.max(-1022, Math.min(1022, Math.getExponent(magnitude))));
    }

    public static void requireLength(String name, double[] x, int length) {
        if (x.length != length) {
            throw new IllegalArgumentException(name + " has " + x.length + " entries, but the matrix needs " + length);
        }
    }

    /** Checks the arguments of y = A·x. */
    public static void requireOperands(double[] x, int columns, double[] y, int rows) {
        requireLength("the input vector", x, columns);
        requireLength("the output vector", y, rows);
        if (x == y && rows > 0) {
            throw new IllegalArgumentException("the input and the output must be different arrays");
        }
    }
}

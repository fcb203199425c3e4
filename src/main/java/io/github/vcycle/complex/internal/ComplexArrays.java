package io.github.vcycle.complex.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Complex vectors as real ones of twice the length, which have the same 2-norm. */
public final class ComplexArrays {
    private ComplexArrays() {}

    public static double[] of(double[] real, double[] imaginary) {
        return Vectors.of(2 * real.length, k -> k % 2 == 0 ? real[k / 2] : imaginary[k / 2]);
    }

    /** Columns from their parts, of which the imaginary ones are zero if there are none. */
    public static double[][] columns(double[][] real, double @Nullable [][] imaginary) {
        return IntStream.range(0, real.length)
                .mapToObj(j -> of(real[j], imaginary == null ? new double[real[j].length] : imaginary[j]))
                .toArray(double[][]::new);
    }

    public static double[] real(double[] z) {
        return Vectors.of(z.length / 2, i -> z[2 * i]);
    }

    public static double[] imaginary(double[] z) {
        return Vectors.of(z.length / 2, i -> z[2 * i + 1]);
    }

    static double[] conjugate(double[] z) {
        return Vectors.of(z.length, k -> k % 2 == 0 ? z[k] : -z[k]);
    }

    /** Applies a real linear map, which works in place, to a complex vector. */
    static void onBothParts(Consumer<double[]> map, double[] z) {
        double[] real = real(z);
        double[] imaginary = imaginary(z);
        map.accept(real);
        map.accept(imaginary);
        Vectors.copy(of(real, imaginary), z);
    }

    /** Sets y = (A + i·B)·x, for parts of one pattern. */
    public static void multiply(CsrMatrix a, CsrMatrix b, double[] x, double[] y) {
        Blocks.of(a.rows(), 2L * a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double re = 0;
                double im = 0;
                for (int k = a.start(i), end = a.end(i); k < end; k++) {
                    int j = 2 * a.column(k);
                    re += a.value(k) * x[j] - b.value(k) * x[j + 1];
                    im += a.value(k) * x[j + 1] + b.value(k) * x[j];
                }
                y[2 * i] = re;
                y[2 * i + 1] = im;
            }
        });
    }

    /** Refuses a vector that has not this many complex entries, or one that is not finite. */
    public static void require(String name, double[] z, int rows) {
        if (z.length != 2L * rows) {
            throw new IllegalArgumentException(name + " has " + z.length + " real and imaginary parts, but the " + rows
                    + " rows of the matrix need " + 2L * rows);
        }
        if (!Double.isFinite(Vectors.maxAbs(z))) {
            int k = Blocks.of(z.length).first(place -> !Double.isFinite(z[place]));
            throw new IllegalArgumentException("the " + (k % 2 == 0 ? "real" : "imaginary") + " part of " + name
                    + " is " + z[k] + " at index " + k / 2 + ", not a finite number");
        }
    }
}

package io.github.vcycle.io.internal.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named array in a file. Its entries are checked only if it is used, so that one bad array does not spoil the rest. */
public record Variable(String name, ArrayLayout layout, RawValues values) {
    /** The numbers, apart from where they go, so that real and imaginary parts share the layout. */
    @FunctionalInterface
    public interface RawValues {

        /** The values, or an {@link IllegalArgumentException} that says why they cannot be used. */
        double[] real();

        /** The imaginary parts in the same order, or null if the array is real. */
        default double @Nullable [] imaginary() {
            return null;
        }

        /** False for truth values and for what is not read. Such an array is no rival to one of numbers. */
        default boolean areNumbers() {
            return true;
        }

        static RawValues of(double[] real, double @Nullable [] imaginary) {
            return new RawValues() {
                @Override
                public double[] real() {
                    return real;
                }

                @Override
                public double @Nullable [] imaginary() {
                    return imaginary;
                }
            };
        }

        /** Complex values from numbers in which real and imaginary parts alternate. */
        static RawValues ofPairs(double[] pairs) {
            double[] real = new double[pairs.length / 2];
            double[] imaginary = new double[real.length];
            Arrays.setAll(real, k -> pairs[2 * k]);
            Arrays.setAll(imaginary, k -> pairs[2 * k + 1]);
            return of(real, imaginary);
        }

        /** Truth values, as zeros and ones. */
        static RawValues logical(double[] values) {
            return notNumbers(() -> values);
        }

        /** Values that are not read, given as "X, expected Y". */
        static RawValues refused(String found) {
            return notNumbers(() -> {
                throw new IllegalArgumentException("found " + found);
            });
        }

        private static RawValues notNumbers(RawValues values) {
            return new RawValues() {
                @Override
                public double[] real() {
                    return values.real();
                }

                @Override
                public boolean areNumbers() {
                    return false;
                }
            };
        }
    }

    public int rows() {
        return layout.rows();
    }

    public int columns() {
        return layout.columns();
    }

    public boolean isSparse() {
        return !(layout instanceof ArrayLayout.Dense);
    }

    public String shape() {
        return rows() + " x " + columns();
    }
}

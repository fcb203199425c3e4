package io.github.vcycle.complex;

import io.github.vcycle.complex.internal.ComplexArrays;

/** An immutable vector of complex numbers. */
public final class ComplexVector {
    private final double[] pairs;

    /** Takes the array over. */
    ComplexVector(double[] pairs) {
        this.pairs = pairs;
    }

    /**
     * {@return the vector real + i·imaginary}
     *
     * @throws IllegalArgumentException if the parts differ in length
     */
    public static ComplexVector of(double[] real, double[] imaginary) {
        if (real.length != imaginary.length) {
            throw new IllegalArgumentException(
                    "the real part has " + real.length + " entries, but the imaginary part has " + imaginary.length);
        }
        return new ComplexVector(ComplexArrays.of(real, imaginary));
    }

    /** {@return the number of complex entries} */
    public int length() {
        return pairs.length / 2;
    }

    /** {@return a new array of the real parts} */
    public double[] real() {
        return ComplexArrays.real(pairs);
    }

    /** {@return a new array of the imaginary parts} */
    public double[] imaginary() {
        return ComplexArrays.imaginary(pairs);
    }

    /** {@return a new array of each entry's real and then its imaginary part} This is the form of a guess. */
    public double[] interleaved() {
        return pairs.clone();
    }

    @Override
    public String toString() {
        return "complex vector of " + length() + " entries";
    }
}

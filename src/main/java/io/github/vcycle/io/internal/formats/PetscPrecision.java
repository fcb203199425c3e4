package io.github.vcycle.io.internal.formats;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells from their bits whether a PETSc file's values are doubles at all. Two floats take the room of one double, and
 * a quadruple-precision number that of a complex one, and neither the file nor its .info says which it holds.
 */
final class PetscPrecision {
    private static final int SAMPLE = 256;
    private static final int MAX_DISTINCT = 4 * SAMPLE;

    /** In bits: doubles pass for pairs of floats about once in a million files. */
    private static final double CONCLUSIVE = 20;

    private static final double BITS_PER_DIGIT = 3.32;

    private final Set<Long> seen = new HashSet<>();
    private double evidenceOfFloats;

    /** Weighs a sample of values that were read as real doubles. */
    void weigh(double[] values) {
        // An odd stride does not fall into step with rows of even length.
        for (long k = 0; k < values.length && seen.size() < MAX_DISTINCT; k += (values.length / SAMPLE) | 1) {
            long bits = Double.doubleToRawLongBits(Math.abs(values[(int) k]));
            // A value that repeats, or an imaginary part that does, is no further evidence.
            if (Double.isFinite(values[(int) k]) && seen.add((int) bits == 0 ? bits : (bits & 0xFFFFFFFFL))) {
                evidenceOfFloats += evidence(bits);
            }
        }
    }

    /** Whether the values so far are complex numbers of single precision. */
    boolean arePairsOfFloats() {
        return evidenceOfFloats > CONCLUSIVE;
    }

    /** How many bits shorter these eight bytes are to describe as two floats than as one double. */
    private static double evidence(long bits) {
        double whole = Double.longBitsToDouble(bits);
        float real = Float.intBitsToFloat((int) (bits >>> Integer.SIZE));
        float imaginary = Float.intBitsToFloat((int) bits);
        if (!Float.isFinite(real) || !Float.isFinite(imaginary)) {
            return -CONCLUSIVE;
        }
        double asDouble = length(whole, Double.toString(whole));
        // Three bits of the first float's fraction belong to the double's exponent.
        double asReal = Math.max(0, length(real, Float.toString(real)) - 3);
        if ((int) bits == 0) {
            // A double that is no integer has no reason to end just where its first four bytes do.
            boolean fillsAFloat = asDouble >= 19 && (whole != Math.rint(whole) || whole > 0x1p53);
            return fillsAFloat ? 1 + asDouble - asReal : 0;
        }
        // A double's last bytes give any exponent, and an imaginary part has one near that of the real part.
        boolean near = Math.abs(Math.getExponent(imaginary) - (real == 0 ? 0 : Math.getExponent(real))) <= 16;
        return near ? asDouble - asReal - length(imaginary, Float.toString(imaginary)) - 5 : -CONCLUSIVE / 2;
    }

    /** The bits that a significand needs, in binary or in decimal, whichever is shorter. */
    private static double length(double value, String decimal) {
        int binary = 53 - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | (1L << 52));
        return Math.min(
                binary,
                BITS_PER_DIGIT * new BigDecimal(decimal).stripTrailingZeros().precision() + 1);
    }

    /**
     * Whether what was read as complex doubles is real and of quadruple precision. The longer exponent crowds the first
     * halves of such numbers around ±2, and their second halves have any exponent, or are zero if the numbers are short.
     */
    static boolean areQuadruples(double[] pairs) {
        int secondHalves = 0;
        int wild = 0;
        boolean shortAndCrowded = true;
        boolean justBelowTwo = false;
        for (int k = 0; k < pairs.length; k += 2) {
            double first = Math.abs(pairs[k]);
            if (first == 0 ? pairs[k + 1] != 0 : !(first > 0x1p-8 && first < 0x1p9)) {
                return false;
            }
            secondHalves += pairs[k + 1] != 0 ? 1 : 0;
            wild += pairs[k + 1] != 0 && Math.abs(Math.getExponent(pairs[k + 1])) > 200 ? 1 : 0;
            shortAndCrowded &= first == 0 || (first > 1.5 && first < 3 && first == (float) first);
            justBelowTwo |= first > 1.8125 && first < 2;
        }
        return secondHalves > 0 ? 2 * wild > secondHalves : shortAndCrowded && justBelowTwo;
    }
}

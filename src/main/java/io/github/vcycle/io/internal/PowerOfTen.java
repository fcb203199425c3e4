package io.github.vcycle.io.internal;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A power of ten to 126 bits, rounded up: (high·2^63 + low)·2^(log2 − 125). It converts between the two bases. */
record PowerOfTen(long high, long low, int log2) {
    private static final int MAX_EXPONENT = 324;

    /** Up to this exponent, any significand gives a normal, finite double. */
    private static final int SAFE_EXPONENT = 288;

    /** Filled on demand. Threads may race, as the entries are immutable and equal. */
    private static final @Nullable PowerOfTen[] KNOWN = new PowerOfTen[2 * MAX_EXPONENT + 1];

    static PowerOfTen of(int exponent) {
        PowerOfTen power = KNOWN[exponent + MAX_EXPONENT];
        return power == null ? compute(exponent) : power;
    }

    private static PowerOfTen compute(int exponent) {
        BigInteger ten = BigInteger.TEN.pow(Math.abs(exponent));
        int log2 = exponent >= 0 ? ten.bitLength() - 1 : -ten.bitLength();
        BigInteger floor = exponent >= 0
                ? ten.shiftLeft(125 - log2)
                : BigInteger.ONE.shiftLeft(125 - log2).divide(ten);
        BigInteger g = floor.add(BigInteger.ONE);
        PowerOfTen power = new PowerOfTen(g.shiftRight(63).longValue(), g.longValue() & Long.MAX_VALUE, log2);
        KNOWN[exponent + MAX_EXPONENT] = power;
        return power;
    }

    /**
     * The double nearest to significand·10^exponent, as Eisel and Lemire find it, for a significand below 2^62. Gives NaN for a negative significand,
     * near the ends of the range, and where the product is too close to the midpoint of two doubles to tell.
     */
    static double nearest(long significand, long exponent) {
        if (significand <= 0 || Math.abs(exponent) > SAFE_EXPONENT) {
            return significand == 0 ? 0 : Double.NaN;
        }
        PowerOfTen power = of((int) exponent);
        int shift = Long.numberOfLeadingZeros(significand) - 1;
        long product = power.times(significand << shift);
        int dropped = 11 - Long.numberOfLeadingZeros(product);
        long half = 1L << (dropped - 1);
        if ((product & (2 * half - 1)) == half) {
            return Double.NaN;
        }
        int log2 = 52 + dropped - shift + power.log2 + 2;
        // The rounded product's leading bit, and any carry, add themselves to the exponent field.
        return Double.longBitsToDouble(((log2 + Double.MAX_EXPONENT - 1L) << 52) + ((product + half) >> dropped));
    }

    /** For even n, n·(high·2^63 + low) / 2^127, rounded to odd, which keeps comparisons with even numbers exact. */
    long times(long n) {
        long middle = ((high * n) >>> 1) + Math.multiplyHigh(low, n);
        long whole = Math.multiplyHigh(high, n) + (middle >>> 63);
        return whole | (((middle & Long.MAX_VALUE) + Long.MAX_VALUE) >>> 63);
    }
}

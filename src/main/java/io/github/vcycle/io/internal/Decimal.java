package io.github.vcycle.io.internal;

/**
 * Writes a double as the shortest decimal that reads back as the same bits, by Giulietti's Schubfach method. Java 17's
 * {@code Double.toString} is several times slower, and not always shortest.
 *
 * <p>The reals that round to c·2^q form an interval. With 10^k the largest power of ten that is no longer than it, the
 * interval holds at least one multiple of 10^k and at most one of 10^(k+1), so four candidates decide the matter.
 */
final class Decimal {
    /** As in -2.2250738585072014e-308. */
    static final int LONGEST = 24;

    private static final long HIDDEN_BIT = 1L << 52;
    private static final int MIN_Q = -1074;

    // log10(2) and log10(3/4), times 2^41.
    private static final long LOG10_2 = 661_971_961_083L;
    private static final long LOG10_THREE_QUARTERS = -274_743_187_321L;

    private static final long[] TENS = new long[19];

    static {
        TENS[0] = 1;
        for (int k = 1; k < TENS.length; k++) {
            TENS[k] = 10 * TENS[k - 1];
        }
    }

    private Decimal() {}

    /** Writes a finite value at {@code start}, and returns where it ends. */
    static int put(double value, byte[] text, int start) {
        long bits = Double.doubleToRawLongBits(value);
        int at = start;
        if (bits < 0) {
            text[at++] = '-';
        }
        double magnitude = Math.abs(value);
        if (magnitude < 1e15 && magnitude == (double) (long) magnitude) {
            return putWhole((long) magnitude, text, at);
        }
        int biased = (int) (bits >>> 52) & 0x7FF;
        long c = (bits & (HIDDEN_BIT - 1)) | (biased == 0 ? 0 : HIDDEN_BIT);
        int q = MIN_Q + Math.max(biased - 1, 0);
        // Below a power of two the doubles are twice as dense.
        boolean lopsided = c == HIDDEN_BIT && q > MIN_Q;
        int k = (int) ((q * LOG10_2 + (lopsided ? LOG10_THREE_QUARTERS : 0)) >> 41);
        long digits = shortest(c, q, lopsided, PowerOfTen.of(-k));
        for (; digits % 10 == 0; digits /= 10) {
            k++;
        }
        return layOut(digits, k, text, at);
    }

    /** The decimal in units of 10^k. The interval is in quarters of those, and closed if c is even. */
    private static long shortest(long c, int q, boolean lopsided, PowerOfTen power) {
        int shift = q + power.log2() + 2;
        long exact = power.times((4 * c) << shift);
        long lowest = power.times((4 * c - (lopsided ? 1 : 2)) << shift) + (c & 1);
        long highest = power.times((4 * c + 2) << shift) - (c & 1);
        long below = exact >> 2;
        long tenBelow = below / 10 * 10;
        if (4 * tenBelow >= lowest) {
            return tenBelow;
        }
        if (4 * (tenBelow + 10) <= highest) {
            return tenBelow + 10;
        }
        boolean belowIsNearer = (exact & 3) + (below & 1) <= 2;
        return 4 * below >= lowest && (belowIsNearer || 4 * (below + 1) > highest) ? below : below + 1;
    }

    /** Writes digits·10^k as 0.00123, 1.23 or 1.23e-7. */
    private static int layOut(long digits, int k, byte[] text, int at) {
        int length = length(digits);
        int point = length + k;
        if (k < 0 && point > 0) {
            return putWithPoint(digits, length, point, text, at);
        }
        if (k < 0 && point > -4) {
            text[at] = '0';
            text[at + 1] = '.';
            return putDigits(digits, -k, text, at + 2);
        }
        int end = length == 1 ? putDigits(digits, 1, text, at) : putWithPoint(digits, length, 1, text, at);
        text[end++] = 'e';
        if (point < 1) {
            text[end++] = '-';
        }
        return putWhole(Math.abs(point - 1), text, end);
    }

    private static int putWithPoint(long digits, int length, int point, byte[] text, int at) {
        int end = putDigits(digits, length, text, at + 1);
        for (int k = at; k < at + point; k++) {
            text[k] = text[k + 1];
        }
        text[at + point] = '.';
        return end;
    }

    /** Writes a number from 0 to 10^18 − 1, and returns where it ends. */
    static int putWhole(long number, byte[] text, int at) {
        return putDigits(number, length(number), text, at);
    }

    private static int length(long number) {
        // 1233 / 4096 is just below log10(2).
        int atLeast = ((64 - Long.numberOfLeadingZeros(number)) * 1233) >> 12;
        return Math.max(1, number >= TENS[atLeast] ? atLeast + 1 : atLeast);
    }

    /** Writes exactly {@code length} digits, nine at a time: before the JIT's last tier, a long division is a call. */
    private static int putDigits(long number, int length, byte[] text, int at) {
        long rest = number;
        for (int end = at + length; end > at; end -= 9) {
            long next = rest < 1_000_000_000 ? 0 : rest / 1_000_000_000;
            long group = rest - next * 1_000_000_000;
            for (int k = end - 1, first = Math.max(at, end - 9); k >= first; k--) {
                long tenth = (group * 0xCCCCCCCDL) >>> 35;
                text[k] = (byte) ('0' + group - 10 * tenth);
                group = tenth;
            }
            rest = next;
        }
        return at + length;
    }
}

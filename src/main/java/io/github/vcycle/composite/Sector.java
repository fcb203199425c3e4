package io.github.vcycle.composite;

import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An estimate of the sector of the complex plane in which the quotients xᵀ·C·x of real vectors lie. Ours: the diagonal
 * stands for the vectors that oscillate, and the row sums away from the boundary for the smooth ones. If the sector is
 * no wider than a right angle, then C = exp(i·turn)·(A + i·side·B) with A and B semidefinite.
 *
 * @param turn in radians; it brings the diagonal near the real axis, so that B is the smaller part
 * @param side 1 or −1
 * @param width in radians
 */
public record Sector(double turn, int side, double width) {
    private static final double RIGHT = Math.PI / 2;

    /** That of the matrices which PRESB was made for. */
    static final Sector FIRST_QUADRANT = new Sector(0, 1, RIGHT);

    private static final double SLACK = Math.PI / 180;

    /** A wider sector is turned towards its middle, but only so far: the cycle's errors grow with the diagonal of B. */
    private static final double MOST_TURN = Math.PI / 12;

    /** The widest sector that can be turned so that A + B is definite. */
    private static final double WIDEST = 1.5 * RIGHT + MOST_TURN;

    /** A row sum of more than this many times the median comes from a boundary condition. */
    private static final double BOUNDARY = 4;

    private static final double ROUNDING = 1e-10;
    private static final int SAMPLE = 1001;

    /** The sector, unless the diagonal alone rules out that any A + B is definite. */
    public static Optional<Sector> of(SystemMatrix realForm) {
        return realForm.derived(Sector.class, () -> of(ComplexRows.of(realForm)));
    }

    private static Optional<Sector> of(ComplexRows c) {
        int[] free =
                IntStream.range(0, c.size().length).filter(i -> !c.isPinned(i)).toArray();
        if (Arrays.stream(free).anyMatch(i -> c.size()[i] == 0)) {
            return Optional.empty();
        }
        double mean = StrictMath.atan2(
                Arrays.stream(free)
                        .mapToDouble(i -> c.imaginaryDiagonal()[i] / c.size()[i])
                        .sum(),
                Arrays.stream(free)
                        .mapToDouble(i -> c.realDiagonal()[i] / c.size()[i])
                        .sum());
        double[] phases =
                Vectors.of(free.length, k -> phase(c.realDiagonal()[free[k]], c.imaginaryDiagonal()[free[k]], mean));
        double from = Arrays.stream(phases).min().orElse(0);
        double to = Arrays.stream(phases).max().orElse(0);
        if (to - from >= WIDEST) {
            return Optional.empty();
        }
        double smooth = smoothPhase(c, free, mean);
        return Optional.of(around(mean, Math.min(from, smooth), Math.max(to, smooth)));
    }

    /** From −π to π, counted from another phase. */
    private static double phase(double real, double imaginary, double origin) {
        double phase = StrictMath.atan2(imaginary, real) - origin;
        return phase - 2 * Math.PI * Math.rint(phase / (2 * Math.PI));
    }

    /** The phase of the inner rows' sums, or zero if they vanish. */
    private static double smoothPhase(ComplexRows c, int[] free, double origin) {
        double[] sums = c.rowSums();
        IntToDoubleFunction share = i -> (Math.abs(sums[2 * i]) + Math.abs(sums[2 * i + 1])) / c.coupling()[i];
        double[] sample = IntStream.range(0, free.length == 0 ? 0 : SAMPLE)
                .mapToDouble(k -> share.applyAsDouble(free[(int) (Vectors.noise(k) * free.length)]))
                .sorted()
                .toArray();
        double real = 0;
        double imaginary = 0;
        double total = 0;
        for (int i : free) {
            if (share.applyAsDouble(i) <= BOUNDARY * sample[SAMPLE / 2]) {
                real += sums[2 * i];
                imaginary += sums[2 * i + 1];
                total += c.coupling()[i];
            }
        }
        return Math.abs(real) + Math.abs(imaginary) > ROUNDING * total ? phase(real, imaginary, origin) : 0;
    }

    /** The sector for phases that reach from and to these angles beside the mean of the diagonal. */
    private static Sector around(double mean, double from, double to) {
        double width = to - from;
        double axis = RIGHT * Math.floor((mean + (from + to) / 2) / RIGHT);
        // Parts that look semidefinite as they are given most likely are, also on vectors that were not tried.
        if (width > ROUNDING && mean + from >= axis - SLACK && mean + to <= axis + RIGHT + SLACK) {
            return mean - axis <= RIGHT / 2 ? new Sector(axis, 1, width) : new Sector(axis + RIGHT, -1, width);
        }
        int side = from + to >= 0 ? 1 : -1;
        // The roughest vectors lie a little beyond the diagonal, so a narrow sector leaves room for them.
        double inwards = Math.max(-width, Math.min((width - RIGHT) / 2, MOST_TURN));
        return new Sector(mean + (side > 0 ? from : to) + side * inwards, side, width);
    }

    /** Whether both parts seem semidefinite. */
    public boolean isQuadrant() {
        return width <= RIGHT + 2 * SLACK;
    }

    /** Whether the smooth vectors oppose the diagonal, as with waves that are hardly damped. */
    public boolean hasWaves() {
        return width >= WIDEST;
    }

    double cos() {
        return exact(StrictMath.cos(turn));
    }

    double sin() {
        return exact(StrictMath.sin(turn));
    }

    /** A multiple of a right angle must not mix the parts. */
    private static double exact(double value) {
        return Math.abs(value) < 1e-15 ? 0 : value;
    }

    /** A + B in terms of the user's matrix. */
    String sum() {
        return String.format(
                Locale.ROOT,
                "%.3g Re %s %.3g Im",
                cos() - side * sin(),
                sin() + side * cos() < 0 ? "-" : "+",
                Math.abs(sin() + side * cos()));
    }
}

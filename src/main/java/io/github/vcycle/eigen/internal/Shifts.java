package io.github.vcycle.eigen.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Places σ a little below the lowest eigenvalue. Then K − σ·M is definite, and its inverse sets the wanted pairs well
 * apart from the others.
 */
final class Shifts {
    /** As a share of the typical ratio of K to M: far above rounding, and below the eigenvalues of all but the finest meshes. */
    private static final double TINY = 1e-10;

    /** A shift that is this many spreads of the Ritz values below them is worth a new set-up. */
    private static final double FAR = 3;

    private Shifts() {}

    /** The least distance that keeps a shift clear of an eigenvalue. */
    static double clearance(Pencil pencil) {
        return TINY * pencil.magnitudes().typicalRatio();
    }

    /** Just below zero, so that K may be singular; or lower, if the diagonal or a probe shows a negative eigenvalue. */
    static double first(Pencil pencil) {
        CsrMatrix k = pencil.stiffness();
        Magnitudes sizes = pencil.magnitudes();
        double[] mass = sizes.massSums();
        // Rows that are far stiffer than the rest get more weight, lest the probe spend its steps on them.
        double[] weights = Vectors.of(
                k.rows(),
                i -> mass[i] == 0 ? 0 : Math.max(mass[i], sizes.stiffnessSums()[i] / (100 * sizes.typicalRatio())));
        double probed = Probe.lowest(k, weights, Vectors.of(k.rows(), i -> 1 + 0.1 * Global.noise(k, i)));
        double onDiagonal = IntStream.range(0, k.rows())
                .filter(i -> mass[i] > 0 && k.get(i, i) < 0)
                .mapToDouble(i -> k.get(i, i) / pencil.mass().get(i, i))
                .reduce(0, Math::min);
        return Math.min(-clearance(pencil), 1.5 * Math.min(probed, Global.min(k, onDiagonal)));
    }

    /** A shift below a Ritz value that has passed the present one, if any has. The values ascend. */
    static OptionalDouble lower(double shift, double[] ritz) {
        return ritz[0] > shift
                ? OptionalDouble.empty()
                : OptionalDouble.of(ritz[0] - Math.max(Math.abs(ritz[0]) / 2, shift - ritz[0]));
    }

    /** A shift nearer to the Ritz values, if they lie close together and far above the present one. */
    static OptionalDouble higher(Pencil pencil, double shift, double[] ritz) {
        double distance = ritz[0] - shift;
        double least = TINY * (pencil.magnitudes().leastRatio() + Math.abs(ritz[0]));
        double spread = Math.max(least, ritz[ritz.length - 1] - ritz[0]);
        return distance > FAR * spread
                ? OptionalDouble.of(ritz[0] - Math.max(spread, distance / 1000))
                : OptionalDouble.empty();
    }
}

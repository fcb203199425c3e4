package io.github.vcycle.eigen.internal;

import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The locally optimal block preconditioned conjugate gradient method (Knyazev 2001), a step at a time.
 *
 * <p>A pair that has converged is locked softly: it stays in the Rayleigh-Ritz step, but gets no new direction. The block
 * holds some guards beyond the wanted pairs, so that a cluster may reach past the last. The first guard must settle
 * too, since it is where an eigenvalue that was passed over would show.
 */
final class Lobpcg {
    private final Pencil pencil;
    private final Goal goal;
    private final SearchSpace space;

    /** As last measured, which for a locked pair may be some steps ago. */
    private final Residual[] residuals;

    private int[] active = {};
    private double[][] r = {};

    /** Starts from the given vectors, and from preconditioned noise for the rest of the block. */
    Lobpcg(Pencil pencil, Goal goal, double[][] start, BlockOperator preconditioner, double shift) {
        this.pencil = pencil;
        this.goal = goal;
        int width = (int) Math.min(width(goal.count()), pencil.magnitudes().withMass());
        space = new SearchSpace(pencil, width, shift);
        // The guards never come from the given vectors, which would hide an eigenvector that those all miss.
        double[][] given = Pairs.of(pencil, goal, Vectors.copies(start)).vectors();
        double[][] noise = pencil.noise(width - given.length);
        pencil.applyInPlace(pencil::applyMass, noise);
        pencil.applyInPlace(preconditioner, noise);
        space.advance(Tall.join(given, noise), active, 0);
        if (values().length < width) {
            // The preconditioner is nearly singular, or M is.
            space.advance(pencil.noise(width), active, 0);
        }
        residuals = new Residual[width];
        Arrays.fill(residuals, Residual.UNKNOWN);
        measure();
    }

    /** The wanted pairs and at least two guards, in whole batches. */
    static int width(int count) {
        return inBatches(count + 2 + count / 10);
    }

    private static int inBatches(int count) {
        return (count + Pencil.BATCH - 1) / Pencil.BATCH * Pencil.BATCH;
    }

    /** Takes one step, and tells how many directions it added. */
    int step(BlockOperator preconditioner) {
        int directions = active.length;
        pencil.applyInPlace(preconditioner, r);
        double least = IntStream.range(0, watched())
                .filter(j -> excess(j) > 1)
                .mapToDouble(j -> residuals[j].norm())
                .min()
                .orElse(0);
        space.advance(r, active, least / 100);
        r = new double[0][];
        measure();
        return directions;
    }

    /** Measures the open pairs, and as many guards as fill their last batch. Before the end, it measures all. */
    private void measure() {
        int[] open = IntStream.range(0, watched()).filter(j -> excess(j) > 1).toArray();
        IntStream guards = IntStream.range(goal.count(), values().length);
        measure(IntStream.concat(Arrays.stream(open), guards)
                .distinct()
                .limit(inBatches(open.length))
                .toArray());
        if (excess() <= 1 && open.length < watched()) {
            measure(IntStream.range(0, watched()).toArray());
        }
    }

    private void measure(int[] pairs) {
        space.giveBack(r);
        active = pairs;
        r = space.borrow(pairs.length);
        double[] lambda = Arrays.stream(pairs).mapToDouble(j -> values()[j]).toArray();
        Residual[] measured = pencil.residuals(lambda, Tall.select(space.vectors(), pairs), r);
        for (int k = 0; k < pairs.length; k++) {
            residuals[pairs[k]] = measured[k];
        }
    }

    /** The wanted pairs and the first guard. */
    private int watched() {
        return Math.min(goal.count() + 1, values().length);
    }

    private double target(int pair) {
        return pair < goal.count()
                ? goal.tolerance() * Pairs.scale(Arrays.copyOf(values(), goal.count()))
                : Math.max(1e-3, goal.tolerance()) * Pairs.scale(Arrays.copyOf(values(), pair + 1));
    }

    private double excess(int pair) {
        return residuals[pair].excess(target(pair));
    }

    /** The largest {@link Residual#excess}. At 1 or less, the method has converged. */
    double excess() {
        return IntStream.range(0, watched()).mapToDouble(this::excess).max().orElse(0);
    }

    /** The digits that the pairs have yet to gain, all together. */
    double digitsLeft() {
        return IntStream.range(0, watched())
                .mapToDouble(j -> StrictMath.log10(Math.max(1, excess(j))))
                .sum();
    }

    /** Whether every residual is within its target, or within so many times its rounding error. */
    boolean isWithin(double roundings) {
        return IntStream.range(0, watched())
                .allMatch(j -> residuals[j].norm() <= Math.max(target(j), roundings * residuals[j].rounding()));
    }

    /** Whether all residuals are acceptable, with those of the locked pairs measured again if they seem so. */
    boolean isAcceptable() {
        if (isWithin(Residual.MOST_ROUNDINGS)) {
            measure(IntStream.range(0, watched()).toArray());
        }
        return isWithin(Residual.MOST_ROUNDINGS);
    }

    /** The Ritz values of the whole block, ascending. */
    double[] values() {
        return space.values();
    }

    /** The wanted pairs, with their residuals as last measured. The next step overwrites their vectors. */
    Pairs pairs() {
        int count = Math.min(goal.count(), values().length);
        return new Pairs(
                Arrays.copyOf(values(), count), Tall.range(space.vectors(), 0, count), Arrays.copyOf(residuals, count));
    }
}

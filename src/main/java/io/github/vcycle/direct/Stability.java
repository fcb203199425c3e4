package io.github.vcycle.direct;

/**
 * What an elimination has seen of its own accuracy, in the scaled matrix, whose entries are near 1. The factors are
 * exact for a matrix that differs from it by about ε times the growth (Wilkinson 1961). Each part of the tree fills in
 * one of these, and they are added in the order of the parts.
 */
final class Stability {
    /** One step under the usual threshold can make entries of 10⁴; beyond that, growth is building on itself. */
    private static final double MAX_GROWTH = 2e4;

    /** Beyond this much work, another attempt costs more than refinement, which mends the loss of half the digits. */
    private static final double COSTLY_WORK = 1e8;

    private static final double MAX_COSTLY_GROWTH = 1e8;

    /** The doubt pairs the worst growth with the worst noise, which in a large matrix seldom meet. */
    private static final double MAX_COSTLY_DOUBT = 1000;

    /** The strictest pivoting leaves about this much growth. */
    private static final double USUAL_GROWTH = 30;

    /** The factor by which a pivot must stand off from its noise, on either side, for the rank to be clear. */
    private static final double GAP = 10;

    /** A few null vectors may be long by nature, as a slender body's rotations are, and are cheap to project out. */
    private static final int FEW_ZEROS = 6;

    /** The factor by which a solution may be longer than the shortest, with a few zero pivots and with many. */
    private static final double FEW_STRETCH = 1e4;

    private static final double MANY_STRETCH = 5;

    private double growth = 1;
    private double multiplier;

    /** The largest ratio of a pivot's noise to the pivot, and the sum of these ratios. */
    private double worstNoise;

    private double totalNoise;

    /** The largest entry that was taken for zero although it was near its noise. */
    private double dropped;

    private double nullLengthSquared;
    private int zeros;
    private int perturbed;
    private boolean cramped;

    /** Notes a pivot, by the largest entry of its update and of its multipliers, and its noise over its size. */
    void pivot(double update, double largestMultiplier, double relativeNoise) {
        growth = Math.max(growth, update);
        multiplier = largestMultiplier > multiplier ? largestMultiplier : multiplier;
        worstNoise = relativeNoise > worstNoise ? relativeNoise : worstNoise;
        totalNoise += relativeNoise;
    }

    /** Notes a zero pivot, by the largest entry that is lost with it, its noise, and its null vector's squared norm. */
    void zero(double largest, double noise, double lengthSquared) {
        zeros++;
        dropped = GAP * largest <= noise ? dropped : Math.max(dropped, largest);
        nullLengthSquared += lengthSquared;
    }

    void perturb() {
        perturbed++;
    }

    /** Notes that a front had to take unstable pivots, since it could delay no more. */
    void cramp() {
        cramped = true;
    }

    void add(Stability other) {
        growth = Math.max(growth, other.growth);
        multiplier = Math.max(multiplier, other.multiplier);
        worstNoise = Math.max(worstNoise, other.worstNoise);
        totalNoise += other.totalNoise;
        dropped = Math.max(dropped, other.dropped);
        nullLengthSquared += other.nullLengthSquared;
        zeros += other.zeros;
        perturbed += other.perturbed;
        cramped |= other.cramped;
    }

    double growth() {
        return growth;
    }

    int perturbed() {
        return perturbed;
    }

    /** About ‖A⁻¹‖₂·‖A − L·D·U‖₂ or more, since A⁻¹ = Σ z·yᵀ/d over the pivots d. */
    double relativeError() {
        return perturbed > 0 ? Double.POSITIVE_INFINITY : growth * totalNoise;
    }

    /** Whether the least singular value of the part that was kept is far above rounding and all that was dropped. */
    boolean rankIsClear() {
        return perturbed == 0 && doubt() <= 1;
    }

    /**
     * How far the factors fall short; up to 1 they are good. They may have lost digits to growth, blurred the rank, or
     * kept nearly dependent columns, which makes null vectors and solutions long.
     */
    double shortfall(int unknowns, double work) {
        boolean costly = work >= COSTLY_WORK;
        double excess = growth / (costly ? MAX_COSTLY_GROWTH : MAX_GROWTH);
        double stretch = Math.sqrt(nullLengthSquared / Math.max(1, unknowns));
        double worst = Math.max(excess, stretch / (zeros <= FEW_ZEROS ? FEW_STRETCH : MANY_STRETCH));
        double shortfall = Math.max(worst, costly && zeros == 0 ? doubt() / MAX_COSTLY_DOUBT : doubt());
        return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : shortfall;
    }

    /**
     * Whether pivoting with this threshold can do better. It cannot if it would take the same pivots or find no room
     * for its delays, nor if the factors are stable and the matrix is merely ill-conditioned.
     */
    boolean mayGainFrom(double threshold, boolean symmetric) {
        // The noise of an unsymmetric pivot is overestimated where y and z hardly overlap, as in a triangular matrix.
        boolean singular = zeros > 0 || (growth * worstNoise > 1 && (symmetric || multiplier > USUAL_GROWTH));
        return !cramped && threshold * multiplier > 1 && (singular || !(growth <= USUAL_GROWTH));
    }

    private double doubt() {
        return GAP * worstNoise * Math.max(growth, dropped / PivotNoise.ROUNDING);
    }
}

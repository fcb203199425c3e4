package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import java.util.Optional;

/**
 * Small, compact aggregates, which interpolate well without smoothing: squares of four and cubes of eight on a grid.
 * The first free node takes its free neighbours, and then the nodes that lean on two or more of those. Aggregates stay
 * inside a block of rows.
 *
 * <p>The aggregates are ours. Piecewise constants have up to twice the energy of the smooth error that they stand for, so
 * their correction is multiplied by a factor, as in Braess (1995).
 */
public final class CompactAggregates {
    /** A seed takes a neighbour whose link is at least this fraction of its strongest, … */
    private static final double STRONG = 0.2;
    /** … unless the neighbour's diagonal is this many times larger: a soft node must not tie two stiff ones. */
    private static final double STIFFER = 2;
    /** The share of its diagonal that a node's links must reach: two of six are enough, two of eight are not. */
    private static final double LEANS = 0.26;
    /** A node that is left over stays alone rather than join through less than this share of its diagonal. */
    private static final double LOOSE = 0.05;

    /** Smaller aggregates, as along the lines of an anisotropic problem, leave too much for the next level. */
    private static final double LEAST_MEAN_SIZE = 3;

    /** The label of a row that depends on nothing, and so belongs to no aggregate. */
    private static final int APART = Integer.MAX_VALUE;

    private static final int MAX_DIMENSION = 3;
    private static final int MAX_SIZE = 32;

    private final CsrMatrix a;
    private final int from;
    private final int to;

    private final double[] diagonal;
    /** A node's aggregate, counted from 1 in each block. A free node has 0, or minus the last aggregate that reached it. */
    private final int[] label;
    /** How strongly a free node is linked to the last aggregate that reached it. */
    private final double[] link;

    private final int[] members = new int[MAX_SIZE];
    private int count;

    private CompactAggregates(CsrMatrix a, int from, int to, int[] label, double[] diagonal) {
        this.a = a;
        this.from = from;
        this.to = to;
        this.label = label;
        this.diagonal = diagonal;
        link = new double[to - from];
    }

    /** The unsmoothed transfer to the level's aggregates, unless they are too small. The links have a row for each node. */
    public static Optional<Transfer> transfer(
            LevelInfo level, CsrMatrix links, double overCorrection, Coarsening next) {
        CsrMatrix a = level.matrix();
        int size = level.blockSize();
        AggregateLabels aggregates = of(links, size == 1 ? level.sharedDiagonal() : links.diagonal());
        if (Global.sum(a, aggregates.members()) < LEAST_MEAN_SIZE * Global.sum(a, aggregates.count())) {
            return Optional.empty();
        }
        String remark = "a rough interpolation, which is quick to set up, over-corrected by " + overCorrection;
        if (!Global.isDistributed(a)) {
            return Optional.of(new PiecewiseConstantTransfer(
                    aggregates.piecewiseConstant(size, blocks(links)),
                    next,
                    size,
                    overCorrection,
                    Optional.of(remark)));
        }
        return Optional.of(new AlgebraicTransfer(
                aggregates.indicator(size, false),
                next,
                Optional.empty(),
                size,
                new double[0][],
                overCorrection,
                Optional.of(remark)));
    }

    private static Blocks blocks(CsrMatrix a) {
        return Blocks.subdomains(a.rows(), a.nonzeros());
    }

    public static AggregateLabels of(CsrMatrix a, double[] diagonal) {
        Blocks blocks = blocks(a);
        int[] label = new int[a.columns()];

        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                label[i] = Double.isFinite(Dominance.diagonalUnlessDominant(a, i)) ? 0 : APART;
            }
        });
        int[] before = new int[blocks.count() + 1];
        blocks.forEach((from, to) ->
                before[blocks.blockOf(from) + 1] = new CompactAggregates(a, from, to, label, diagonal).cover());
        int total = RowAssembly.accumulate(before);
        blocks.forEach((from, to) -> {
            int offset = before[blocks.blockOf(from)] - 1;
            for (int i = from; i < to; i++) {
                label[i] = label[i] == APART ? -1 : label[i] + offset;
            }
        });
        return new AggregateLabels(a.rows(), label, Halos.of(a).ownership().newSpace(total));
    }

    /** Returns the number of aggregates in the block. */
    private int cover() {
        WarmUp.inPieces(from, to, (first, last) -> {
            for (int i = first; i < last; i++) {
                if (label[i] <= 0) {
                    grow(i);
                }
            }
        });
        for (int i = from; i < to; i++) {
            if (label[i] <= 0) {
                label[i] = nearestAggregate(i);
            }
        }
        return count;
    }

    private void grow(int seed) {
        double sign = -Math.signum(diagonal[seed]);
        int size = seedWithNeighbours(seed, sign);
        if (size == 1) {
            return;
        }
        count++;
        for (int m = 0; m != size; m++) {
            label[members[m]] = count;
        }
        // A corner with n free neighbours spans a box of 2ⁿ nodes.
        int full = 1 << Math.min(size - 1, MAX_DIMENSION);
        for (int m = 1; m < size && size < full; m++) {
            size = takeLeaning(members[m], sign, size, full);
        }
    }

    /** Adds to the newest aggregate the neighbours of its member i that lean on it, and returns its new size. */
    private int takeLeaning(int i, double sign, int before, int full) {
        int size = before;
        for (int k = a.start(i), end = a.end(i); k != end && size < full; k++) {
            int j = a.column(k);
            if (isFree(j) && leansOn(count, j, sign * a.value(k))) {
                label[j] = count;
                members[size++] = j;
            }
        }
        return size;
    }

    private int seedWithNeighbours(int seed, double sign) {
        double strongest = Double.MIN_NORMAL;
        for (int k = a.start(seed), end = a.end(seed); k != end; k++) {
            strongest = sign * a.value(k) > strongest ? sign * a.value(k) : strongest;
        }
        double stiffest = STIFFER * Math.abs(diagonal[seed]);
        members[0] = seed;
        int size = 1;
        for (int k = a.start(seed), end = a.end(seed); k < end && size < MAX_SIZE; k++) {
            int j = a.column(k);
            if (isFree(j) && sign * a.value(k) >= STRONG * strongest && Math.abs(diagonal[j]) <= stiffest) {
                members[size++] = j;
            }
        }
        return size;
    }

    /** Notes one more link from the aggregate to node j, and returns whether j should now join. */
    private boolean leansOn(int aggregate, int j, double strength) {
        boolean again = label[j] == -aggregate;
        label[j] = -aggregate;
        link[j - from] = again ? link[j - from] + strength : strength;
        return again && link[j - from] >= LEANS * Math.abs(diagonal[j]);
    }

    /** The aggregate of the strongest neighbour that has one, or else a new aggregate. */
    private int nearestAggregate(int i) {
        double sign = -Math.signum(diagonal[i]);
        double strongest = LOOSE * Math.abs(diagonal[i]);
        int aggregate = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            int j = a.column(k);
            if (j >= from && j < to && label[j] > 0 && label[j] != APART && sign * a.value(k) > strongest) {
                strongest = sign * a.value(k);
                aggregate = label[j];
            }
        }
        return aggregate > 0 ? aggregate : ++count;
    }

    private boolean isFree(int j) {
        return j >= from && j < to && label[j] <= 0;
    }
}

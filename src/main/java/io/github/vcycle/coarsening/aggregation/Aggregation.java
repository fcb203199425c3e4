package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.FillBudget;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Smoothed aggregation: cluster the nodes, fit the near-null space on each cluster, and smooth the result. Without a
 * near-null space it is the constant in each kind of unknown. Immutable; each option gives a copy.
 */
public final class Aggregation implements Coarsening {
    private static final double[][] CONSTANTS = {};
    private static final double NO_CELLS = 0;
    /** Above this threshold a node has few strong neighbours, and aggregates follow lines. */
    private static final double FOLLOWS_LINES = 0.5;
    /** Smaller cells, as along the lines of an anisotropic problem, leave too much for the next level. */
    private static final double LEAST_CELL_SIZE = 3;

    private final double theta;
    private final int blockSize;
    private final double[][] modes;
    private final boolean smoothed;
    /** That of the cells, or {@link #NO_CELLS}. */
    private final double overCorrection;

    private Aggregation(double theta, int blockSize, double[][] modes, boolean smoothed, double overCorrection) {
        this.overCorrection = overCorrection;
        this.smoothed = smoothed;
        this.theta = theta;
        this.blockSize = blockSize;
        this.modes = modes;
    }

    /** {@return aggregation of single unknowns, with θ = 0.25 and the constant as near-null space} */
    public static Aggregation defaults() {
        return new Aggregation(0.25, 1, CONSTANTS, true, NO_CELLS);
    }

    /** {@return a copy with this threshold θ of the {@link StrengthGraph}} */
    public Aggregation strength(double theta) {
        return new Aggregation(
                Require.fraction("the strength threshold", theta), blockSize, modes, smoothed, overCorrection);
    }

    /** {@return a copy for this many interleaved unknowns at each node, which stay together} */
    public Aggregation blockSize(int blockSize) {
        return new Aggregation(theta, Require.atLeast("the block size", blockSize, 1), modes, smoothed, overCorrection);
    }

    /** {@return the number of unknowns at each node} */
    public int blockSize() {
        return blockSize;
    }

    /** {@return a copy whose coarse levels can represent these vectors, on which A is nearly zero} */
    public Aggregation nearNullSpace(double[]... vectors) {
        Require.atLeast("the number of near-null vectors", vectors.length, 1);
        return new Aggregation(
                theta,
                blockSize,
                Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new),
                smoothed,
                overCorrection);
    }

    /** {@return a copy of the near-null vectors; none if they are the constants} */
    public double[][] nearNullVectors() {
        return Arrays.stream(modes).map(double[]::clone).toArray(double[][]::new);
    }

    /** {@return a copy for elasticity on nodes at these coordinates} See {@link RigidBodyModes#of}. */
    public Aggregation coordinates(double[]... coordinates) {
        return new Aggregation(theta, coordinates.length, RigidBodyModes.of(coordinates), smoothed, overCorrection);
    }

    /** {@return a copy that interpolates with the tentative T itself} It is less accurate, but keeps an M-matrix one. */
    public Aggregation unsmoothed() {
        return new Aggregation(theta, blockSize, modes, false, overCorrection);
    }

    /**
     * {@return a copy whose first level is small cells, interpolated without smoothing and over-corrected} That makes
     * the set-up much cheaper and suits a Krylov method. It has no effect with a near-null space, or on a matrix that
     * does not fall into compact cells.
     *
     * @param overCorrection see {@link Transfer#overCorrection}; 1.5 suits a Laplacian
     */
    public Aggregation cellsFirst(double overCorrection) {
        return new Aggregation(
                theta, blockSize, modes, smoothed, Require.inside("the over-correction", overCorrection, 0, 2));
    }

    @Override
    public void requireFits(CsrMatrix a) {
        Unknowns.requireWholeNodes(a, blockSize);
        for (int c = 0; c < modes.length; c++) {
            Require.vector(a.halo().ranks(), "near-null vector " + (c + 1), modes[c], a.rows());
        }
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        requireFits(a);
        if (modes.length > 0) {
            return fitModes(a, FillBudget.of(a, 1.5 * Math.max(1, (double) modes.length / blockSize), 0.7));
        }
        Coarsening smoothing = level -> fitConstants(level, FillBudget.of(level, 0.9, 0.7), false);
        if (overCorrection != NO_CELLS) {
            Aggregates cells = Cells.of(blockSize == 1 ? a : NodeGraph.links(a, blockSize));
            Ranks ranks = a.halo().ranks();
            if (ranks.sum(cells.members()) >= LEAST_CELL_SIZE * ranks.sum(cells.count())) {
                return new OverCorrected(cells.indicator(blockSize, false), overCorrection, smoothing);
            }
        }
        return smoothing.coarsen(a);
    }

    /**
     * Coarsening along lines leaves a level that resembles a beam across them, a problem of fourth order, which needs
     * an interpolation that is smoothed twice.
     */
    private Transfer fitConstants(CsrMatrix a, FillBudget budget, boolean afterLines) {
        CsrMatrix scalar = blockSize == 1 ? a : Unknowns.decoupled(a, Unknowns.interleaved(a, blockSize));
        StrengthGraph strength = StrengthGraph.of(scalar, theta);
        Aggregates aggregates = Aggregates.of(blockSize == 1 ? strength : NodeGraph.of(scalar, blockSize, theta));
        CsrMatrix p = smoothed
                ? ProlongatorSmoothing.ofConstants(strength, aggregates.labels(a, blockSize))
                : aggregates.indicator(blockSize, false);
        if (smoothed && afterLines) {
            p = ProlongatorSmoothing.again(strength, p);
        }
        // Coarse stencils are wider and their couplings less even, so the threshold falls.
        boolean lines = theta > FOLLOWS_LINES;
        Coarsening next = coarse -> strength(theta * (lines ? 0.85 : 0.5)).fitConstants(coarse, budget.next(), lines);
        return Transfer.of(budget.allows(a, p) ? p : aggregates.indicator(blockSize, false), next);
    }

    private Transfer fitModes(CsrMatrix a, FillBudget budget) {
        double[][] b = new double[modes.length][];
        for (int c = 0; c < b.length; c++) {
            b[c] = Vectors.scaled(Vectors.normaliser(a.halo().ranks().max(Vectors.maxAbs(modes[c]))), modes[c]);
        }
        // Large aggregates pay for the many coarse unknowns, so fewer links count as weak.
        Tentative tentative = Tentative.of(Aggregates.of(NodeGraph.of(a, blockSize, 0.4 * theta)), blockSize, b);
        CsrMatrix p = smoothed ? ProlongatorSmoothing.ofModes(a, tentative.interpolation()) : tentative.interpolation();
        double[][] coarseModes = tentative.coarseModes();
        Coarsening next =
                coarse -> new Aggregation(theta, coarseModes.length, adopted(coarse, coarseModes), smoothed, NO_CELLS)
                        .fitModes(coarse, budget.next());
        return Transfer.of(budget.allows(a, p) ? p : tentative.interpolation(), next);
    }

    private static double[][] adopted(CsrMatrix a, double[][] vectors) {
        return Arrays.stream(vectors).map(a.halo()::adopt).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return "aggregation";
    }
}

package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.AlgebraicTransfer;
import io.github.vcycle.coarsening.internal.BlockTransfer;
import io.github.vcycle.coarsening.internal.CompactAggregates;
import io.github.vcycle.coarsening.internal.FillBudget;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Settings;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Smoothed aggregation (Vaněk, Mandel and Brezina 1996): find the strong links between nodes, cluster the nodes, fit the
 * near-null space on each cluster, and smooth the result. Without a near-null space it is the constant in each kind of
 * unknown. With one, on nodes of several unknowns, the last stage minimises the energy of P on a sparse pattern (Mandel,
 * Brezina and Vaněk 1999) unless another is named. Immutable; each option gives a copy.
 */
public final class Aggregation implements Coarsening.Informed {
    private static final double[][] CONSTANTS = {};
    private static final double SMOOTHED = 0;
    private static final Function<StrengthGraph, Aggregates> GREEDY = Aggregates::of;
    private static final BiFunction<LevelInfo, Aggregates, Tentative> QR = Tentative::fit;
    private static final String UNSMOOTHED = "P is left unsmoothed, since ";
    private static final String FILL = "the next matrix would fill in";

    private double theta = 0.25;
    private Strength measure = Strength.SIZE;
    private @Nullable BiFunction<LevelInfo, Double, StrengthGraph> strength;
    private Function<StrengthGraph, Aggregates> aggregate = GREEDY;
    private BiFunction<LevelInfo, Aggregates, Tentative> fit = QR;
    private @Nullable ProlongatorSmoothing smoothing;
    private int blockSize = 1;
    private double[][] modes = CONSTANTS;
    private double overCorrection = SMOOTHED;
    private @Nullable Aggregation below;
    private @Nullable FillBudget inherited;

    private Aggregation() {}

    private Aggregation with(Consumer<Aggregation> change) {
        Aggregation copy = new Aggregation();
        copy.theta = theta;
        copy.measure = measure;
        copy.strength = strength;
        copy.aggregate = aggregate;
        copy.fit = fit;
        copy.smoothing = smoothing;
        copy.blockSize = blockSize;
        copy.modes = modes;
        copy.overCorrection = overCorrection;
        copy.below = below;
        copy.inherited = inherited;
        change.accept(copy);
        return copy;
    }

    /** {@return aggregation with θ = 0.25, greedy aggregates and one Jacobi step, or least energy for a solid} */
    public static Aggregation defaults() {
        return new Aggregation();
    }

    @Override
    public Transfer coarsen(LevelInfo given) {
        LevelInfo level = describe(given);
        Optional<Transfer> unsmoothed =
                overCorrection == SMOOTHED || level.hasNearNullSpace() ? Optional.empty() : inCompactAggregates(level);
        boolean solid = smoothing == null && level.hasNearNullSpace() && level.blockSize() > 1;
        return unsmoothed.orElseGet(() -> solid
                ? inBlocks(level)
                : smoothedAggregation(level, Objects.requireNonNullElse(smoothing, ProlongatorSmoothing.JACOBI)));
    }

    private Optional<Transfer> inCompactAggregates(LevelInfo level) {
        CsrMatrix links = level.blockSize() == 1 ? level.matrix() : NodeGraph.links(level.matrix(), level.blockSize());
        return CompactAggregates.transfer(level, links, overCorrection, forCoarseLevels());
    }

    private Transfer inBlocks(LevelInfo level) {
        BlockMatrix a = BlockMatrix.of(level.matrix(), level.blockSize(), level.blockSize());
        boolean staged = strength != null || !aggregate.equals(GREEDY) || !fit.equals(QR);
        Optional<Transfer> corners = staged ? Optional.empty() : LinearSpace.transfer(level, a, forCoarseLevels());
        return corners.orElseGet(() -> minimisingEnergy(level, a));
    }

    private Transfer minimisingEnergy(LevelInfo level, BlockMatrix a) {
        StrengthGraph graph = strength != null ? strength.apply(level, theta) : NodeGraph.of(level, a, theta);
        Tentative tentative = fit.apply(level, aggregate.apply(graph));
        double[][] coarseModes = tentative.coarseNearNullSpace();
        if (coarseModes.length != tentative.coarseBlockSize()) {
            // A fit of the user's own, without the square blocks of B_c that the constraint is written in.
            return smoothedAggregation(level, ProlongatorSmoothing.JACOBI);
        }
        BlockMatrix start = InterpolationPattern.widened(a, tentative);

        FillBudget budget = inherited != null ? inherited : budget(level, tentative);
        Aggregation next = next(level).with(copy -> copy.inherited = budget.next());
        if (!budget.inBlocksOf(start.width()).allows(a.graph(), start.graph())) {
            BlockMatrix t = BlockMatrix.of(tentative.interpolation(), start.height(), start.width());
            return BlockTransfer.of(level, a, t, next, coarseModes, Optional.of(UNSMOOTHED + FILL));
        }
        BlockMatrix p = EnergyMinimisation.minimise(level.matrix(), a, start, coarseModes);
        return BlockTransfer.of(level, a, p, next, coarseModes, Optional.empty());
    }

    private Transfer smoothedAggregation(LevelInfo level, ProlongatorSmoothing smoothing) {
        StrengthGraph graph = strength != null ? strength.apply(level, theta) : NodeGraph.of(level, theta, measure);
        Aggregates aggregates = aggregate.apply(graph);
        Tentative tentative = fit.apply(level, aggregates);
        CsrMatrix p = smoothing.smooth(level, graph, tentative.interpolation());

        FillBudget budget = inherited != null ? inherited : budget(level, tentative);
        boolean affordable = budget.allows(level.matrix(), p);
        return new AlgebraicTransfer(
                affordable ? p : tentative.interpolation(),
                next(level).with(next -> {
                    next.inherited = budget.next();
                    // The nodes of the next level then come from the vectors, and are no reason to change the method.
                    next.smoothing = next.smoothing == null && level.hasNearNullSpace() ? smoothing : next.smoothing;
                }),
                Optional.empty(),
                tentative.coarseBlockSize(),
                tentative.coarseNearNullSpace(),
                1,
                remark(p == tentative.interpolation(), affordable));
    }

    private Optional<String> remark(boolean unchanged, boolean affordable) {
        String why = unchanged ? "convection dominates" : FILL;
        return Optional.of(UNSMOOTHED + why)
                .filter(text -> smoothing != ProlongatorSmoothing.NONE && (unchanged || !affordable));
    }

    private static FillBudget budget(LevelInfo level, Tentative tentative) {
        double growth = Math.max(1, (double) tentative.coarseBlockSize() / level.blockSize());
        return FillBudget.of(level.matrix(), level.hasNearNullSpace() ? 1.5 * growth : 0.9, 0.7);
    }

    /** Coarse stencils are wider and their couplings less uniform, so the threshold for constants falls. */
    private Aggregation next(LevelInfo level) {
        return (below != null ? below : strength(level.hasNearNullSpace() ? theta : theta / 2)).forCoarseLevels();
    }

    /** Without the options that are about the finest level. */
    private Aggregation forCoarseLevels() {
        return with(next -> {
            next.blockSize = 1;
            next.modes = CONSTANTS;
            next.overCorrection = SMOOTHED;
        });
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        return coarsen(LevelInfo.of(a));
    }

    /** {@return a copy with this threshold θ of the {@link StrengthGraph}} */
    public Aggregation strength(double theta) {
        return with(copy -> copy.theta = Require.fraction("the strength threshold", theta));
    }

    /** {@return a copy with this measure of strength} Nodes of several unknowns are always linked by the size of their blocks. */
    public Aggregation measure(Strength measure) {
        return with(copy -> copy.measure = Objects.requireNonNull(measure));
    }

    /** {@return a copy whose first stage is this: from a level and θ, the strong links between its nodes} */
    public Aggregation strengthGraph(BiFunction<LevelInfo, Double, StrengthGraph> stage) {
        return with(copy -> copy.strength = Objects.requireNonNull(stage));
    }

    /** {@return a copy whose second stage is this, in place of {@link Aggregates#of(StrengthGraph)}} */
    public Aggregation aggregates(Function<StrengthGraph, Aggregates> stage) {
        return with(copy -> copy.aggregate = Objects.requireNonNull(stage));
    }

    /** {@return a copy whose third stage is this, in place of {@link Tentative#fit}} */
    public Aggregation fit(BiFunction<LevelInfo, Aggregates, Tentative> stage) {
        return with(copy -> copy.fit = Objects.requireNonNull(stage));
    }

    /** {@return a copy whose last stage is this} */
    public Aggregation smoothing(ProlongatorSmoothing stage) {
        return with(copy -> copy.smoothing = Objects.requireNonNull(stage));
    }

    /** {@return a copy that interpolates with the tentative T itself} It is less accurate, but keeps an M-matrix one. */
    public Aggregation unsmoothed() {
        return smoothing(ProlongatorSmoothing.NONE);
    }

    /**
     * {@return a copy for anisotropy, with θ = 0.75 and falling slowly, so that aggregates follow lines} Ours. That
     * leaves levels that resemble a beam across the lines, a problem of fourth order, so their P is smoothed twice.
     */
    public Aggregation alongLines() {
        double[] thetas =
                DoubleStream.iterate(0.75, value -> 0.85 * value).limit(4).toArray();
        Aggregation levels = strength(thetas[3] / 2);
        for (int depth = 3; depth >= 0; depth--) {
            Aggregation rest = levels;
            levels = (depth == 0 ? this : smoothing(ProlongatorSmoothing.JACOBI_TWICE))
                    .strength(thetas[depth])
                    .with(copy -> copy.below = rest);
        }
        return levels;
    }

    /**
     * {@return a copy whose first level is small aggregates, interpolated without smoothing and over-corrected} That makes
     * the set-up much cheaper and suits a Krylov method. It has no effect with a near-null space, or on a matrix that
     * does not fall into compact aggregates.
     *
     * @param overCorrection see {@link Transfer#overCorrection}; 1.5 suits a Laplacian
     */
    public Aggregation cellsFirst(double overCorrection) {
        return with(copy -> copy.overCorrection = Require.inside("the over-correction", overCorrection, 0, 2));
    }

    /** {@return a copy for this many interleaved unknowns at each node, which stay together} */
    public Aggregation blockSize(int blockSize) {
        return with(copy -> copy.blockSize = Require.atLeast("the block size", blockSize, 1));
    }

    /** {@return the number of unknowns at each node} With 1, that of the level is taken. */
    public int blockSize() {
        return blockSize;
    }

    /** {@return a copy whose coarse levels can represent these vectors, on which A is nearly zero} */
    public Aggregation nearNullSpace(double[]... vectors) {
        Require.atLeast("the number of near-null vectors", vectors.length, 1);
        return with(copy -> copy.modes = Vectors.copies(vectors));
    }

    /** {@return a copy of the near-null vectors; none if they are left to the level} */
    public double[][] nearNullVectors() {
        return Vectors.copies(modes);
    }

    /** {@return a copy for elasticity on nodes at these coordinates} See {@link RigidBodyModes#of}. */
    public Aggregation coordinates(double[]... coordinates) {
        return nearNullSpace(RigidBodyModes.of(coordinates)).blockSize(coordinates.length);
    }

    @Override
    public void requireFits(CsrMatrix a) {
        describe(LevelInfo.of(a));
    }

    @Override
    public LevelInfo describe(LevelInfo finest) {
        LevelInfo blocked = blockSize == 1 ? finest : finest.blockSize(blockSize);
        return modes.length == 0 || finest.hasNearNullSpace() ? blocked : blocked.nearNullSpace(modes);
    }

    @Override
    public boolean allowsChangeOfVariables() {
        return modes.length == 0;
    }

    @Override
    public Map<String, String> settings() {
        int steps = smoothing == null
                ? -1
                : List.of(ProlongatorSmoothing.NONE, ProlongatorSmoothing.JACOBI, ProlongatorSmoothing.JACOBI_TWICE)
                        .indexOf(smoothing);
        boolean staged = strength != null || !aggregate.equals(GREEDY) || !fit.equals(QR);
        boolean levelsDiffer = below != null && (below.measure != measure || smoothing != null);
        if (staged || levelsDiffer || modes.length > 0 || (smoothing != null && steps < 0)) {
            return Map.of();
        }
        return new Settings()
                .with("strength", theta)
                .with("measure", measure)
                .unless(false, "along lines", below != null)
                .unless(-1, "smoothing steps", steps)
                .unless(SMOOTHED, "unsmoothed first level, over-corrected by", overCorrection)
                .unless(1, "block size", blockSize)
                .toMap();
    }

    @Override
    public String toString() {
        return "aggregation";
    }
}

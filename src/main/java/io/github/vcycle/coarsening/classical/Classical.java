package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.CompactAggregates;
import io.github.vcycle.coarsening.internal.FillBudget;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Settings;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Classical AMG (Ruge and Stüben 1987): strength graph, C/F splitting, interpolation. Immutable; each option gives a
 * copy.
 */
public final class Classical implements Coarsening {
    private static final double NO_AGGREGATES = 0;

    private double theta = 0.25;
    private Strength measure = Strength.SIZE;
    private Splitter splitter = Splitter.HMIS;
    private Interpolation interpolation = Interpolation.EXTENDED;
    private Truncation truncation = new Truncation(4, 0.3);
    private Restriction restriction = Restriction.TRANSPOSE;
    private int blockSize = 1;
    private double overCorrection = NO_AGGREGATES;

    private Classical() {}

    private Classical with(Consumer<Classical> change) {
        Classical copy = new Classical();
        copy.theta = theta;
        copy.measure = measure;
        copy.splitter = splitter;
        copy.interpolation = interpolation;
        copy.truncation = truncation;
        copy.restriction = restriction;
        copy.blockSize = blockSize;
        copy.overCorrection = overCorrection;
        change.accept(copy);
        return copy;
    }

    /** {@return θ = 0.25, HMIS, and extended+i interpolation cut to four weights of at least 0.3 of the largest} */
    public static Classical defaults() {
        return new Classical();
    }

    /** {@return a copy with this threshold θ of the {@link StrengthGraph}} */
    public Classical strength(double theta) {
        return with(copy -> copy.theta = Require.fraction("the strength threshold", theta));
    }

    /** {@return a copy with this measure of strength} */
    public Classical measure(Strength measure) {
        return with(copy -> copy.measure = Objects.requireNonNull(measure));
    }

    /** {@return a copy with this restriction} */
    public Classical restriction(Restriction restriction) {
        return with(copy -> copy.restriction = Objects.requireNonNull(restriction));
    }

    @Override
    public boolean keepsSymmetry() {
        return restriction == Restriction.TRANSPOSE;
    }

    /** {@return a copy with this way to choose the C points} */
    public Classical splitter(Splitter splitter) {
        return with(copy -> copy.splitter = splitter);
    }

    /** {@return a copy with this formula for the weights} */
    public Classical interpolation(Interpolation interpolation) {
        return with(copy -> copy.interpolation = interpolation);
    }

    /**
     * {@return a copy with this thinning of the weights} Unless it is {@link Truncation#NONE}, a level whose coarse
     * matrix would fill in, as on a graph with hubs, keeps fewer still.
     */
    public Classical truncation(Truncation truncation) {
        return with(copy -> copy.truncation = truncation);
    }

    /** {@return the thinning of the weights} */
    public Truncation truncation() {
        return truncation;
    }

    /** {@return a copy for this many interleaved unknowns at each node, each kind of which is coarsened on its own} */
    public Classical blockSize(int blockSize) {
        return with(copy -> copy.blockSize = Require.atLeast("the block size", blockSize, 1));
    }

    /** {@return the number of unknowns at each node} */
    public int blockSize() {
        return blockSize;
    }

    /**
     * {@return a copy whose first level is small aggregates, interpolated without smoothing and over-corrected, if
     * single unknowns fall into such} That suits mild convection, whose coarser levels need a splitting, since convection dominates there.
     */
    public Classical aggregatesFirst(double overCorrection) {
        return with(copy -> copy.overCorrection = Require.inside("the over-correction", overCorrection, 0, 2));
    }

    @Override
    public void requireFits(CsrMatrix a) {
        Unknowns.requireWholeNodes(a, blockSize);
    }

    @Override
    public LevelInfo describe(LevelInfo finest) {
        return blockSize == 1 ? finest : finest.blockSize(blockSize);
    }

    @Override
    public boolean allowsChangeOfVariables() {
        return true;
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        return coarsen(LevelInfo.of(a));
    }

    @Override
    public Transfer coarsen(LevelInfo level) {
        CsrMatrix a = level.matrix();
        int kinds = describe(level).blockSize();
        Optional<Transfer> aggregated = overCorrection == NO_AGGREGATES || kinds > 1
                ? Optional.empty()
                : CompactAggregates.transfer(
                        level, a, overCorrection, with(next -> next.overCorrection = NO_AGGREGATES));
        return aggregated.orElseGet(() -> coarsen(
                a,
                kinds == 1 ? null : Unknowns.interleaved(a, kinds),
                FillBudget.of(a, 1.7, 0.75),
                level.isSymmetric()));
    }

    private Transfer coarsen(CsrMatrix a, double @Nullable [] kind, FillBudget budget, boolean symmetric) {
        StrengthGraph strength = StrengthGraph.of(kind == null ? a : Unknowns.decoupled(a, kind), theta, measure);
        Splitting splitting = splitter.split(strength);
        CsrMatrix p = interpolation.of(strength, splitting, truncation, symmetric);
        for (int weights = 2; weights > 0 && !truncation.equals(Truncation.NONE) && !budget.allows(a, p); weights--) {
            p = new Truncation(weights, 0).apply(p);
        }
        // C points keep their kind of unknown, though they are no longer interleaved.
        double[] coarseKind = kind == null
                ? null
                : IntStream.range(0, kind.length)
                        .filter(splitting::isCoarse)
                        .mapToDouble(i -> kind[i])
                        .toArray();
        Coarsening next = coarse -> coarsen(
                coarse,
                coarseKind == null ? null : Halos.of(coarse).ownership().adopt(coarseKind),
                budget.next(),
                symmetric && keepsSymmetry());
        return new SplitTransfer(
                p,
                Optional.ofNullable(
                        keepsSymmetry()
                                ? null
                                : IdealRestriction.of(a, splitting, restriction == Restriction.AIR_DISTANCE_TWO)),
                next,
                Optional.of(splitting));
    }

    @Override
    public Map<String, String> settings() {
        return new Settings()
                .with("strength", theta)
                .with("measure", measure)
                .with("splitting", splitter)
                .with("interpolation", interpolation)
                .with("most weights", truncation.maxWeights())
                .with("least weight", truncation.threshold())
                .with("restriction", restriction)
                .unless(NO_AGGREGATES, "unsmoothed first level, over-corrected by", overCorrection)
                .unless(1, "block size", blockSize)
                .toMap();
    }

    @Override
    public String toString() {
        return "classical";
    }

    private record SplitTransfer(
            CsrMatrix interpolation, Optional<CsrMatrix> restriction, Coarsening next, Optional<Splitting> splitting)
            implements Transfer {}
}

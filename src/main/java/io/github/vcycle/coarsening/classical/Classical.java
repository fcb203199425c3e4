package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.internal.AlgebraicTransfer;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Classical (Ruge-Stüben) AMG: strength graph, C/F splitting, interpolation. Immutable; each option gives a copy. */
public final class Classical implements Coarsening {
    private static final Truncation STRONGEST_ONLY = new Truncation(1, 0);

    private final double theta;
    private final Splitter splitter;
    private final Interpolation interpolation;
    private final Truncation truncation;
    private final int blockSize;

    private Classical(
            double theta, Splitter splitter, Interpolation interpolation, Truncation truncation, int blockSize) {
        this.theta = theta;
        this.splitter = splitter;
        this.interpolation = interpolation;
        this.truncation = truncation;
        this.blockSize = blockSize;
    }

    /** {@return θ = 0.25, HMIS, and extended+i interpolation with at most four weights a row} */
    public static Classical defaults() {
        return new Classical(0.25, Splitter.HMIS, Interpolation.EXTENDED, new Truncation(4, 0.1), 1);
    }

    /** {@return a copy with this threshold θ of the {@link StrengthGraph}} */
    public Classical strength(double theta) {
        return new Classical(
                Require.fraction("the strength threshold", theta), splitter, interpolation, truncation, blockSize);
    }

    /** {@return a copy with this way to choose the C points} */
    public Classical splitter(Splitter splitter) {
        return new Classical(theta, splitter, interpolation, truncation, blockSize);
    }

    /** {@return a copy with this formula for the weights} */
    public Classical interpolation(Interpolation interpolation) {
        return new Classical(theta, splitter, interpolation, truncation, blockSize);
    }

    /** {@return a copy with this thinning of the weights} */
    public Classical truncation(Truncation truncation) {
        return new Classical(theta, splitter, interpolation, truncation, blockSize);
    }

    /** {@return a copy for this many interleaved unknowns at each node, each kind of which is coarsened on its own} */
    public Classical blockSize(int blockSize) {
        return new Classical(
                theta, splitter, interpolation, truncation, Require.atLeast("the block size", blockSize, 1));
    }

    /** {@return the number of unknowns at each node} */
    public int blockSize() {
        return blockSize;
    }

    @Override
    public void requireFits(CsrMatrix a) {
        Unknowns.requireWholeNodes(a, blockSize);
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        return coarsen(a, blockSize == 1 ? null : Unknowns.interleaved(a, blockSize));
    }

    private Transfer coarsen(CsrMatrix a, double @Nullable [] kind) {
        StrengthGraph strength = StrengthGraph.of(kind == null ? a : Unknowns.decoupled(a, kind), theta);
        Splitting splitting = splitter.split(strength);
        CsrMatrix p = interpolation.of(strength, splitting, truncation);
        if (!truncation.equals(Truncation.NONE) && Weights.fillsIn(strength.matrix(), p, 1)) {
            p = STRONGEST_ONLY.apply(p);
        }
        return new AlgebraicTransfer(p, kind == null ? this : next(kind, splitting), Optional.of(splitting));
    }

    /** C points keep their kind of unknown, though they are no longer interleaved. */
    private Coarsening next(double[] kind, Splitting splitting) {
        double[] coarseKind = IntStream.range(0, kind.length)
                .filter(splitting::isCoarse)
                .mapToDouble(i -> kind[i])
                .toArray();
        return coarse -> coarsen(coarse, coarse.halo().adopt(coarseKind));
    }

    @Override
    public String toString() {
        return "classical";
    }
}

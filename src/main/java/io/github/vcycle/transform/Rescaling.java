package io.github.vcycle.transform;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Undoes scalings that hide a diffusion-like matrix. Ours. The algebraic coarsenings take constants to be smooth for A, and
 * by restricting with Pᵀ for Aᵀ too; scaled rows, scaled unknowns and flipped signs each break that.
 */
final class Rescaling {
    private static final double BALANCED = Traits.BALANCED;

    /** A cure must cut what it is meant to cure to this fraction. */
    private static final double CURED = 0.4;

    private static final int RELAXATIONS = 30;

    private final MatrixProperties properties;
    private final double[] ones;

    private ChangeOfVariables change = ChangeOfVariables.IDENTITY;
    private CsrMatrix a;

    private Rescaling(MatrixProperties properties) {
        this.properties = properties;
        a = properties.matrix();
        ones = Vectors.of(a.rows(), i -> 1);
    }

    /** The scaling for this matrix; the unknowns of a system keep theirs, since its blocks give them their meaning. */
    static ChangeOfVariables of(MatrixProperties properties, RowSample sample, boolean scalar) {
        boolean rowsSuspect = !properties.symmetric() && (properties.mixedSigns() || properties.spread() > 10);
        boolean unknownsSuspect = scalar && (sample.deficit(j -> 1) > BALANCED || looksFlipped(sample));
        if (properties.symmetric() && !unknownsSuspect) {
            return ChangeOfVariables.IDENTITY;
        }
        Rescaling rescaling = new Rescaling(properties);
        boolean symmetric = properties.symmetric() || rescaling.symmetrise(rowsSuspect || unknownsSuspect);
        if (unknownsSuspect) {
            rescaling.flipSigns();
            rescaling.scaleUnknowns(symmetric);
        }
        if (!symmetric && (rowsSuspect || unknownsSuspect)) {
            rescaling.scaleRows();
        }
        return rescaling.change;
    }

    /** A few rows of a distorted mesh look flipped by chance, far too few to account for its positive couplings. */
    private static boolean looksFlipped(RowSample sample) {
        double flipped = sample.flippedShare();
        return flipped > 0.002 && flipped > 0.5 * sample.positiveShare();
    }

    private void adopt(double[] left, double[] right, String note) {
        change = change.scaled(left, right, note);
        a = a.scaled(left, right);
    }

    /** Gives all the diagonal one sign and, if scaling rows can, makes the matrix symmetric. Returns whether it did. */
    private boolean symmetrise(boolean suspect) {
        double[] d = properties.diagonal();
        if (properties.mixedSigns()) {
            adopt(Vectors.of(d.length, i -> d[i] < 0 ? -1 : 1), ones, "rows with a negative diagonal negated");
        }
        Optional<double[]> left =
                SpanningForest.symmetriser(a).filter(l -> (suspect && undoesScaling(l)) || hasPotentialWell(l));
        left.ifPresent(l -> adopt(l, ones, "rows scaled, which makes the matrix symmetric"));
        return left.isPresent();
    }

    /** Uniform convection has a symmetriser too, which grows exponentially along the flow and only does harm. */
    private boolean undoesScaling(double[] l) {
        double limit = 100 * properties.spread() * properties.spread();
        return !Global.any(a, Arrays.stream(l).anyMatch(factor -> factor > limit || factor < 1 / limit));
    }

    /**
     * Whether l peaks at a row that sums to zero. Seen as a random walk, l is where the walker spends its time, and it
     * may take exponentially long to leave such a well. Only a restriction weighted by l lets coarse levels know that.
     */
    private boolean hasPotentialWell(double[] l) {
        double[] whole = Ghosts.values(a, l);
        IntPredicate isWell = i -> {
            double sum = 0;
            double lowest = l[i];
            for (int k = a.start(i); k < a.end(i); k++) {
                int j = a.column(k);
                if (whole[j] > (1 + 1e-6) * l[i]) {
                    return false;
                }
                sum += a.value(k);
                lowest = Math.min(lowest, whole[j]);
            }
            return lowest < (1 - 1e-6) * l[i]
                    && Math.abs(sum) <= 1e-8 * Math.abs(properties.diagonal()[i]);
        };
        return Global.any(a, Blocks.of(a.rows(), a.nonzeros()).first(isWell) >= 0);
    }

    private void flipSigns() {
        RowSample sample = new RowSample(a);
        // Scaled unknowns hide the flips from the test on row sums.
        if (looksFlipped(sample) || sample.positiveShare() > 0.05) {
            double[] sign = SpanningForest.signs(a);
            if (new RowSample(a.scaled(sign, sign)).positiveShare() < CURED * sample.positiveShare()) {
                adopt(sign, sign, "signs of unknowns flipped, so that couplings oppose the diagonal");
            }
        }
    }

    private void scaleUnknowns(boolean symmetric) {
        smoothVector(a).ifPresent(v -> adopt(symmetric ? v : ones, v, "unknowns scaled, which makes constants smooth"));
    }

    private void scaleRows() {
        smoothVector(a.transpose()).ifPresent(l -> adopt(l, ones, "rows scaled, which balances the columns"));
    }

    /** A positive v that balances the rows of M much better than the constant does. */
    private static Optional<double[]> smoothVector(CsrMatrix m) {
        RowSample sample = new RowSample(m);
        ToDoubleFunction<double[]> deficit = v -> {
            double[] whole = Ghosts.values(m, v);
            return sample.deficit(j -> whole[j]);
        };
        double plain = sample.deficit(j -> 1);
        if (plain <= BALANCED) {
            return Optional.empty();
        }
        // If the unscaled diagonal was uniform, one-sided scaling shows in it whole, and symmetric scaling squared.
        double[] d = m.diagonal();
        double[] v = Stream.of(
                        Vectors.of(d.length, i -> d[i] == 0 ? 1 : 1 / Math.sqrt(Math.abs(d[i]))),
                        Vectors.of(d.length, i -> d[i] == 0 ? 1 : 1 / Math.abs(d[i])),
                        Vectors.of(d.length, i -> 1))
                .min(Comparator.comparingDouble(deficit))
                .orElseThrow();
        if (deficit.applyAsDouble(v) > BALANCED / 10 && sample.positiveShare() < 0.2) {
            relax(m, Spectrum.reciprocals(d), v);
        }
        return deficit.applyAsDouble(v) < CURED * plain ? Optional.of(v) : Optional.empty();
    }

    /** Damped Jacobi sweeps on M·v = 0, limited so that v stays positive: they remove what the diagonal got wrong. */
    private static void relax(CsrMatrix m, double[] inverseDiagonal, double[] v) {
        double[] product = new double[v.length];
        for (int sweep = 0; sweep < RELAXATIONS; sweep++) {
            m.apply(v, product);
            Blocks.of(v.length).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] = Math.max(0.5 * v[i], v[i] - 0.7 * inverseDiagonal[i] * product[i]);
                }
            });
        }
    }
}

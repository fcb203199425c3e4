package io.github.vcycle.analysis;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;

/**
 * Undoes scalings that hide a diffusion-like matrix. The algebraic coarsenings take constants to be smooth for A, and
 * by restricting with Pᵀ for Aᵀ too; scaled rows, scaled unknowns and flipped signs each break that.
 */
final class Rescaling {
    /** A mean defect below this needs no cure. */
    private static final double SMOOTH = 0.03;

    private static final int RELAXATIONS = 12;

    private final Survey survey;
    private final double[] ones;
    private final boolean oneProcess;
    private Frame frame = Frame.IDENTITY;
    private CsrMatrix a;

    private Rescaling(Survey survey) {
        this.survey = survey;
        a = survey.matrix();
        ones = Vectors.of(a.rows(), i -> 1);
        oneProcess = a.halo().ranks().count() == 1;
    }

    /** The scaling for this matrix; the unknowns of a system keep theirs, since its blocks give them their meaning. */
    static Frame of(Survey survey, RowSample sample, boolean scalar) {
        boolean rowsSuspect = !survey.symmetric() && (survey.mixedSigns() || survey.spread() > 10);
        if (!rowsSuspect && (!scalar || sample.defect(j -> 1) < SMOOTH)) {
            return Frame.IDENTITY;
        }
        Rescaling rescaling = new Rescaling(survey);
        if (!survey.symmetric()) {
            rescaling.scaleRows();
        }
        if (scalar) {
            rescaling.flipSigns();
            rescaling.scaleUnknowns();
        }
        return rescaling.frame;
    }

    private void adopt(double[] left, double[] right, String note) {
        frame = frame.scaled(left, right, note);
        a = a.scaled(left, right);
    }

    private void scaleRows() {
        double[] d = survey.diagonal();
        Optional<double[]> symmetriser = oneProcess ? SpanningForest.symmetriser(a, survey.spread()) : Optional.empty();
        if (symmetriser.isPresent()) {
            double[] left = symmetriser.get();
            adopt(
                    Vectors.of(d.length, i -> Math.copySign(left[i], d[i])),
                    ones,
                    "rows scaled, which makes the matrix symmetric");
            return;
        }
        if (survey.mixedSigns()) {
            adopt(Vectors.of(d.length, i -> d[i] < 0 ? -1 : 1), ones, "rows with a negative diagonal negated");
        }
        double[] inverse = powerOfDiagonal(1);
        CsrMatrix transpose = a.transpose();
        RowSample columns = new RowSample(transpose);
        double[] whole = transpose.halo().extend(inverse);
        if (columns.defect(j -> whole[j]) < 0.5 * columns.defect(j -> 1) - SMOOTH) {
            adopt(inverse, ones, "rows divided by their diagonal, which balances the columns");
        }
    }

    private void flipSigns() {
        double before = new RowSample(a).wrongSignShare();
        if (oneProcess && before > 0.1) {
            double[] sign = SpanningForest.signs(a);
            if (new RowSample(a.scaled(sign, sign)).wrongSignShare() < 0.4 * before) {
                adopt(sign, sign, "signs of unknowns flipped, so that couplings oppose the diagonal");
            }
        }
    }

    private void scaleUnknowns() {
        RowSample sample = new RowSample(a);
        double plain = sample.defect(j -> 1);
        if (plain < SMOOTH) {
            return;
        }
        double[] v = powerOfDiagonal(0.5);
        double[] whole = a.halo().extend(v);
        double scaled = sample.defect(j -> whole[j]);
        if (scaled < 0.6 * plain) {
            if (scaled > SMOOTH / 3 && sample.wrongSignShare() < 0.2) {
                relax(v);
            }
            adopt(v, v, "unknowns scaled by the root of the diagonal, which makes constants smooth");
        }
    }

    private double[] powerOfDiagonal(double power) {
        double[] d = a.diagonal();
        return Vectors.of(d.length, i -> d[i] == 0 ? 1 : 1 / (power == 1 ? Math.abs(d[i]) : Math.sqrt(Math.abs(d[i]))));
    }

    /** Damped Jacobi sweeps on A·v = 0, limited so that v stays positive: they remove what the diagonal got wrong. */
    private void relax(double[] v) {
        double[] inverse = Spectrum.reciprocals(a.diagonal());
        double[] av = new double[v.length];
        for (int sweep = 0; sweep < RELAXATIONS; sweep++) {
            a.apply(v, av);
            Blocks.of(v.length).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    v[i] = Math.max(0.5 * v[i], v[i] - 0.7 * inverse[i] * av[i]);
                }
            });
        }
    }
}

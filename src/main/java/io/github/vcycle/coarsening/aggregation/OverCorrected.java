package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;

/** Piecewise constant interpolation, whose steps have too much energy, so that its corrections fall short. */
record OverCorrected(CsrMatrix interpolation, double overCorrection, Coarsening next) implements Transfer {}

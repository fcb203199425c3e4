package io.github.vcycle.smoothing;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;

/** Richardson's iteration (1911): x ← x + τ·(b − A·x). A negative definite matrix takes −τ. */
public final class Richardson implements Smoother {
    private static final double ESTIMATED = 0;

    private final double step;

    private Richardson(double step) {
        this.step = step;
    }

    /** {@return Richardson's iteration with τ = 1/ρ for an estimate ρ of the spectral radius of A on each level} */
    public static Richardson defaults() {
        return new Richardson(ESTIMATED);
    }

    /** {@return Richardson's iteration with this positive τ on every level} */
    public Richardson step(double step) {
        return new Richardson(Require.inside("the step", step, 0, Double.POSITIVE_INFINITY));
    }

    @Override
    public Relaxation prepare(CsrMatrix a, Precision precision) {
        return relax(a, a, precision);
    }

    @Override
    public Relaxation prepareTranspose(CsrMatrix a, Precision precision) {
        return relax(a, a.transpose(), precision);
    }

    private Relaxation relax(CsrMatrix a, CsrMatrix relaxed, Precision precision) {
        double[] diagonal = a.diagonal();
        double largest = Global.maxAbs(a, diagonal);
        double[] weight = Vectors.of(a.rows(), i -> diagonal[i] == 0 ? 0 : Math.signum(diagonal[i]) / largest);
        Vectors.scale(step == ESTIMATED ? 1 / Spectrum.jacobiRadius(a, weight) : step * largest, weight, weight);
        return new PolynomialRelaxation(a, relaxed, precision, weight, 1);
    }

    @Override
    public String toString() {
        return step == ESTIMATED ? "richardson" : "richardson (step " + step + ")";
    }
}

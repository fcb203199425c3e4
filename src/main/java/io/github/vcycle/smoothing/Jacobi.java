package io.github.vcycle.smoothing;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;

/** Weighted Jacobi (Jacobi 1845): x ← x + ω·D⁻¹·(b − A·x). */
public final class Jacobi implements Smoother {
    private static final double ESTIMATED = 0;

    private final double omega;

    private Jacobi(double omega) {
        this.omega = omega;
    }

    /** {@return Jacobi with ω = 4/(3ρ) for an estimate ρ of the spectral radius of D⁻¹A on each level} */
    public static Jacobi defaults() {
        return new Jacobi(ESTIMATED);
    }

    /** {@return Jacobi with this ω, between 0 and 2, on every level} */
    public Jacobi omega(double omega) {
        return new Jacobi(Require.inside("omega", omega, 0, 2));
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
        double[] inverse = Spectrum.reciprocals(a.diagonal());
        double step = omega == ESTIMATED ? 4 / (3 * Spectrum.jacobiRadius(a, inverse)) : omega;
        return new PolynomialRelaxation(a, relaxed, precision, inverse, step);
    }

    @Override
    public String toString() {
        return omega == ESTIMATED ? "jacobi" : "jacobi (omega " + omega + ")";
    }
}

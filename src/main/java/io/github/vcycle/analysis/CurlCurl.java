package io.github.vcycle.analysis;

import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;

/** Tells the matrices of edge elements by their mark: a large share of all vectors, the gradients, cost next to nothing. */
public final class CurlCurl {
    private static final int SWEEPS = 10;

    /** Gradients are a seventh of the space on tetrahedra. Smoothing leaves a Laplacian under a hundredth. */
    private static final double LARGE_SHARE = 0.03;

    /** Lines of strong diffusion survive the sweeps too, but with more energy than this. */
    private static final double NO_ENERGY = 3e-3;

    /** Each edge has its own direction, so its couplings have either sign. */
    private static final double EITHER_SIGN = 0.25;

    private CurlCurl() {}

    public static boolean looksLike(MatrixProperties properties) {
        return gradientEnergy(properties) < NO_ENERGY;
    }

    /** The Rayleigh quotient of what sweeps on A·x = 0 leave of noise; infinite unless that may be the gradients. */
    public static double gradientEnergy(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        if (!properties.mayBeDefinite() || new RowSample(a).positiveShare() < EITHER_SIGN) {
            return Double.POSITIVE_INFINITY;
        }
        double[] d = properties.diagonal();
        double[] x = Vectors.of(
                a.rows(), i -> d[i] == 0 ? 0 : (Global.noise(a, i) < 0.5 ? -1 : 1) / Math.sqrt(Math.abs(d[i])));
        Relaxation smoother = GaussSeidel.symmetric().prepare(a, Precision.DOUBLE);
        double[] zero = new double[x.length];
        double[] work = new double[x.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            smoother.before(zero, x, work);
        }
        Vectors.multiply(d, x, work);
        double left = Global.dot(a, x, work);
        return Math.abs(left) > LARGE_SHARE * Global.rows(a)
                ? Global.dot(a, x, a.times(x)) / left
                : Double.POSITIVE_INFINITY;
    }
}

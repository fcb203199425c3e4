package io.github.vcycle.bench;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The fast Poisson solver. The matrix's eigenvectors are those of the sine transform of type I. JTransforms has only
 * type II, so this takes its real FFT of the odd extension.
 */
final class SineTransform {
    private final int side;
    private final DoubleFFT_1D fft;
    private final double[] extended;

    private SineTransform(int side) {
        this.side = side;
        extended = new double[2 * (side + 1)];
        fft = new DoubleFFT_1D(extended.length);
    }

    static double[] solvePoisson(int side, double[] b) {
        SineTransform transform = new SineTransform(side);
        double[] lambda = new double[side];
        Arrays.setAll(lambda, k -> 4 * Math.pow(Math.sin(Math.PI * (k + 1) / (2.0 * (side + 1))), 2));
        // The transform is its own inverse, but for a factor 2/(side + 1) on each axis.
        double factor = Math.pow(2.0 / (side + 1), 2);

        double[] modes = transform.rowsThenTranspose(transform.rowsThenTranspose(b));
        Arrays.setAll(modes, i -> factor * modes[i] / (lambda[i / side] + lambda[i % side]));
        return transform.rowsThenTranspose(transform.rowsThenTranspose(modes));
    }

    private double[] rowsThenTranspose(double[] grid) {
        double[] result = new double[grid.length];
        for (int row = 0; row < side; row++) {
            extended[0] = 0;
            extended[side + 1] = 0;
            for (int j = 1; j <= side; j++) {
                extended[j] = grid[row * side + j - 1];
                extended[extended.length - j] = -extended[j];
            }
            fft.realForward(extended);
            for (int k = 1; k <= side; k++) {
                result[(k - 1) * side + row] = -extended[2 * k + 1] / 2;
            }
        }
        return result;
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.eigen.Eigenpairs;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.sparse.CsrMatrix;

/** The lowest modes of a steel cube of 12 cm that is clamped at its base, with lumped masses. */
public final class ClampedSolid {
    private ClampedSolid() {}

    public static void main(String[] args) {
        int side = 12;
        double h = 0.01;
        Elasticity cube = Elasticity.cube(side);
        double[][] nodes = cube.coordinates();
        CsrMatrix k = cube.matrix().scaled(2.1e11 * h);

        double[] mass = new double[k.rows()];
        for (int i = 0; i < k.rows(); i++) {
            mass[i] = 7850 * h * h * h;
            for (double[] axis : nodes) {
                mass[i] *= axis[i / 3] % side == 0 ? 0.5 : 1;
            }
        }

        Eigenpairs modes =
                Eigen.lowest(6).using(Amg.builder().coordinates(nodes)).solve(k, CsrMatrix.ofDiagonal(mass));
        double[] hertz = modes.frequencies();

        for (int j = 0; j < hertz.length; j++) {
            System.out.println("mode " + (j + 1) + " in Hz: " + hertz[j]);
        }
    }
}

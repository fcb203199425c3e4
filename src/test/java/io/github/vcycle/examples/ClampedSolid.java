package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.eigen.Eigenpairs;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;

/** The lowest modes of a steel cube of 12 cm that is clamped at its base, with lumped masses. */
public final class ClampedSolid {
    private ClampedSolid() {}

    public static void main(String[] args) {
        int side = 12;
        double h = 0.01;
        Elasticity cube = Elasticity.cube(side);
        double[][] nodes = cube.coordinates();
        CsrMatrix k = cube.matrix().scaled(2.1e11 * h);

        Triplets m = new Triplets(k.rows(), k.rows());
        for (int i = 0; i < k.rows(); i++) {
            double mass = 7850 * h * h * h;
            for (double[] axis : nodes) {
                mass *= axis[i / 3] == 0 || axis[i / 3] == side ? 0.5 : 1;
            }
            m.add(i, i, mass);
        }

        Eigenpairs modes =
                Eigen.lowest(6).using(Amg.builder().coordinates(nodes)).solve(k, m.toMatrix());
        double[] hertz = modes.frequencies();

        for (int j = 0; j < hertz.length; j++) {
            System.out.println("mode " + (j + 1) + " in Hz: " + hertz[j]);
        }
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.LinearOperator;
import java.util.Arrays;

/** A fourth-order Laplacian that is never stored, preconditioned by multigrid on the second-order matrix. */
public final class MatrixFree {
    private MatrixFree() {}

    public static void main(String[] args) {
        int side = 100;
        double[] b = new double[side * side];
        Arrays.fill(b, 1);

        LinearOperator a = (x, y) -> fourthOrderLaplacian(side, x, y);
        Multigrid m = Amg.preconditioner(Gallery.poisson(side, side));
        Solution solution = Krylov.CG.solve(a, m, b, SolveOptions.defaults());

        System.out.println("iterations: " + solution.iterations());
    }

    /** The stencil (1, −16, 30, −16, 1)/12 along each axis, with zeros outside the grid. */
    private static void fourthOrderLaplacian(int side, double[] x, double[] y) {
        double[] stencil = {1, -16, 30, -16, 1};
        for (int i = 0; i < y.length; i++) {
            double sum = 0;
            for (int d = -2; d <= 2; d++) {
                sum += stencil[d + 2] * (at(x, side, i % side + d, i / side) + at(x, side, i % side, i / side + d));
            }
            y[i] = sum / 12;
        }
    }

    private static double at(double[] x, int side, int column, int row) {
        return Math.min(column, row) < 0 || Math.max(column, row) >= side ? 0 : x[row * side + column];
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Sequence;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/** Newton's method for Bratu's problem −Δu = λ·exp(u) on the unit square, as λ grows. */
public final class NewtonSteps {
    private NewtonSteps() {}

    public static void main(String[] args) {
        int side = 63;
        CsrMatrix laplacian = Gallery.poisson(side, side).scaled(Math.pow(side + 1, 2));
        double[] u = new double[side * side];
        Sequence sequence = Amg.builder().sequence();

        for (double lambda : new double[] {2, 4, 6}) {
            double change;
            do {
                double[] source =
                        Arrays.stream(u).map(v -> lambda * Math.exp(v)).toArray();
                double[] residual = laplacian.times(u);
                Arrays.setAll(residual, i -> source[i] - residual[i]);
                CsrMatrix jacobian = CsrMatrix.sum(1, laplacian, -1, CsrMatrix.ofDiagonal(source));

                double[] step = sequence.solve(jacobian, residual).x();
                Arrays.setAll(u, i -> u[i] + step[i]);
                change = Arrays.stream(step).map(Math::abs).max().orElseThrow();
                System.out.println(sequence.lastStep().orElseThrow());
            } while (change > 1e-6);
        }
        System.out.println("u at the centre: " + u[u.length / 2]);
    }
}

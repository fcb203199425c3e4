package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** The shortest whole solve. */
public final class QuickStart {
    private QuickStart() {}

    public static void main(String[] args) throws IOException {
        CsrMatrix a = MatrixMarket.readMatrix(Path.of("matrices/poisson2d.mtx"));
        double[] b = new Random(1).doubles(a.rows()).toArray();
        double[] x = Amg.solver(a).solve(b).x();

        System.out.println("largest residual: " + Difference.largest(a.times(x), b));
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;

/** Reads a matrix from a file, solves one system, and shows the hierarchy. */
public final class SolveFile {
    private SolveFile() {}

    public static void main(String[] args) throws IOException {
        CsrMatrix a = MatrixMarket.readMatrix(Path.of("matrices/poisson2d.mtx"));
        double[] b = new Random(1).doubles(a.rows()).toArray();
        Solver solver = Amg.solver(a);
        double[] x = solver.solve(b).x();
        System.out.println(solver);

        System.out.println("largest residual: " + Difference.largest(a.times(x), b));
    }
}

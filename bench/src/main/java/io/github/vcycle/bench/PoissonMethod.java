package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import org.netlib.lapack.Dpbsv;
import org.netlib.util.intW;

/** The classic ways to solve the five-point Poisson problem on a square. Each includes its set-up. */
enum PoissonMethod {
    CHOLESKY("banded Cholesky", 2),
    SOR("optimal SOR", 1.5),
    SSOR_CG("SSOR-CG", 1.25),
    SINE_TRANSFORM("sine transform", 1),
    GEOMETRIC("geometric multigrid", 1),
    ALGEBRAIC("algebraic multigrid", 1);

    private final String label;
    private final double exponent;

    PoissonMethod(String label, double exponent) {
        this.label = label;
        this.exponent = exponent;
    }

    /** The p of a cost Nᵖ, logarithms aside. */
    double exponent() {
        return exponent;
    }

    String theory() {
        return Table.fixed(exponent, 2) + (this == SINE_TRANSFORM ? ", times log N" : "");
    }

    double[] solve(int side, CsrMatrix a, double[] b) {
        double h = 1.0 / (side + 1);
        return switch (this) {
            case CHOLESKY -> bandedCholesky(side, a, b);
            case SOR -> iterate(Krylov.NONE, GaussSeidel.forward().omega(2 / (1 + Math.sin(Math.PI * h))), a, b);
            case SSOR_CG ->
                iterate(Krylov.CG, GaussSeidel.symmetric().omega(2 / (1 + 2 * Math.sin(Math.PI * h / 2))), a, b);
            case SINE_TRANSFORM -> SineTransform.solvePoisson(side, b);
            case GEOMETRIC -> multigrid(Amg.builder().coarsening(Geometric.on(Grid.of(side, side))), a, b);
            case ALGEBRAIC -> multigrid(Amg.builder(), a, b);
        };
    }

    private static double[] iterate(Krylov krylov, Smoother smoother, CsrMatrix a, double[] b) {
        return krylov.solve(
                        a,
                        smoother.preconditioner(a),
                        b,
                        SolveOptions.defaults().maxIterations(100_000))
                .x();
    }

    private static double[] multigrid(Amg.Builder options, CsrMatrix a, double[] b) {
        return options.threads(1).solver(a).solve(b).x();
    }

    /** LAPACK keeps a(j + d, j) in row d of column j. */
    private static double[] bandedCholesky(int side, CsrMatrix a, double[] b) {
        int n = a.rows();
        double[] band = new double[Math.multiplyExact(side + 1, n)];
        for (int j = 0; j < n; j++) {
            for (int k = a.start(j); k < a.end(j); k++) {
                if (a.column(k) >= j) {
                    band[j * (side + 1) + a.column(k) - j] = a.value(k);
                }
            }
        }
        double[] x = b.clone();
        Dpbsv.dpbsv("L", n, side, 1, band, 0, side + 1, x, 0, n, new intW(0));
        return x;
    }

    @Override
    public String toString() {
        return label;
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.BlockPreconditioner;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;

/** A block preconditioner for [F Bᵀ; B 0] from parts, with the least-squares commutator for the Schur complement. */
public final class OwnBlocks {
    private OwnBlocks() {}

    public static void main(String[] args) {
        Staggered grid = Staggered.cube(12);
        for (int reynolds : new int[] {1, 100, 1000}) {
            double[] flow = new double[grid.faces()];
            int most = 0;
            for (int step = 0; step < 10; step++) {
                CoupledProblem next = grid.cavity(flow, reynolds, 1);
                Solution solution = solve(next.matrix(), next.fields(), next.rightHandSide());
                flow = solution.x();
                most = Math.max(most, solution.iterations());
            }
            System.out.println("most iterations at Re = " + reynolds + ": " + most);
        }
    }

    private static Solution solve(CsrMatrix a, int[] fields, double[] load) {
        int[] velocity = BlockPreconditioner.unknowns(fields, 0);
        int[] pressure = BlockPreconditioner.unknowns(fields, 1);
        CsrMatrix f = a.submatrix(velocity, velocity);
        CsrMatrix b = a.submatrix(pressure, velocity);
        Amg.Builder cycles = Amg.builder().direct(false);
        LinearOperator poisson = cycles.preconditioner(b.times(b.transpose()));
        CsrMatrix middle = b.times(f).times(b.transpose()).scaled(-1);
        LinearOperator schur = (r, z) -> {
            poisson.apply(r, z);
            poisson.apply(middle.times(z), z);
        };
        LinearOperator m = BlockPreconditioner.upperTriangular(a, fields, cycles.preconditioner(f), schur);
        return Krylov.GMRES.solve(a, m, load, SolveOptions.defaults());
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.interop.mtj.AmgPreconditioner;
import io.github.vcycle.interop.mtj.AmgSolver;
import io.github.vcycle.interop.mtj.MtjMatrices;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;

/** Multigrid as the preconditioner of MTJ's conjugate gradients, and alone. */
public final class PreconditionMtj {
    private PreconditionMtj() {}

    public static void main(String[] args) throws IterativeSolverNotConvergedException {
        Matrix a = MtjMatrices.toCompRow(Gallery.poisson(100, 100));
        Vector b = new DenseVector(new Random(1).doubles(a.numRows()).toArray());
        Vector x = new DenseVector(a.numRows());

        AmgPreconditioner amg = new AmgPreconditioner();
        amg.setMatrix(a);
        IterativeSolver cg = new CG(x);
        cg.setPreconditioner(amg);
        cg.solve(a, b, x);
        System.out.println(
                "iterations of CG with multigrid: " + cg.getIterationMonitor().iterations());

        IterativeSolver plain = new CG(x);
        plain.solve(a, b, x.zero());
        System.out.println(
                "iterations of plain CG: " + plain.getIterationMonitor().iterations());

        IterativeSolver alone = new AmgSolver();
        alone.solve(a, b, x.zero());
        System.out.println(
                "iterations of multigrid alone: " + alone.getIterationMonitor().iterations());
    }
}

package io.github.vcycle.examples;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.interop.mtj.AmgPreconditioner;
import io.github.vcycle.interop.mtj.MtjMatrices;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;

/** Multigrid as the preconditioner of MTJ's conjugate gradients. */
public final class InsideMtj {
    private InsideMtj() {}

    public static void main(String[] args) throws IterativeSolverNotConvergedException {
        Matrix a = MtjMatrices.toCompRow(Gallery.poisson(100, 100));
        Vector b = new DenseVector(a.numRows());
        b.set(0, 1);
        Vector x = new DenseVector(a.numRows());

        AmgPreconditioner amg = new AmgPreconditioner();
        amg.setMatrix(a);
        CG cg = new CG(x);
        cg.setPreconditioner(amg);
        cg.solve(a, b, x);
        System.out.println("iterations: " + cg.getIterationMonitor().iterations());
    }
}

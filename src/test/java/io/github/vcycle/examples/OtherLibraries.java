package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.interop.commonsmath.CommonsMathOperators;
import io.github.vcycle.interop.ejml.EjmlMatrices;
import io.github.vcycle.sparse.CsrMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixSparseCSC;

/** A matrix from EJML, solved by Commons Math's conjugate gradients under multigrid. Hipparchus works alike. */
public final class OtherLibraries {
    private OtherLibraries() {}

    public static void main(String[] args) {
        DMatrixSparseCSC fromEjml = EjmlMatrices.toCsc(Gallery.poisson(80, 80));
        CsrMatrix a = EjmlMatrices.toCsr(fromEjml);
        RealVector b = new ArrayRealVector(a.rows(), 1);

        RealLinearOperator matrix = CommonsMathOperators.of(a);
        RealLinearOperator cycle = CommonsMathOperators.of(Amg.preconditioner(a));
        RealVector x = new ConjugateGradient(100, 1e-8, true).solve(matrix, cycle, b);

        System.out.println("relative residual: " + matrix.operate(x).getDistance(b) / b.getNorm());
    }
}

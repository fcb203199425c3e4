package io.github.vcycle.interop.hipparchus;

import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathUtils;

/** Views of matrices and preconditioners for Hipparchus's {@code ConjugateGradient} and {@code SymmLQ}. */
public final class HipparchusOperators {
    private HipparchusOperators() {}

    /** {@return the operator x ↦ A·x} */
    public static RealLinearOperator of(CsrMatrix a) {
        return new View(a, a.rows(), a.columns());
    }

    /** {@return one cycle as an operator} It approximates A⁻¹, which is what those solvers take as preconditioner. */
    public static RealLinearOperator of(Multigrid multigrid) {
        int rows = multigrid.levels().get(0).matrix().rows();
        return new View(multigrid, rows, rows);
    }

    private record View(LinearOperator operator, int rows, int columns) implements RealLinearOperator {
        @Override
        public int getRowDimension() {
            return rows;
        }

        @Override
        public int getColumnDimension() {
            return columns;
        }

        @Override
        public RealVector operate(RealVector x) {
            MathUtils.checkDimension(x.getDimension(), columns);
            double[] y = new double[rows];
            operator.apply(x instanceof ArrayRealVector array ? array.getDataRef() : x.toArray(), y);
            return new ArrayRealVector(y, false);
        }
    }
}

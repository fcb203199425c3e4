package io.github.vcycle.interop.commonsmath;

import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/** Views of matrices and preconditioners for Commons Math's {@code ConjugateGradient} and {@code SymmLQ}. */
public final class CommonsMathOperators {
    private CommonsMathOperators() {}

    /** {@return the operator x ↦ A·x} */
    public static RealLinearOperator of(CsrMatrix a) {
        return new View(a, a.rows(), a.columns());
    }

    /** {@return one cycle as an operator} It approximates A⁻¹, which is what those solvers take as preconditioner. */
    public static RealLinearOperator of(Multigrid multigrid) {
        int rows = multigrid.levels().get(0).matrix().rows();
        return new View(multigrid, rows, rows);
    }

    private static final class View extends RealLinearOperator {
        private final LinearOperator operator;
        private final int rows;
        private final int columns;

        View(LinearOperator operator, int rows, int columns) {
            this.operator = operator;
            this.rows = rows;
            this.columns = columns;
        }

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
            if (x.getDimension() != columns) {
                throw new DimensionMismatchException(x.getDimension(), columns);
            }
            double[] y = new double[rows];
            operator.apply(x instanceof ArrayRealVector array ? array.getDataRef() : x.toArray(), y);
            return new ArrayRealVector(y, false);
        }
    }
}

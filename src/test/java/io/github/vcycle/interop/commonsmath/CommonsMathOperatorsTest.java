package io.github.vcycle.interop.commonsmath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Random;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.OpenMapRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class CommonsMathOperatorsTest {
    private final RealLinearOperator wide =
            CommonsMathOperators.of(new Triplets(2, 3).add(0, 2, 5).add(1, 0, 7).toMatrix());

    @Test
    void conjugateGradientsNeedFewIterations() {
        CsrMatrix a = Gallery.poisson(60, 60);
        RealLinearOperator operator = CommonsMathOperators.of(a);
        RealVector b = new ArrayRealVector(new Random(1).doubles(a.rows()).toArray());
        RealVector x = new ConjugateGradient(25, 1e-9, true)
                .solve(operator, CommonsMathOperators.of(Amg.preconditioner(a)), b);
        assertThat(operator.operate(x).getDistance(b)).isLessThan(1e-8 * b.getNorm());
    }

    @Test
    void multipliesAnyKindOfVector() {
        assertThat(wide.getRowDimension()).isEqualTo(2);
        assertThat(wide.getColumnDimension()).isEqualTo(3);
        assertThat(wide.operate(new OpenMapRealVector(new double[] {1, 0, 2})).toArray())
                .containsExactly(10, 7);
    }

    @Test
    void refusesAVectorOfAnotherSize() {
        assertThatExceptionOfType(DimensionMismatchException.class)
                .isThrownBy(() -> wide.operate(new ArrayRealVector(2)));
    }
}

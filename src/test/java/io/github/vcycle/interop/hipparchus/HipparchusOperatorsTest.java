package io.github.vcycle.interop.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Random;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.OpenMapRealVector;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class HipparchusOperatorsTest {
    private final RealLinearOperator wide =
            HipparchusOperators.of(new Triplets(2, 3).add(0, 2, 5).add(1, 0, 7).toMatrix());

    @Test
    void conjugateGradientsNeedFewIterations() {
        CsrMatrix a = Gallery.poisson(60, 60);
        RealLinearOperator operator = HipparchusOperators.of(a);
        RealVector b = new ArrayRealVector(new Random(1).doubles(a.rows()).toArray());
        RealVector x =
                new ConjugateGradient(25, 1e-9, true).solve(operator, HipparchusOperators.of(Amg.preconditioner(a)), b);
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
        assertThatExceptionOfType(MathIllegalArgumentException.class)
                .isThrownBy(() -> wide.operate(new ArrayRealVector(2)));
    }
}

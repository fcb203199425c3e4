package io.github.vcycle.gallery.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class TwoPhaseFlowTest {
    private static final int SIDE = 6;
    private static final int ROWS = 2 * SIDE * SIDE * SIDE;

    private static Problem after(double[] change) {
        return new TwoPhaseFlow(SIDE, 30 * TwoPhaseFlow.DAY, 1, i -> change[(int) i]).toProblem();
    }

    private static double[] load(double[] change) {
        return Objects.requireNonNull(after(change).load());
    }

    @Test
    void theMatrixIsTheDerivativeOfTheResidual() {
        for (int field = 0; field < 2; field++) {
            int moved = field;
            double[] step = Vectors.of(ROWS, i -> i % 2 != moved ? 0 : (moved == 0 ? 0.1 : 1e-5) * Vectors.noise(i));
            double[] difference = load(Vectors.scaled(-0.5, step));
            Vectors.add(-1, load(Vectors.scaled(0.5, step)), difference);
            double[] predicted = after(new double[ROWS]).matrix().times(step);
            Vectors.add(-1, predicted, difference);
            assertThat(Vectors.maxAbs(difference)).isLessThan(1e-6 * Vectors.maxAbs(predicted));
        }
    }

    /** With both phases summed, the pores' share cancels in the column of a saturation. */
    @Test
    void whatLeavesACellEntersAnotherExceptAtTheProducer() {
        CsrMatrix columns = after(new double[ROWS]).matrix().transpose();
        double[] sums = columns.times(Vectors.of(ROWS, i -> 1));
        double[] diagonal = columns.diagonal();
        for (int cell = 0; cell < ROWS / 2; cell++) {
            boolean produces = cell % (SIDE * SIDE) == SIDE * SIDE - 1;
            assertThat(Math.abs(sums[2 * cell + 1] / diagonal[2 * cell + 1]) > 1e-12)
                    .isEqualTo(produces);
        }
    }

    @Test
    void newtonsMethodConvergesAndWaterAdvances() {
        double[] change = new double[ROWS];
        double first = Vectors.maxAbs(load(change));
        for (int step = 0; step < 12 && Vectors.maxAbs(load(change)) > 1e-9 * first; step++) {
            CsrMatrix jacobian = after(change).matrix();
            Vectors.add(
                    1,
                    Amg.builder()
                            .direct(true)
                            .solver(jacobian)
                            .solve(load(change))
                            .x(),
                    change);
        }
        assertThat(Vectors.maxAbs(load(change))).isLessThanOrEqualTo(1e-9 * first);
        assertThat(Vectors.dot(change, Vectors.of(ROWS, i -> i % 2))).isPositive();
    }

    @Test
    void theSeedChoosesTheRock() {
        assertThat(Dense.of(new TwoPhaseFlow(2, 1, 1).toMatrix())[0])
                .isNotEqualTo(Dense.of(new TwoPhaseFlow(2, 1, 2).toMatrix())[0]);
    }
}

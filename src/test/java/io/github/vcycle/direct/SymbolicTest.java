package io.github.vcycle.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolicTest {
    private static final CsrMatrix CUBE = Gallery.poisson(16, 16, 16);

    @Test
    void countsADenseMatrixExactly() {
        CsrMatrix dense = Dense.randomMatrix(20, 20, 10_000, 1);
        assertThat(Symbolic.of(dense, true).factorEntries()).isEqualTo(20 * 21 / 2);
        assertThat(Symbolic.of(dense, false).factorEntries()).isEqualTo(20 * 20);
        assertThat(Symbolic.of(dense, true).flops()).isEqualTo(20.0 * 21 * 41 / 6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void predictsTheMemory(boolean symmetric) {
        Symbolic plan = Symbolic.of(CUBE, symmetric);
        long held = plan.factorise(CUBE, null, done -> {}).bytes();
        assertThat(held).isBetween(8 * plan.factorEntries(), 12 * plan.factorEntries());
        assertThat(plan.bytes()).isBetween(held, 3 * held);
    }

    /** Each inequality needs a column as long as the border, and the border a few dense blocks. */
    @ParameterizedTest
    @CsvSource({"12, 1000, 1", "20, 150, 1", "60, 5000, 1", "200, 3000, 1", "200, 3000, 0.5"})
    void denseColumnsCostInProportionToTheirEntries(int border, int count, double share) {
        CsrMatrix a = Examples.inequalities(border, count, share);
        Symbolic plan = Symbolic.of(a, true);
        Factors factors = plan.factorise(a, null, done -> {});
        assertThat(plan.factorEntries()).isLessThan(3L * (border + 3) * count + (long) border * border);
        assertThat(plan.bytes()).isLessThan(8L * a.rows() * a.rows()).isBetween(factors.bytes(), 15 * factors.bytes());
        assertThat(Examples.residual(a, factors)).isLessThan(1e-11);
    }

    @Test
    void reportsRisingProgressOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        List<Double> reports = new ArrayList<>();
        Parallel.withThreads(
                4,
                () -> Symbolic.of(CUBE, true).factorise(CUBE, null, done -> {
                    assertThat(Thread.currentThread()).isSameAs(caller);
                    reports.add(done);
                }));
        assertThat(reports)
                .hasSizeGreaterThan(3)
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(1.0);
    }

    @Test
    void stopsWhenInterruptedAndLeavesTheFlag() {
        Symbolic plan = Symbolic.of(CUBE, true);
        List<Double> reports = new ArrayList<>();
        try {
            assertThatThrownBy(() -> plan.factorise(CUBE, null, done -> {
                        reports.add(done);
                        Thread.currentThread().interrupt();
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> Symbolic.of(CUBE, true)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(reports).hasSize(1);
    }

    @Test
    void refusesAnotherPatternOrShape() {
        Symbolic plan = Symbolic.of(Gallery.poisson(4096), true);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan.factorise(CUBE, null, done -> {}))
                .withMessageContaining("pattern");
        assertThatIllegalArgumentException().isThrownBy(() -> plan.factorise(Gallery.poisson(9), null, done -> {}));
        assertThatIllegalArgumentException().isThrownBy(() -> Symbolic.of(Dense.randomMatrix(3, 4, 5, 1), false));
    }
}

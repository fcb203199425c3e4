package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequenceTest {
    private static final int SIDE = 24;
    private static final CsrMatrix LAPLACIAN = Gallery.poisson(SIDE, SIDE, SIDE);
    private static final int N = LAPLACIAN.rows();
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();

    /** A spot that moves along the first axis. */
    private static double[] spot(double time) {
        return Vectors.of(
                N, i -> Math.exp(-(Math.pow(i % SIDE - 6 - time, 2) + Math.pow(i / SIDE % SIDE - 9, 2)) / 30));
    }

    private static CsrMatrix warmed(double time) {
        return CsrMatrix.sum(1, LAPLACIAN, 0.02, CsrMatrix.ofDiagonal(spot(time)));
    }

    private static Solution checked(Sequence sequence, CsrMatrix a, double[] b) {
        Solution solution = sequence.solve(a, b);
        assertThat(Systems.residual(a, solution.x(), b)).isLessThan(1.01e-8);
        return solution;
    }

    private static Sequence.Action action(Sequence sequence) {
        return sequence.lastStep().orElseThrow().action();
    }

    @Test
    void aLoadThatCombinesEarlierOnesTakesNextToNoIterations() {
        for (CsrMatrix a : List.of(LAPLACIAN, Systems.mapped(LAPLACIAN, (i, j, v) -> j < i ? 0.9 * v : v))) {
            Sequence sequence = Amg.builder().direct(false).sequence();
            sequence.solve(a, spot(0), DEFAULTS.tolerance(1e-11));
            sequence.solve(a, spot(9), DEFAULTS.tolerance(1e-11));
            double[] both = spot(0);
            Vectors.add(-3, spot(9), both);
            assertThat(checked(sequence, a, both).iterations()).isZero();
            assertThat(sequence.lastStep().orElseThrow())
                    .extracting("action", "answers")
                    .containsExactly(Sequence.Action.NOTHING, 2);
        }
    }

    @Test
    void slowChangeKeepsThePreconditionerAndHalvesTheIterations() {
        Sequence sequence = Amg.builder().direct(false).sequence();
        int[] iterations = new int[30];
        List<Sequence.Action> actions = new ArrayList<>();
        for (int step = 0; step < iterations.length; step++) {
            iterations[step] =
                    checked(sequence, warmed(0.1 * step), spot(0.1 * step)).iterations();
            actions.add(action(sequence));
        }
        assertThat(Collections.frequency(actions, Sequence.Action.KEPT)).isGreaterThan(22);
        assertThat(Arrays.stream(iterations, 10, 30).average().orElseThrow()).isLessThan(iterations[0] / 2.0);
    }

    @Test
    void manySolvesWithAPlaneMatrixComeToAFactorisation() {
        CsrMatrix a = Gallery.poisson(100, 100);
        Sequence sequence = Amg.builder().sequence();
        IntStream.range(0, 12).forEach(seed -> checked(sequence, a, Dense.randomVector(a.rows(), seed)));
        assertThat(sequence.solver().orElseThrow().coarsening()).hasToString("direct");
    }

    @Test
    void noChangeIsAnErrorAndTheSameCallsGiveTheSameBits() {
        CsrMatrix plane = Gallery.poisson(60, 60);
        double[] units = Systems.scales(3600, 2, 1);
        List<CsrMatrix> matrices = List.of(
                plane,
                plane.scaled(1e250),
                plane.scaled(units, units),
                Systems.shuffled(plane),
                Systems.mapped(plane, (i, j, v) -> j == i - 1 ? -2.5 : j == i + 1 ? 0.5 : v),
                Gallery.neumann(60, 60),
                Systems.held(plane, i -> i % 7 == 0),
                plane.scaled(-1),
                Staggered.cube(6).stokes(x -> 1),
                Staggered.cube(6).darcy(x -> 1),
                Gallery.poisson(3));
        for (Amg.Builder builder : List.of(Amg.builder(), Amg.builder().direct(false))) {
            Sequence one = builder.threads(1).sequence();
            Sequence other = builder.threads(3).sequence();
            for (CsrMatrix a : matrices) {
                double[] b = a.times(Dense.randomVector(a.rows(), 2));
                assertThat(checked(one, a, b).x()).isEqualTo(other.solve(a, b).x());
            }
        }
    }

    @Test
    void aStepThatFailsLeavesItUsable() {
        Sequence sequence = Amg.builder().sequence();
        assertThat(sequence.lastStep()).isEmpty();
        checked(sequence, LAPLACIAN, spot(0));
        assertThatThrownBy(() -> sequence.solve(LAPLACIAN, new double[3])).hasMessageContaining("3 entries");
        assertThatThrownBy(() -> sequence.solve(new Triplets(3, 2).toMatrix(), new double[3]))
                .hasMessageContaining("square");
        assertThat(sequence.attempt(warmed(1), spot(5), DEFAULTS.maxIterations(1))
                        .status())
                .isEqualTo(Status.MAX_ITERATIONS);
        assertThat(sequence.attempt(Gallery.neumann(SIDE, SIDE, SIDE), spot(0), DEFAULTS)
                        .status())
                .isEqualTo(Status.INCONSISTENT);
        checked(sequence, warmed(2), spot(2));
    }

    @Test
    void aMethodThatFailedIsRemembered() {
        CsrMatrix a = Systems.withHiddenWell(Gallery.poisson(100, 100));
        Sequence sequence = Amg.builder().sequence();
        assertThat(checked(sequence, a, Systems.load(a)).fallbacks()).isNotEmpty();
        assertThat(checked(sequence, a, Dense.randomVector(a.rows(), 1)).fallbacks())
                .isEmpty();
    }
}

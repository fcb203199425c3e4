package io.github.vcycle.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StaggeredTest {
    private static final int SIDE = 6;
    private static final Staggered GRID = Staggered.cube(SIDE);
    private static final double STEADY = Double.POSITIVE_INFINITY;
    private static final double[] REST = new double[GRID.faces()];

    private static double[] marched(double reynolds, double step, int steps) {
        double[] u = REST;
        for (int k = 0; k < steps; k++) {
            CoupledProblem problem = GRID.cavity(u, reynolds, step);
            double[] x = Amg.builder()
                    .direct(true)
                    .solver(problem.matrix())
                    .solve(problem.rightHandSide())
                    .x();
            u = Arrays.copyOf(x, GRID.faces());
        }
        return u;
    }

    /** The number of a face across the first axis. */
    private static int face(int i, int j, int k) {
        return i - 1 + (SIDE - 1) * (j + SIDE * k);
    }

    @Test
    void aSteadyCavityAtRestIsStokesFlow() {
        CsrMatrix stokes = GRID.stokes(x -> SIDE / 10.0);
        double[] v = Vectors.of(stokes.rows(), Vectors::noise);
        assertThat(GRID.cavity(REST, 10, STEADY).matrix().times(v)).containsExactly(stokes.times(v), within(1e-13));
    }

    @Test
    void convectionIsCentralInSlowFlowAndUpwindInFast() {
        double[] wind = Vectors.of(GRID.faces(), face -> face < GRID.faces() / 3 ? 1 : 0);
        int row = face(3, 2, 2);
        CsrMatrix slow = GRID.cavity(wind, SIDE, STEADY).matrix();
        CsrMatrix fast = GRID.cavity(wind, 1000, STEADY).matrix();
        assertThat(new double[] {slow.get(row, row - 1), slow.get(row, row + 1)})
                .containsExactly(-1.5, -0.5);
        assertThat(new double[] {fast.get(row, row - 1), fast.get(row, row + 1)})
                .containsExactly(new double[] {-1, 0}, within(0.0));
        assertThat(fast.hasPatternOf(slow)).isTrue();
    }

    @Test
    void marchingAndIteratingReachTheSameVortex() {
        double[] u = marched(50, STEADY, 12);
        assertThat(marched(50, 5, 20)).containsExactly(u, within(1e-6));
        assertThat(u[face(3, 2, SIDE - 1)]).isBetween(0.3, 1.0);
        assertThat(u[face(3, 2, 2)]).isBetween(-0.3, -0.05);
        assertThat(u[face(3, 2, 2)]).isCloseTo(u[face(3, 3, 2)], within(1e-10));
    }

    @Test
    void inertiaCarriesTheVortexDownstream() {
        double[] creeping = marched(1e-3, STEADY, 1);
        double[] inertial = marched(100, STEADY, 6);
        assertThat(creeping[face(4, 2, 5)]).isCloseTo(creeping[face(2, 2, 5)], within(1e-9));
        assertThat(inertial[face(4, 2, 5)]).isGreaterThan(inertial[face(2, 2, 5)] + 0.01);
    }

    @Test
    void aBadStepIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GRID.cavity(new double[7], 1, 1))
                .withMessageContainingAll("7 entries", "540 faces", "756 unknowns");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GRID.cavity(Vectors.of(540, i -> i == 9 ? Double.NaN : 0), 1, 1))
                .withMessageContaining("face 9");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GRID.cavity(REST, 0, 1))
                .withMessageContaining("Reynolds");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GRID.cavity(REST, 1, Double.NaN))
                .withMessageContaining("time step");
    }
}

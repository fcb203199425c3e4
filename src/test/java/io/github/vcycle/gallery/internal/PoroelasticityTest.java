package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.Poroelasticity.FOOTING;
import static io.github.vcycle.gallery.internal.Poroelasticity.LENGTH;
import static io.github.vcycle.gallery.internal.Poroelasticity.MOBILITY;
import static io.github.vcycle.gallery.internal.Poroelasticity.STORAGE;
import static io.github.vcycle.gallery.internal.Poroelasticity.YOUNG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PoroelasticityTest {
    private static final int SIDE = 5;
    private static final int NODES = 6 * 6 * 5;
    private static final double H = LENGTH / SIDE;

    /** The number, in either field, of a node whose neighbours all have both fields. */
    private static final int INNER = 2 + 6 * 3 + 36 * 2;

    private static double[] solved(CoupledProblem problem) {
        return Amg.builder()
                .direct(true)
                .solver(problem.matrix())
                .solve(problem.rightHandSide())
                .x();
    }

    @Test
    void aUniformStrainAndPressureLeaveNoForceAndStoreTheirVolume() {
        CoupledProblem problem = CoupledProblem.poroelasticity(SIDE, 100);
        double[][] x = problem.coordinates();
        double[] state =
                Vectors.of(4 * NODES, i -> i < 3 * NODES ? 1e-4 * (x[i % 3][i / 3] + 2 * x[(i + 1) % 3][i / 3]) : 1e6);
        double[] response = problem.matrix().times(state);
        assertThat(Arrays.copyOfRange(response, 3 * INNER, 3 * INNER + 3)).containsExactly(new double[3], within(1e-6));
        assertThat(response[3 * NODES + INNER]).isCloseTo(-(3e-4 + STORAGE * 1e6) * H * H * H, withinPercentage(1e-9));
    }

    @Test
    void aPressurePushesAlongItsGradientAndFlowsByItsLaplacian() {
        double[] state = Vectors.of(4 * NODES, i -> i < 3 * NODES ? 0 : Math.pow(i % 6 * H, 2));
        double[] early = CoupledProblem.poroelasticity(SIDE, 100).matrix().times(state);
        double[] late = CoupledProblem.poroelasticity(SIDE, 300).matrix().times(state);
        assertThat(early[3 * INNER]).isCloseTo(2 * (2 * H) * H * H * H, withinPercentage(1e-9));
        assertThat(late[3 * NODES + INNER] - early[3 * NODES + INNER])
                .isCloseTo(200 * MOBILITY * 2 * H * H * H, withinPercentage(1e-9));
    }

    @Test
    void theLoadIsTheWeightOfTheFooting() {
        for (int side = 4; side <= 5; side++) {
            double[] load = CoupledProblem.poroelasticity(side, 1).rightHandSide();
            assertThat(Arrays.stream(load).sum()).isCloseTo(-FOOTING * LENGTH * LENGTH / 4, withinPercentage(1e-9));
        }
    }

    @Test
    void theWaterCarriesTheLoadAtFirstAndThenDrains() {
        double[] early = solved(CoupledProblem.poroelasticity(SIDE, 1e-3));
        double[] late = solved(CoupledProblem.poroelasticity(SIDE, 1e9));
        assertThat(Arrays.stream(early, 3 * NODES, 4 * NODES).max().orElseThrow())
                .isBetween(0.1 * FOOTING, FOOTING);
        assertThat(Vectors.maxAbs(Arrays.copyOfRange(late, 3 * NODES, 4 * NODES)))
                .isLessThan(1e-3 * FOOTING);
        int sinking = 3 * 36 * (SIDE - 1) + 2;
        assertThat(-late[sinking]).isBetween(-early[sinking], 3 * FOOTING * LENGTH / YOUNG);
    }

    @Test
    void theWorkOfTheLoadConverges() {
        double[] work = Vectors.of(3, level -> {
            CoupledProblem problem = CoupledProblem.poroelasticity(2 << level, 1e4);
            return Vectors.dot(solved(problem), problem.rightHandSide());
        });
        assertThat(Math.abs(work[2] - work[1])).isLessThan(0.5 * Math.abs(work[1] - work[0]));
    }
}

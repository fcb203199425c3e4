package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.coarsening.aggregation.RigidBodyModes;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Nodes of six unknowns. */
class BeamsTest {
    private static final Amg.Builder MULTIGRID = Amg.builder().direct(false).fallback(false);

    private static int iterations(Frame frame) {
        return Systems.iterations(MULTIGRID.coordinates(frame.coordinates()), frame.matrix());
    }

    @Test
    void theRigidBodyModesTurnTheJointsToo() {
        Frame free = Frame.of(4, false);
        double[][] modes = RigidBodyModes.withRotations(free.coordinates());

        assertThat(modes).hasNumberOfRows(6);
        for (double[] mode : modes) {
            assertThat(Vectors.maxAbs(mode)).isGreaterThanOrEqualTo(1);
            assertThat(Vectors.maxAbs(free.matrix().times(mode))).isLessThan(1e-10);
        }
    }

    @Test
    void aFreeFrameHasSixNullVectors() {
        Frame free = Frame.of(7, false);

        assertThat(MULTIGRID
                        .coordinates(free.coordinates())
                        .solver(free.matrix())
                        .explanation())
                .anyMatch(line -> line.contains("null space has dimension 6"));
    }

    @Test
    void iterationsHardlyGrowWithTheFrame() {
        assertThat(iterations(Frame.of(14, true))).isLessThan(Math.min(50, 2 * iterations(Frame.of(7, true))));
    }

    @Test
    void theBlockSizeMayBeGivenBeforeOrAfterTheCoordinates() {
        Frame frame = Frame.of(6, true);
        Amg.Builder located = MULTIGRID.coordinates(frame.coordinates());
        Plan plan = located.solver(frame.matrix()).plan();

        assertThat(plan.toString()).contains("block size = 6", "near-null space = given");
        assertThat(located.blockSize(6).solver(frame.matrix()).plan()).isEqualTo(plan);
        assertThat(MULTIGRID
                        .blockSize(6)
                        .coordinates(frame.coordinates())
                        .solver(frame.matrix())
                        .plan())
                .isEqualTo(plan);
    }

    @Test
    void aFrameMayBeTheFirstOfSeveralFields() {
        Frame frame = Frame.of(6, true);
        int n = frame.matrix().rows();
        Triplets tied = Systems.add(new Triplets(n + 1, n + 1), frame.matrix(), i -> i);
        tied.add(n, n - 6, 1);
        tied.add(n - 6, n, 1);
        CsrMatrix a = tied.toMatrix();
        Amg.Builder told = MULTIGRID
                .fields(IntStream.rangeClosed(0, n).map(i -> i / n).toArray())
                .coordinates(frame.coordinates());

        assertThat(told.solver(a).plan().toString()).contains("block size = 6", "near-null space = given");
        assertThat(Systems.solved(told, a, Systems.load(a)).iterations()).isLessThan(2 * iterations(frame));
    }
}

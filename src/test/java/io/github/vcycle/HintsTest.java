package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of hints that do not fit, and which unusual ones do. */
class HintsTest {
    private static final CoupledProblem SOIL = CoupledProblem.poroelasticity(5, 100);
    private static final int NODES = SOIL.coordinates()[0].length;

    private static double[][] someNodes(int count) {
        return Arrays.stream(SOIL.coordinates())
                .map(axis -> Arrays.copyOf(axis, count))
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWrongLengthIsRefusedByEveryMethod(boolean direct) {
        Amg.Builder builder = Amg.builder().direct(direct);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.fields(new int[7]).solver(SOIL.matrix()))
                .withMessageContainingAll("fields has 7 entries", 4 * NODES + " rows");
        for (int count : new int[] {NODES - 1, NODES + 1}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> builder.fields(SOIL.fields())
                            .coordinates(someNodes(count))
                            .solver(SOIL.matrix()))
                    .withMessageContainingAll("found " + count + " x 3", "field 0", NODES + " nodes");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theCoordinatesOfAnotherFieldAreRecognised(boolean direct) {
        int[] kept = IntStream.range(0, 3 * NODES + 50).toArray();
        Amg.Builder told = Amg.builder().direct(direct).fields(Arrays.copyOf(SOIL.fields(), kept.length));

        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        told.coordinates(someNodes(50)).solver(SOIL.matrix().submatrix(kept, kept)))
                .withMessageContainingAll("each node of field 0", "look like the nodes of field 1");
    }

    @Test
    void anEmptyFieldIsNamed() {
        int[] gapped = Arrays.stream(SOIL.fields()).map(field -> 2 * field).toArray();

        assertThat(Amg.builder().fields(gapped).solver(SOIL.matrix()).warnings())
                .anyMatch(warning -> warning.startsWith("field 1 is empty"));
        assertThat(Amg.builder()
                        .fields(new int[gapped.length])
                        .solver(SOIL.matrix())
                        .warnings())
                .anyMatch(warning -> warning.contains("names only one"));
    }

    @Test
    void theCoordinatesOfScalarFieldsChangeNothing() {
        for (CoupledProblem problem :
                new CoupledProblem[] {CoupledProblem.twoPhaseFlow(8, 1e7, 1), CoupledProblem.reactingSpecies(8, 50)}) {
            Amg.Builder told = Amg.builder().direct(false).fields(problem.fields());
            Solver located = told.coordinates(
                            Vectors.of(512, i -> i % 8), Vectors.of(512, i -> i / 8 % 8), Vectors.of(512, i -> i >> 6))
                    .solver(problem.matrix());

            assertThat(located.plan()).isEqualTo(told.solver(problem.matrix()).plan());
            assertThat(located.warnings()).anyMatch(warning -> warning.contains("scalar field"));
        }
    }

    @Test
    void eachDirectionMayBeAFieldOfItsOwn() {
        int[] fields = IntStream.range(0, 4 * NODES)
                .map(i -> i < 3 * NODES ? i % 3 : 3)
                .toArray();
        Solver solver = Amg.builder()
                .direct(false)
                .fields(fields)
                .coordinates(SOIL.coordinates())
                .solver(SOIL.matrix());

        assertThat(solver.plan().toString()).contains("near-null space = given");
        assertThat(solver.warnings()).isEmpty();
    }

    @Test
    void supportsMayHaveRemovedUnknownsOfTheFirstField() {
        Elasticity body = Elasticity.cube(6);
        int[] free = IntStream.range(0, body.matrix().rows())
                .filter(i -> i >= 3 * 20 || i % 3 != 2)
                .toArray();
        int n = free.length;
        Triplets tied = Systems.add(new Triplets(n + 1, n + 1), body.matrix().submatrix(free, free), i -> i);
        tied.add(n, n - 1, 1);
        tied.add(n - 1, n, 1);
        CsrMatrix a = tied.toMatrix();
        Amg.Builder told = Amg.builder()
                .direct(false)
                .fields(IntStream.rangeClosed(0, n).map(i -> i / n).toArray())
                .coordinates(body.coordinates());

        assertThat(Systems.solved(told, a, Systems.load(a)).iterations()).isLessThan(30);
    }
}

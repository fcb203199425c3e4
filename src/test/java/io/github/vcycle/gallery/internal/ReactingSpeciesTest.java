package io.github.vcycle.gallery.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.CoupledProblem;
import io.github.vcycle.sparse.internal.Vectors;
import org.junit.jupiter.api.Test;

class ReactingSpeciesTest {
    private static double[] change(int side, double rate) {
        CoupledProblem problem = CoupledProblem.reactingSpecies(side, rate);
        return Amg.builder()
                .direct(true)
                .solver(problem.matrix())
                .solve(problem.rightHandSide())
                .x();
    }

    @Test
    void theAtomsOfEachReactantAreConserved() {
        double[] change = change(5, 50);
        assertThat(Vectors.maxAbs(change)).isGreaterThan(0.1);
        for (int reactant = 0; reactant < 2; reactant++) {
            int other = 1 - reactant;
            assertThat(Vectors.dot(change, Vectors.of(change.length, i -> i % 3 == other ? 0 : 1)))
                    .isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void aFastReactionStaysAtEquilibrium() {
        assertThat(imbalance(500)).isLessThan(1e-4);
        assertThat(imbalance(1e-3)).isGreaterThan(1e-2);
    }

    /** The largest change of a·b − c/K, to first order. */
    private static double imbalance(double rate) {
        ReactingSpecies start = new ReactingSpecies(5, rate);
        double[] change = change(5, rate);
        return Vectors.maxAbs(Vectors.of(
                125,
                cell -> start.concentration(cell, 1) * change[3 * cell]
                        + start.concentration(cell, 0) * change[3 * cell + 1]
                        - change[3 * cell + 2] / ReactingSpecies.EQUILIBRIUM));
    }

    @Test
    void theSizeOfTheChangeConverges() {
        double[] meanSquare = Vectors.of(3, level -> {
            double[] change = change(3 << level, 50);
            return Vectors.dot(change, change) / change.length;
        });
        assertThat(Math.abs(meanSquare[2] - meanSquare[1])).isLessThan(0.5 * Math.abs(meanSquare[1] - meanSquare[0]));
    }
}

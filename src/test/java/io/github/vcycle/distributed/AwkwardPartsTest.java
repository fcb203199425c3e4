package io.github.vcycle.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** An oddity in the rows of one rank must not make it call other collectives than the rest, which would hang. */
class AwkwardPartsTest {
    private enum Oddity {
        UNIT_ROW,
        DETACHED,
        EMPTY,
        PENALTY,
        STORED_ZERO,
        SCALED_ROW,
        SCALED_UNKNOWN,
        NEGATED_ROW,
        FLIPPED_UNKNOWN,
        SHIFTED;

        /** The entry (i, j) once the rows from {@code from} up to {@code to} are odd. */
        double entry(int i, int j, double value, int from, int to) {
            boolean row = i >= from && i < to;
            boolean column = j >= from && j < to;
            return switch (this) {
                case UNIT_ROW -> row ? (i == j ? 1 : 0) : value;
                case DETACHED -> (row || column) && i != j ? 0 : value;
                case EMPTY -> row || column ? 0 : value;
                case PENALTY -> row && i == j ? 1e20 * value : value;
                case STORED_ZERO -> row && column && i != j ? 0 : value;
                case SCALED_ROW -> row ? 1e6 * value : value;
                case SCALED_UNKNOWN -> (row ? 1e14 : 1) * (column ? 1e14 : 1) * value;
                case NEGATED_ROW -> row ? -value : value;
                case FLIPPED_UNKNOWN -> row != column ? -value : value;
                case SHIFTED -> row && i == j ? 0.5 * value : value;
            };
        }
    }

    @Property(tries = 150, seed = "1")
    void allRanksReachTheSameTruthfulEnd(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix a = awkward(random);
        double[] b =
                random.nextBoolean() ? Dense.randomVector(a.rows(), seed) : a.times(Dense.randomVector(a.rows(), seed));
        Spread spread =
                Spread.at(IntStream.concat(IntStream.of(0, a.rows()), random.ints(random.nextInt(1, 5), 0, a.rows()))
                        .sorted()
                        .toArray());
        List<Solution> parts = ThreadRanks.run(
                spread.ranks(),
                world -> Amg.builder()
                        .coarseSize(20)
                        .solver(spread.rowsOf(a, world))
                        .attempt(
                                spread.partOf(b, world), SolveOptions.defaults().maxIterations(60)));
        Solution first = parts.get(0);
        assertThat(parts).allMatch(part -> part.message().equals(first.message()));
        double residual = Systems.residual(a, Spread.joined(parts, Solution::x), b);
        assertThat(first.converged() ? residual : 0).isLessThan(1.01e-8);
    }

    private static CsrMatrix awkward(SplittableRandom random) {
        int side = random.nextInt(3, 45);
        CsrMatrix a =
                switch (random.nextInt(5)) {
                    case 0 -> Gallery.poisson(side, side);
                    case 1 -> Gallery.neumann(side, side);
                    case 2 -> Gallery.convectionDiffusion(side, 1e-3);
                    case 3 -> Gallery.anisotropic(side, 1e-3, 30);
                    default -> Gallery.powerLawGraph(side * side, 1);
                };
        for (int count = random.nextInt(1, 3); count > 0; count--) {
            Oddity oddity = Oddity.values()[random.nextInt(Oddity.values().length)];
            int from = random.nextInt(a.rows());
            int to = from + random.nextInt(1, side);
            a = Systems.mapped(a, (i, j, value) -> oddity.entry(i, j, value, from, to));
        }
        return a;
    }
}

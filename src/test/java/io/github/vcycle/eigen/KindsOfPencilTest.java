package io.github.vcycle.eigen;

import static io.github.vcycle.eigen.Spectra.assertPairs;
import static io.github.vcycle.eigen.Spectra.diagonal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.distributed.Spread;
import io.github.vcycle.distributed.ThreadRanks;
import io.github.vcycle.eigen.Spectra.Way;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems from practice, large enough for a hierarchy, by both methods. */
class KindsOfPencilTest {
    private static CsrMatrix unit(CsrMatrix k) {
        return CsrMatrix.identity(k.rows());
    }

    @ParameterizedTest
    @EnumSource
    void aCubeHasItsValuesInThreesAndSixes(Way way) {
        CsrMatrix k = Gallery.poisson(14, 14, 14);
        for (int count : new int[] {2, 13, 17}) {
            assertPairs(way.lowest(count).solve(k), k, unit(k), Spectra.ofGrid(14, 14, 14));
        }
    }

    @Test
    void aTargetMayBeAnEigenvalueOfHighMultiplicity() {
        CsrMatrix k = Gallery.poisson(20, 20);
        assertPairs(Eigen.nearest(24, 4).solve(k), k, unit(k), Spectra.nearest(Spectra.ofGrid(20, 20), 24, 4));
    }

    @Test
    void aTargetMayLieOutsideTheSpectrum() {
        CsrMatrix k = Gallery.poisson(30, 31);
        for (double target : new double[] {-1000, 9, 1e4}) {
            assertPairs(
                    Eigen.nearest(5, target).solve(k), k, unit(k), Spectra.nearest(Spectra.ofGrid(30, 31), 5, target));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLongStripHasItsValuesFarFromZeroAndCloseTogether(Way way) {
        CsrMatrix k = Gallery.poisson(3, 1200);
        Eigenpairs pairs = way.lowest(5).tolerance(1e-9).solve(k);
        assertThat(pairs.values()).containsExactly(Arrays.copyOf(Spectra.ofGrid(3, 1200), 5), within(1e-10));
        assertThat(pairs.iterations()).as("%s", pairs.explanation()).isLessThan(120);
    }

    @ParameterizedTest
    @EnumSource
    void negativeValuesNeedNoShift(Way way) {
        CsrMatrix plain = Gallery.poisson(60, 50);
        for (double depth : new double[] {0.007, 0.1, 4, 50}) {
            CsrMatrix k = Systems.mapped(plain, (i, j, v) -> i == j ? v - depth : v);
            assertPairs(
                    way.lowest(6).solve(k),
                    k,
                    unit(k),
                    Arrays.stream(Spectra.ofGrid(60, 50)).map(v -> v - depth).toArray());
        }
    }

    @Test
    void bothMethodsFindTheBoundStatesOfAnAtom() {
        int side = 18;
        double h = 24.0 / side;
        CsrMatrix k = Systems.mapped(Gallery.poisson(side, side, side), (i, j, v) -> {
            double r = h
                    * Math.sqrt(IntStream.of(i % side, i / side % side, Math.floorDiv(i, side * side))
                            .mapToDouble(at -> Math.pow(at - (side - 1) / 2.0, 2))
                            .sum());
            return v / (2 * h * h) - (i == j ? 1 / r : 0);
        });
        double[] values = Way.LANCZOS.lowest(5).solve(k).values();
        assertPairs(Way.LOBPCG.lowest(5).solve(k), k, unit(k), values);
        assertThat(values[3]).as("the three p states").isNegative().isCloseTo(values[1], within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void everyComponentOfAGraphHasAZero(Way way) {
        Triplets out = new Triplets(2100, 2100);
        IntStream.range(0, 20).forEach(piece -> Systems.add(out, Gallery.neumann(10, 10), i -> 105 * piece + i));
        CsrMatrix k = out.toMatrix();
        // There are twenty grids and a hundred lone vertices.
        Eigenpairs zeros = way.lowest(9).solve(k);
        assertThat(zeros.values()).containsExactly(new double[9], within(1e-13));
        Spectra.assertSolved(zeros, k, unit(k), 1e-12);
        double[] spectrum = new double[123];
        Arrays.fill(spectrum, 120, 123, 2 - 2 * Math.cos(Math.PI / 10));
        assertPairs(way.lowest(123).solve(k), k, unit(k), spectrum);
    }

    @ParameterizedTest
    @EnumSource
    void steelInSiUnitsHasTheScaledModesOfAUnitBody(Way way) {
        Elasticity body = Elasticity.cube(4);
        CsrMatrix mass = Spectra.massOn(body.matrix());
        double[] spectrum = Arrays.stream(Spectra.dense(body.matrix(), mass, 0))
                .map(v -> v * 2.1e9 / 7.85e-3)
                .toArray();
        CsrMatrix k = body.matrix().scaled(2.1e9);
        CsrMatrix m = mass.scaled(7.85e-3);
        Amg.Builder hints = Amg.builder().coordinates(body.coordinates()).direct(way == Way.LANCZOS);
        assertPairs(Eigen.lowest(8).using(hints).solve(k, m), k, m, spectrum);
    }

    @ParameterizedTest
    @EnumSource
    void extremeUnitsChangeNothing(Way way) {
        CsrMatrix plain = Gallery.poisson(20, 21);
        for (double[] scales : new double[][] {{1e200, 1}, {1e-200, 1}, {1e-170, 1e-190}, {1e30, 1e-30}}) {
            CsrMatrix k = plain.scaled(scales[0]);
            CsrMatrix m = unit(k).scaled(scales[1]);
            assertPairs(
                    way.lowest(4).solve(k, m),
                    k,
                    m,
                    Arrays.stream(Spectra.ofGrid(20, 21))
                            .map(v -> v * scales[0] / scales[1])
                            .toArray());
        }
    }

    /** The first 30 unknowns are held in each of the usual ways, whether or not M knows of it. */
    @ParameterizedTest
    @EnumSource
    void supportsAddNoModes(Way way) {
        CsrMatrix whole = Gallery.poisson(30, 21).scaled(1e6);
        double[] spectrum =
                Arrays.stream(Spectra.ofGrid(30, 20)).map(v -> 1e6 * v).toArray();
        CsrMatrix cleared = Systems.mapped(whole, (i, j, v) -> i >= 30 && j >= 30 ? v : i == j ? 1 : 0);
        CsrMatrix rowsOnly = Systems.mapped(whole, (i, j, v) -> i >= 30 ? v : i == j ? 7 : 0);
        for (CsrMatrix k : List.of(cleared, rowsOnly)) {
            for (CsrMatrix m : List.of(unit(k), diagonal(k.rows(), i -> i < 30 ? 0 : 1))) {
                Eigenpairs pairs = way.lowest(5).solve(k, m);
                assertPairs(pairs, k, m, spectrum);
                assertThat(Arrays.copyOf(pairs.vectors()[4], 30)).containsExactly(new double[30], within(0.0));
            }
        }
        CsrMatrix penalised = Systems.mapped(whole, (i, j, v) -> i == j && i < 30 ? 1e30 : v);
        assertPairs(way.lowest(5).solve(penalised), penalised, unit(whole), spectrum);
    }

    @ParameterizedTest
    @EnumSource
    void aDiagonalMatrixHasItsEntriesAsValues(Way way) {
        CsrMatrix k = diagonal(300, i -> i - 2);
        assertPairs(way.lowest(6).solve(k), k, unit(k), new double[] {-2, -1, 0, 1, 2, 3});
        assertPairs(way.lowest(3).solve(unit(k)), unit(k), unit(k), new double[] {1, 1, 1});
        CsrMatrix zero = new Triplets(300, 300).toMatrix();
        assertPairs(way.lowest(3).solve(zero), zero, unit(k), new double[3]);
    }

    @Test
    void multipliersAddNoModes() {
        CsrMatrix whole = Gallery.poisson(30, 21);
        Triplets out = Systems.add(new Triplets(660, 660), whole, i -> i);
        for (int i = 0; i < 30; i++) {
            out.add(630 + i, i, 1);
            out.add(i, 630 + i, 1);
        }
        CsrMatrix k = out.toMatrix();
        CsrMatrix m = diagonal(660, i -> i < 630 ? 1 : 0);
        assertPairs(Eigen.lowest(7).solve(k, m), k, m, Spectra.ofGrid(30, 20));
        assertPairs(Eigen.nearest(7, 1.1).solve(k, m), k, m, Spectra.nearest(Spectra.ofGrid(30, 20), 7, 1.1));
    }

    @Test
    void aSlenderBeamIsSolvedAsFarAsRoundingAllows() {
        CsrMatrix string = Gallery.poisson(1500);
        Eigenpairs pairs = Eigen.lowest(4).solve(string.times(string));
        double[] exact =
                Arrays.stream(Spectra.ofGrid(1500)).limit(4).map(v -> v * v).toArray();
        assertThat(pairs.values()).containsExactly(exact, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource
    void ranksFindWhatOneProcessFinds(Way way) {
        CsrMatrix k = Systems.mapped(Gallery.poisson(30, 25), (i, j, v) -> i >= 30 ? v : i == j ? 1 : 0);
        CsrMatrix m = Spectra.massOn(Gallery.poisson(25, 30));
        Eigenpairs alone = way.lowest(5).tolerance(1e-9).solve(k, m);
        Spread spread = Spread.at(0, 20, 20, 400, 750);
        List<Eigenpairs> parts = ThreadRanks.run(
                spread.ranks(),
                world -> way.lowest(5).tolerance(1e-9).solve(spread.rowsOf(k, world), spread.rowsOf(m, world)));
        assertThat(parts).allSatisfy(part -> assertThat(part.values()).containsExactly(alone.values(), within(1e-12)));
        assertThat(Spread.joined(parts, part -> part.vectors()[0])).containsExactly(alone.vectors()[0], within(1e-7));
    }
}

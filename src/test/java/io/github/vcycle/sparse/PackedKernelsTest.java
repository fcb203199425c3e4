package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.assembly.GalerkinPattern;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PackedMatrix;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import io.github.vcycle.sparse.packed.StoredSplit;
import io.github.vcycle.sparse.packed.Triangle;
import io.github.vcycle.sparse.packed.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The sliced kernels against plain CSR loops. */
class PackedKernelsTest {
    @Property(tries = 60, seed = "2")
    void packedProductEqualsThePlainOne(
            @ForAll @IntRange(min = 1, max = 50) int rows,
            @ForAll @IntRange(min = 1, max = 50) int columns,
            @ForAll long seed) {
        CsrMatrix a = Dense.randomMatrix(rows, columns, 3 * rows, seed);
        double[] x = Dense.randomVector(columns, seed);
        for (Precision precision : Precision.values()) {
            double[] y = new double[rows];
            Arrays.fill(y, Double.NaN);
            new PackedMatrix(a, precision).apply(x, y);
            assertThat(Dense.distance(y, a.times(x))).isLessThan(precision == Precision.DOUBLE ? 1e-13 : 1e-5);
        }
    }

    @Property(tries = 60, seed = "3")
    void trianglesAddUpToTheMatrix(
            @ForAll @IntRange(min = 1, max = 70) int n,
            @ForAll @IntRange(min = 1, max = 9) int slices,
            @ForAll long seed) {
        checkTriangles(Dense.randomMatrix(n, n, 4 * n, seed), new Blocks(n, 4 * slices));
    }

    @Test
    void aLargeScatteredMatrixSplitsToo() {
        int n = 150_001;
        checkTriangles(Dense.randomMatrix(n, n, n, 4), new Blocks(n, n + 3));
    }

    private static void checkTriangles(CsrMatrix a, Blocks blocks) {
        int n = a.rows();
        Triangles parts = Triangles.of(a, blocks, Precision.DOUBLE);
        double[] x = Dense.randomVector(n, 5);
        double[] rest = a.times(x);
        parts.lower().subtract(rest, x, rest);
        parts.upper().subtract(rest, x, rest);
        double[] external = parts.external().times(x);
        assertThat(Dense.distance(rest, Vectors.of(n, i -> parts.diagonal()[i] * x[i] + external[i])))
                .isLessThan(1e-13);

        for (Triangle triangle : List.of(parts.lower(), parts.upper())) {
            double[] solution = Vectors.of(n, i -> Double.NaN);
            triangle.solve(Vectors.of(n, i -> 0.1), x, solution);
            double[] tenTimes = new double[n];
            triangle.subtract(x, solution, tenTimes);
            assertThat(Dense.distance(tenTimes, Vectors.scaled(10, solution))).isLessThan(1e-13);
        }
    }

    @Test
    void assemblyCopesWithRowsThatItsSampleMisses() {
        int n = 100_000;
        CsrMatrix a = RowAssembly.build(n, new NoHalo(n), 10L * n, () -> (i, out) -> {
            for (int j = 0; j < (i == 77_777 ? n : 1); j++) {
                out.append(j, i);
            }
        });
        assertThat(a.times(Vectors.of(n, j -> 1))).isEqualTo(Vectors.of(n, i -> i == 77_777 ? (double) i * n : i));
    }

    @Property(tries = 40, seed = "4")
    void aStoredPatternGivesThePlainGalerkinProduct(@ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
        CsrMatrix a = Dense.randomMatrix(n, n, 4 * n, seed);
        CsrMatrix p = Dense.randomMatrix(n, 7, 2 * n, seed + 1);
        CsrMatrix r = Dense.randomMatrix(7, n, 2 * n, seed + 2);
        GalerkinPattern pattern = new GalerkinPattern(r, a.scaled(0), p);
        double[] x = Dense.randomVector(7, seed);

        assertThat(pattern.galerkin(a).times(x))
                .containsExactly(a.galerkin(r, p).times(x), within(1e-12));
    }

    @Property(tries = 40, seed = "5")
    void aPiecewiseConstantActsAsItsMatrix(@ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
        PiecewiseConstant cells =
                new PiecewiseConstant(new Random(seed).ints(n, -1, 7).toArray(), 7, Blocks.single(n));
        CsrMatrix p = cells.toCsr();
        CsrMatrix a = Dense.randomMatrix(n, n, 4 * n, seed);
        double[] x = Dense.randomVector(7, seed);
        double[] fine = new double[n];
        double[] coarse = new double[7];
        cells.addInterpolated(x, fine);
        cells.restrict(a.times(fine), coarse);
        assertThat(coarse).isEqualTo(p.transpose().times(a.times(p.times(x))));
        assertThat(cells.galerkinFor(a.scaled(0)).apply(a).times(x)).containsExactly(coarse, within(1e-12));
        assertThat(cells.galerkin(a).times(x)).containsExactly(coarse, within(1e-12));
    }

    @Property(tries = 40, seed = "6")
    void aStoredSplitRelaxesAsAFreshOne(@ForAll @IntRange(min = 1, max = 70) int n, @ForAll long seed) {
        StoredSplit stored = new StoredSplit();
        CsrMatrix first = Dense.randomMatrix(n, n, 4 * n, seed);
        double[] x = Dense.randomVector(n, seed);
        for (CsrMatrix a :
                List.of(first, first.scaled(x, x), first.scaled(1e40), Dense.randomMatrix(n, n, 3 * n, seed + 1))) {
            Triangles fresh = Triangles.of(a, new Blocks(n, 12), Precision.MIXED);
            Triangles again = stored.of(a, new Blocks(n, 12), Precision.MIXED);
            assertThat(again.diagonal()).isEqualTo(fresh.diagonal());
            assertThat(offDiagonalTimes(again, x)).isEqualTo(offDiagonalTimes(fresh, x));
        }
    }

    private static double[] offDiagonalTimes(Triangles parts, double[] x) {
        double[] y = Vectors.scaled(-1, parts.external().times(x));
        parts.lower().subtract(y, x, y);
        parts.upper().subtract(y, x, y);
        return y;
    }
}

package io.github.vcycle.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Systems;
import io.github.vcycle.eigen.Spectra.Way;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small random pencils of every kind, against dense linear algebra. */
class GeneratedPencilsTest {
    private enum Stiffness {
        SINGULAR,
        DEFINITE,
        INDEFINITE,
        OFFSET
    }

    private enum Mass {
        IDENTITY,
        LUMPED,
        CONSISTENT,
        HALF_MASSLESS,
        FEW_POINTS,
        SINGULAR_BLOCKS
    }

    /** Identical copies of a random connected graph, so that every eigenvalue is repeated as often. */
    private record Case(CsrMatrix k, CsrMatrix m, double[] spectrum, double unit, int count, String name) {
        static Case of(int seed) {
            Random random = new Random(1000003L * seed);
            Stiffness stiffness = List.of(Stiffness.values()).get(seed % 4);
            Mass mass = List.of(Mass.values()).get(seed / 4 % 6);
            int copies = new int[] {1, 1, 2, 3, 11}[random.nextInt(5)];
            int n = 2 * (1 + random.nextInt(random.nextBoolean() ? 8 : 60));
            CsrMatrix graph = graph(n, random);
            CsrMatrix m = mass(mass, graph, random);
            double[] potential = random.doubles(n).toArray();
            CsrMatrix k =
                    switch (stiffness) {
                        case SINGULAR -> graph;
                        case DEFINITE -> sum(graph, Spectra.diagonal(n, i -> i == 0 ? 1 : 0));
                        case INDEFINITE ->
                            sum(sum(graph, Spectra.diagonal(n, i -> potential[i])), m.scaled(-3 * potential[0] - 0.2));
                        case OFFSET -> sum(graph, m.scaled(300));
                    };
            double[] once = Spectra.dense(k, m, stiffness == Stiffness.OFFSET ? 299 : -4);
            double stiff = Math.pow(10, random.nextInt(24) - 12);
            double heavy = mass == Mass.IDENTITY ? 1 : Math.pow(10, random.nextInt(12) - 8);
            double[] spectrum = IntStream.range(0, copies * once.length)
                    .mapToDouble(j -> once[j / copies] * stiff / heavy)
                    .toArray();
            int count = 1 + random.nextInt(Math.min(spectrum.length, 30));
            String name = stiffness + " " + mass + ", " + count + " of " + copies + " x " + n;
            return new Case(
                    repeated(k, copies).scaled(stiff),
                    repeated(m, copies).scaled(heavy),
                    spectrum,
                    stiff / heavy,
                    count,
                    name);
        }

        void check(Eigenpairs pairs, double[] exact) {
            double bound = 1e-6 * Math.max(Math.abs(exact[0]), Math.abs(exact[count - 1])) + 1e-11 * unit;
            assertThat(pairs.values()).as("%s: %s", name, pairs.explanation()).containsExactly(exact, within(bound));
            Spectra.assertSolved(pairs, k, m, bound);
        }
    }

    private static CsrMatrix graph(int n, Random random) {
        Triplets out = new Triplets(n, n);
        for (int i = 1; i < n; i++) {
            Systems.addEdge(out, i, i - 1, 0.1 + random.nextDouble());
            Systems.addEdge(out, i, Math.max(0, i - 1 - random.nextInt(9)), 0.1 + random.nextDouble());
        }
        return out.toMatrix();
    }

    private static CsrMatrix mass(Mass kind, CsrMatrix graph, Random random) {
        int n = graph.rows();
        return switch (kind) {
            case IDENTITY -> CsrMatrix.identity(n);
            case LUMPED -> Spectra.diagonal(n, i -> Math.pow(100, -random.nextDouble()));
            case CONSISTENT -> Spectra.massOn(graph);
            case HALF_MASSLESS -> Spectra.diagonal(n, i -> i == 0 || random.nextBoolean() ? 1 : 0);
            case FEW_POINTS -> Spectra.diagonal(n, i -> i % 17 == 0 ? 1 + random.nextDouble() : 0);
            case SINGULAR_BLOCKS ->
                repeated(
                        CsrMatrix.of(
                                2, 2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {0.09, 0.21, 0.21, 0.49
                                }),
                        n / 2);
        };
    }

    private static CsrMatrix sum(CsrMatrix a, CsrMatrix b) {
        return Systems.add(Systems.copy(a), b, i -> i).toMatrix();
    }

    private static CsrMatrix repeated(CsrMatrix a, int copies) {
        Triplets out = new Triplets(copies * a.rows(), copies * a.rows());
        IntStream.range(0, copies).forEach(copy -> Systems.add(out, a, i -> i + copy * a.rows()));
        return out.toMatrix();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("fuzz.seeds", 96));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lobpcgFindsTheLowest(int seed) {
        Case c = Case.of(seed);
        c.check(Way.LOBPCG.lowest(c.count).attempt(c.k, c.m), Arrays.copyOf(c.spectrum, c.count));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lanczosFindsTheLowest(int seed) {
        Case c = Case.of(seed);
        c.check(Way.LANCZOS.lowest(c.count).attempt(c.k, c.m), Arrays.copyOf(c.spectrum, c.count));
    }

    /** Half of the targets are eigenvalues themselves. */
    @ParameterizedTest
    @MethodSource("seeds")
    void lanczosFindsTheNearest(int seed) {
        Case c = Case.of(seed);
        Random random = new Random(7919L * seed);
        double target = c.spectrum[random.nextInt(c.spectrum.length)] + (random.nextBoolean() ? 0 : 0.1 * c.unit);
        c.check(Eigen.nearest(c.count, target).attempt(c.k, c.m), Spectra.nearest(c.spectrum, c.count, target));
    }
}

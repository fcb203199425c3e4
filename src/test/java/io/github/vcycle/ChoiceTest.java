package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.analysis.LevelStructure;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice between kinds of multigrid and the factorisation, on families that the gallery lacks. */
class ChoiceTest {
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();
    private static final Amg.Builder DIRECT = Amg.builder().direct(true);

    /** Bilinear elements on a mesh graded along x, with a rotated and perturbed anisotropic coefficient. */
    private static CsrMatrix elements(
            int side, double epsilon, double degrees, double grading, double spread, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        Triplets a = new Triplets(side * side, side * side);
        for (int e = 0; e < (side + 1) * (side + 1); e++) {
            int ex = e % (side + 1);
            int ey = e / (side + 1);
            double width = Math.pow(grading, (double) ex / side);
            double k = width * (1 + spread * random.nextDouble(-1, 1));
            for (int entry = 0; entry < 16; entry++) {
                int[] x = {ex - 1 + entry % 2, ex - 1 + entry / 4 % 2};
                int[] y = {ey - 1 + entry / 2 % 2, ey - 1 + entry / 8};
                if (IntStream.of(x[0], x[1], y[0], y[1]).allMatch(c -> c >= 0 && c < side)) {
                    double[] sx = {x[0] == ex ? 1 : -1, x[1] == ex ? 1 : -1};
                    double[] sy = {y[0] == ey ? 1 : -1, y[1] == ey ? 1 : -1};
                    double xx = sx[0] * sx[1] * (y[0] == y[1] ? 2 : 1) / 6 / width / width;
                    double yy = sy[0] * sy[1] * (x[0] == x[1] ? 2 : 1) / 6;
                    double xy = (sx[0] * sy[1] + sy[0] * sx[1]) / 4 / width;
                    double value = (cos * cos + epsilon * sin * sin) * xx
                            + (sin * sin + epsilon * cos * cos) * yy
                            + (1 - epsilon) * cos * sin * xy;
                    a.add(y[0] * side + x[0], y[1] * side + x[1], k * value);
                }
            }
        }
        return a.toMatrix();
    }

    /**
     * The bytes that a solve reads, by a count that owes nothing to the choice's own: all levels once for each iteration, and
     * 20 times for the set-up. Each method that was dropped counts as 20 passes over the matrix.
     */
    private static double work(Amg.Builder builder, CsrMatrix a) {
        Solver solver = builder.solver(a);
        Solution solution = solver.attempt(Systems.load(a), DEFAULTS.tolerance(1e-7));
        long tried = solver.explanation().stream()
                .filter(line -> line.startsWith("measured"))
                .mapToLong(line -> line.split(";", -1).length)
                .sum();
        boolean direct = solver.logAbsDeterminant().isPresent();
        long dropped =
                Math.max(0, direct ? tried : tried - 1) + solution.fallbacks().size();
        double bytes =
                solver.multigrid().levels().stream().mapToDouble(Level::bytes).sum();
        return solution.converged()
                ? 20 * dropped * 12.0 * a.nonzeros() + (20 + solution.iterations()) * bytes
                : Double.POSITIVE_INFINITY;
    }

    @Property(tries = 16, seed = "14")
    void theChoiceTakesAtMostTwiceTheWorkOfTheBestNamedMethod(
            @ForAll @IntRange(max = 4) int anisotropy, @ForAll @IntRange(max = 90) int degrees, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix mesh = elements(
                110, Math.pow(10, -anisotropy), degrees, random.nextDouble(1, 30), random.nextDouble(0.8), seed);
        double[] scale = Systems.scales(mesh.rows(), random.nextBoolean() ? 0 : 1, seed);
        CsrMatrix a = random.nextBoolean() ? mesh.scaled(scale, scale) : Systems.shuffled(mesh);
        double best = Stream.of(Classical.defaults(), Classical.defaults().strength(0.5), Aggregation.defaults())
                .mapToDouble(
                        coarsening -> work(Amg.builder().coarsening(coarsening).fallback(false), a))
                .reduce(work(DIRECT, a), Math::min);
        assertThat(work(Amg.builder(), a)).isLessThanOrEqualTo(2 * best);
    }

    @Test
    void aLaplacianGetsMultigridWithoutATrial() {
        assertThat(Amg.solver(Gallery.poisson(80, 80)).toString())
                .contains("aggregation")
                .doesNotContain("measured");
    }

    @Test
    void aSmallLaplacianIsFactorisedUnlessAPreconditionerIsAskedFor() {
        CsrMatrix a = Gallery.poisson(30, 30);
        assertThat(Amg.solver(a).solve(Systems.load(a)).iterations()).isEqualTo(1);
        assertThat(Amg.preconditioner(a).levels()).hasSizeGreaterThan(1);
    }

    private static CsrMatrix plate(int side) {
        return Gallery.poisson(side, side).times(Gallery.poisson(side, side));
    }

    @Test
    void aPlateIsFactorisedOnceAndForAllRightHandSides() {
        CsrMatrix a = plate(90);
        Solver solver = Amg.solver(a);
        assertThat(solver.toString()).contains("method: direct", "measured");
        Solution solution = solver.solve(Systems.load(a));
        assertThat(solution.iterations()).isLessThanOrEqualTo(2);
        assertThat(solution.fallbacks()).isEmpty();
        assertThat(solver.refresh(a.scaled(2)).solve(Systems.load(a)).x()[4000])
                .isCloseTo(solution.x()[4000] / 2, withinPercentage(1e-4));
    }

    @Test
    void aLowIterationLimitIsNoReasonToChangeMethod() {
        CsrMatrix a = Gallery.mesh2d(150, 1);
        Solution solution =
                Amg.solver(a).attempt(Systems.load(a), DEFAULTS.tolerance(1e-30).maxIterations(22));
        assertThat(solution.fallbacks()).isEmpty();
    }

    @Test
    void aFactorisationOverItsBudgetIsNeverStarted() {
        CsrMatrix a = plate(60);
        assertThatThrownBy(() -> DIRECT.directMemory(100_000).solver(a))
                .hasMessageContainingAll("needs", "MB", "budget");
        assertThat(Amg.builder().directMemory(100_000).solver(a).coarsening())
                .isNotEqualTo(DIRECT.solver(a).coarsening());
        assertThat(Amg.builder().direct(false).solver(a).coarsening())
                .isNotEqualTo(DIRECT.solver(a).coarsening());
    }

    @Test
    void aFactorisationReportsProgressAndCanBeInterrupted() {
        List<Double> fractions = new ArrayList<>();
        DIRECT.progress(fractions::add).solver(plate(60));
        assertThat(fractions).isSorted().endsWith(1.0);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> DIRECT.solver(plate(60))).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void thePreconditionerIsUsefulOrRefused() {
        CsrMatrix a = Systems.mapped(Gallery.poisson(120, 120), (i, j, v) -> v / 20 + Math.signum(j - i) * 0.4);
        assertThat(Krylov.GMRES
                        .solve(a, Amg.preconditioner(a), Systems.load(a), DEFAULTS)
                        .iterations())
                .isLessThan(50);
        assertThatThrownBy(() -> Amg.builder()
                        .fallback(false)
                        .smoother(GaussSeidel.symmetric())
                        .preconditioner(Systems.mapped(a, (i, j, v) -> i == j ? 1e-3 : v)))
                .hasMessageContainingAll("overflows", "fallbacks");
    }

    @Test
    void shuffledEquationsAreMatchedAndGetMultigrid() {
        CsrMatrix p = Gallery.poisson(100, 100);
        Triplets rotated = new Triplets(p.rows(), p.rows());
        for (int i = 0; i < p.rows(); i++) {
            for (int k = p.start(i); k < p.end(i); k++) {
                rotated.add((int) (i * 7919L % p.rows()), p.column(k), p.value(k));
            }
        }
        CsrMatrix a = rotated.toMatrix();
        Solver solver = Amg.solver(a);
        assertThat(solver.toString()).contains("reordered", "aggregation");
        assertThat(Systems.solved(Amg.builder(), a, Systems.load(a)).iterations())
                .isLessThan(20);
        double[] u = Dense.randomVector(a.rows(), 1);
        double[] v = Dense.randomVector(a.rows(), 2);
        double[][] images = new double[2][a.rows()];
        solver.multigrid().apply(u, images[0]);
        solver.multigrid().transpose().apply(v, images[1]);
        assertThat(Vectors.dot(v, images[0])).isCloseTo(Vectors.dot(u, images[1]), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, -1e-12})
    void aMultiplierFixesTheMean(double corner) {
        int n = 900;
        Triplets bordered = Systems.add(new Triplets(n + 1, n + 1), Gallery.neumann(30, 30), i -> i)
                .add(n, n, corner);
        IntStream.range(0, n).forEach(i -> bordered.add(i, n, 1.0 / n).add(n, i, 1.0 / n));
        double[] x = Systems.solved(Amg.builder(), bordered.toMatrix(), Vectors.of(n + 1, i -> i < n ? i - 449.5 : 5))
                .x();
        assertThat(Arrays.stream(x, 0, n).average().orElseThrow()).isCloseTo(5, within(1e-6));
    }

    @Test
    void whatIsStructurallySingularIsNamed() {
        CsrMatrix a = new Triplets(3, 3)
                .add(0, 0, 1)
                .add(0, 1, 2)
                .add(0, 2, 3)
                .add(1, 0, 1)
                .add(2, 0, 2)
                .toMatrix();
        Solver solver = Amg.solver(a);
        assertThat(solver.warnings()).anyMatch(warning -> warning.contains("structurally singular"));
        assertThat(solver.nullity()).isEqualTo(1);
        assertThat(solver.attempt(new double[] {1, 1, 1}, DEFAULTS).status()).isEqualTo(Status.INCONSISTENT);
    }

    @Test
    void twoLevelsSolveTheSecondExactlyUnlessThatIsForbidden() {
        CsrMatrix a = Gallery.poisson(200, 200);
        Amg.Builder two = Amg.builder().fallback(false).maxLevels(2);
        assertThat(Systems.iterations(two, a)).isLessThan(18);
        assertThat(Systems.iterations(two.direct(false), a)).isGreaterThan(40);
        assertThat(Systems.iterations(Amg.builder().coarseSize(2000), Gallery.neumann(44, 44)))
                .isLessThanOrEqualTo(2);
    }

    /** Square elements of this degree, in which all unknowns are coupled, with the signs of a stiffness matrix. */
    private static CsrMatrix highOrder(int elements, int degree) {
        int side = elements * degree + 1;
        int size = degree + 1;
        Triplets a = new Triplets(side * side, side * side);
        for (int e = 0; e < elements * elements; e++) {
            int corner = e / elements * degree * side + e % elements * degree;
            for (int p = 0; p < size * size; p++) {
                for (int q = 0; q < p; q++) {
                    int distance = Math.abs(p / size - q / size) + Math.abs(p % size - q % size);
                    double weight = distance == 1 ? 1 : distance == 2 ? -0.12 : 0.01;
                    Systems.addEdge(
                            a, corner + p / size * side + p % size, corner + q / size * side + q % size, weight);
                }
            }
        }
        return a.add(0, 0, 1).toMatrix();
    }

    @Test
    void unknownsInsideElementsAreInNoSeparator() {
        double linear = LevelStructure.of(highOrder(120, 1), 0, 1, 1000).meanSeparator();
        assertThat(LevelStructure.of(highOrder(30, 4), 0, 1, 1000).meanSeparator())
                .isCloseTo(linear, withinPercentage(10));
    }

    @Test
    void planeElementsOfHighOrderAreFactorisedWithoutAHierarchy() {
        Solver solver = Amg.solver(highOrder(30, 4));
        assertThat(solver.coarsening()).hasToString("direct");
        assertThat(solver.explanation()).noneMatch(line -> line.contains("gauss-seidel"));
    }
}

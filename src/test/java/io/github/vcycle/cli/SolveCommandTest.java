package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.run.KnownSolution;
import io.github.vcycle.cli.run.Rounds.Round;
import io.github.vcycle.cli.run.TimedSolve;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.io.Samples;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private final CsrMatrix a = Gallery.poisson(24, 17);
    private final double[] b = Vectors.of(a.rows(), i -> Math.sin(i));

    @TempDir
    Path folder;

    @BeforeEach
    void writeSystem() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), a);
        MatrixMarket.writeVector(folder.resolve("b.mtx"), b);
    }

    private Run solve(String options) {
        return Run.in(folder, "solve @/a.mtx " + options);
    }

    private double[][] x() throws IOException {
        return MatrixMarket.readColumns(folder.resolve("x.mtx"));
    }

    private double residual(double[] x, double[] rhs) {
        double[] r = a.times(x);
        Vectors.add(-1, rhs, r);
        return Math.sqrt(Vectors.dot(r, r) / Vectors.dot(rhs, rhs));
    }

    @Test
    void reportsTheResidualOfTheXThatItWrites() throws IOException {
        Run run = solve("--rhs @/b.mtx -o @/x.mtx --json --threads 3 --tolerance 1e-6 --no-direct")
                .succeeded();

        assertThat(run.err()).isEmpty();
        assertThat(run.number("relative_residual"))
                .isCloseTo(residual(x()[0], b), within(1e-14))
                .isBetween(1e-9, 1e-6);
        assertThat(run.list("residual_history"))
                .hasSize((int) run.number("iterations") + 1)
                .startsWith(1.0);
        assertThat(run.each("levels", "nonzeros")).startsWith((double) a.nonzeros());
        assertThat(run.json())
                .containsAllEntriesOf(Map.of("status", "converged", "krylov", "cg", "threads", 3.0, "ranks", 1.0))
                .containsKeys(
                        "operator_complexity", "grid_complexity", "read_seconds", "setup_seconds", "solve_seconds")
                .doesNotContainKeys("error", "solutions");
    }

    @Test
    void saysWhereTheRightHandSideCameFrom() throws IOException {
        String a = Samples.GENERAL + "1 1 1\n1 1 2\n";
        String b = Samples.ARRAY + "1 1\n4\n";
        Files.write(folder.resolve("m.tgz"), Samples.tarGz("m/m.mtx", a, "m/m_b.mtx", b));
        Files.write(folder.resolve("rail.tgz"), Samples.tarGz("rail/rail.mtx", a, "rail/rail_B.mtx", b));
        Path file = Files.writeString(folder.resolve("load.mtx"), b);
        String member = folder.resolve("m.tgz") + " (\"m/m_b.mtx\")";
        assertThat(Run.in(folder, "solve @/m.tgz").out()).contains("right-hand side: " + member);
        assertThat(Run.in(folder, "solve @/m.tgz --json").json())
                .containsEntry("rhs", "given")
                .containsEntry("rhs_source", member);
        assertThat(Run.in(folder, "solve @/m.tgz --rhs @/load.mtx --json").json())
                .containsEntry("rhs_source", file.toString());
        assertThat(Run.in(folder, "solve @/rail.tgz --json").json())
                .containsEntry("rhs", "seeded")
                .doesNotContainKey("rhs_source");
    }

    @Test
    void stillWritesXWhenItDoesNotConverge() throws IOException {
        Run run = solve("--rhs @/b.mtx -o @/x.mtx --no-direct --json --max-iterations 2");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.json()).containsEntry("status", "max_iterations");
        assertThat(run.err()).contains((String) run.json().get("message"));
        assertThat(run.number("relative_residual")).isCloseTo(residual(x()[0], b), within(1e-14));
    }

    @Test
    void goesOnFromItsOwnXAndWritesNullForAFactorThatIsNotANumber() {
        solve("--rhs @/b.mtx -o @/x.mtx").succeeded();

        Run run = solve("--rhs @/b.mtx --guess @/x.mtx -o @/x.mtx --json").succeeded();

        assertThat(run.json()).containsEntry("iterations", 0.0).containsEntry("convergence_factor", null);
    }

    @Test
    void solvesEachColumnAndLetsTheWorstSpeak() throws IOException {
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), new double[b.length], b, new double[b.length]);

        Run run = solve("--rhs @/b.mtx -o @/x.mtx --no-direct --json --max-iterations 3");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.each("solutions", "status")).containsExactly("converged", "max_iterations", "converged");
        assertThat(run.err()).startsWith("vcycle: column 2: ").hasLineCount(1);
        assertThat(x()).hasDimensions(3, b.length);
        assertThat(run.number("relative_residual")).isCloseTo(residual(x()[1], b), within(1e-14));
    }

    @Test
    void repeatingAndThreadsChangeNoBit() throws IOException {
        Run.in(folder, "solve mesh2d --size 200 -o @/x.mtx --threads 1").succeeded();
        double[][] once = x();

        Run.in(folder, "solve mesh2d --size 200 -o @/x.mtx --threads 3 --repeat 2")
                .succeeded();

        assertThat(x()).isDeepEqualTo(once);
    }

    @Test
    void timesEveryEntryOfTheHistory() {
        TimedSolve timed = new TimedSolve(Ranks.SINGLE, null, () -> KnownSolution.of(a), 0, ProgressDisplay::of);
        for (Krylov krylov : Krylov.values()) {
            Round round = timed.fastestOf(
                    2,
                    progress -> Driver.of(a, Builders.request(Amg.builder().krylov(krylov))),
                    k -> SolveOptions.defaults());

            assertThat(round.times().get(0).atIteration())
                    .hasSameSizeAs(round.solutions().get(0).residualHistory())
                    .isSorted();
        }
    }

    @Test
    void textSaysThatBWasMadeUpWhateverTheLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(solve("--no-direct").succeeded().out())
                    .contains("408 rows", "seeded", "operator complexity")
                    .containsPattern(
                            "converged in \\d+ iterations, factor 0\\.\\d+, true residual \\d\\.\\d\\de-\\d\\d, estimated error \\S+, error")
                    .doesNotContainPattern("\\d,\\d");
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @EnumSource(from = "POISSON1D", to = "POWERLAW")
    void findsTheSeededSolutionOfEveryGalleryProblemWithoutALoad(Model model) {
        Run run = Run.in(folder, "solve " + model + " --size 9 --tolerance 1e-12 --json")
                .succeeded();

        assertThat(run.number("error")).isLessThan(1e-5);
    }

    static Stream<Object[]> optionsAndTheirMeaning() {
        Amg.Builder plain = Amg.builder();
        Geometric geometric = Geometric.on(Grid.of(24, 17));
        Classical classical = Classical.defaults();
        return Stream.of(new Object[][] {
            {
                "--method aggregation --strength 0.9",
                plain.coarsening(Aggregation.defaults().strength(0.9))
            },
            {
                "--splitting pmis --interpolation direct --strength 0.6",
                plain.coarsening(classical
                        .splitter(Splitter.PMIS)
                        .interpolation(Interpolation.DIRECT)
                        .strength(0.6))
            },
            {
                "--splitting ruge-stuben-two-pass --max-weights 0",
                plain.coarsening(
                        classical.splitter(Splitter.RUGE_STUBEN_TWO_PASS).truncation(Truncation.NONE))
            },
            {"--max-weights 2", plain.coarsening(classical.truncation(new Truncation(2, 0.3)))},
            {"--grid 24x17", plain.coarsening(geometric)},
            {
                "--grid 24x17 --restriction injection",
                plain.coarsening(geometric.restriction(Geometric.Restriction.INJECTION))
            },
            {
                "--grid 24x17 --rediscretise",
                plain.coarsening(geometric.rediscretise(grid -> Gallery.poissonOn(grid.positions())))
            },
            {"--smoother jacobi --omega 0.7", plain.smoother(Jacobi.defaults().omega(0.7))},
            {
                "--smoother richardson --omega 0.1",
                plain.smoother(Richardson.defaults().step(0.1))
            },
            {"--smoother gauss-seidel", plain.smoother(GaussSeidel.defaults())},
            {"--smoother forward-gauss-seidel", plain.smoother(GaussSeidel.forward())},
            {"--smoother backward-gauss-seidel", plain.smoother(GaussSeidel.backward())},
            {"--smoother symmetric-gauss-seidel", plain.smoother(GaussSeidel.symmetric())},
            {"--smoother sor", plain.smoother(GaussSeidel.defaults().omega(1.15))},
            {
                "--smoother ssor --omega 1.4",
                plain.smoother(GaussSeidel.symmetric().omega(1.4))
            },
            {"--smoother chebyshev", plain.smoother(Chebyshev.defaults())},
            {"--smoother ilu", plain.smoother(IncompleteLu.defaults())},
            {
                "--smoother ilu,jacobi --coarse-size 2",
                plain.smoothers(IncompleteLu.defaults(), Jacobi.defaults()).coarseSize(2)
            },
            {
                "--cycle k --coarse-size 2 --krylov fgmres",
                plain.cycle(Cycle.K).coarseSize(2).krylov(Krylov.FGMRES)
            },
            {"--krylov minres", plain.krylov(Krylov.MINRES)},
            {"--post-sweeps 3", plain.sweeps(1, 3)},
            {"--cycle 3 --coarse-size 2", plain.cycle(Cycle.withIndex(3)).coarseSize(2)},
            {
                "--cycle W --coarse-size 2 --krylov BiCGStab",
                plain.cycle(Cycle.W).coarseSize(2).krylov(Krylov.BICGSTAB)
            },
            {"--cycle additive --precision double", plain.cycle(Cycle.ADDITIVE).precision(Precision.DOUBLE)},
            {"--start fmg --krylov none", plain.fullMultigrid(true).krylov(Krylov.NONE)},
            {"--max-levels 1 --no-fallback", plain.maxLevels(1).fallback(false)},
            {"--block-size 2", plain.blockSize(2)}
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("optionsAndTheirMeaning")
    void optionsGiveTheBitsOfTheLibrarysOptions(String options, Amg.Builder builder) throws IOException {
        solve("--rhs @/b.mtx -o @/x.mtx --max-iterations 3 " + options);

        assertThat(x()[0])
                .isEqualTo(builder.solver(a)
                        .attempt(b, SolveOptions.defaults().maxIterations(3))
                        .x());
    }

    @Test
    void takesARestartLengthAndAnAbsoluteTolerance() throws IOException {
        solve("--rhs @/b.mtx -o @/x.mtx --krylov gmres --restart 2 --absolute-tolerance 1e-3")
                .succeeded();
        SolveOptions options = SolveOptions.defaults().restart(2).absoluteTolerance(1e-3);

        assertThat(x()[0])
                .isEqualTo(Amg.builder()
                        .krylov(Krylov.GMRES)
                        .solver(a)
                        .solve(b, options)
                        .x());
    }

    @Test
    void rediscretisesWithTheFactorOfTheMatrix() throws IOException {
        String options = "--grid 24x17 --rediscretise --coarse-size 4 --krylov none --json";
        double iterations = solve(options).succeeded().number("iterations");
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), a.scaled(-625));

        assertThat(solve(options).succeeded().number("iterations")).isEqualTo(iterations);
    }

    @Test
    void usesTheGridOrMeshesOfAGalleryProblem() {
        Run grid = Run.in(folder, "solve poisson2d --size 15 --method geometric --coarse-size 1 --json");
        Run meshes = Run.in(folder, "solve lshape --size 8 --method geometric --coarse-size 5 --json");

        assertThat(grid.succeeded().each("levels", "rows")).containsExactly(225.0, 49.0, 9.0, 1.0);
        assertThat(meshes.succeeded().each("levels", "rows")).containsExactly(161.0, 33.0, 5.0);
    }

    @Test
    void coordinatesFromAFileActAsTheGallerysOwn() {
        Run.in(folder, "gallery elasticity2d --size 12 -o @/a.mtx --coordinates @/c.mtx")
                .succeeded();

        List<Object> own = Run.in(folder, "solve elasticity2d --size 12 --no-direct --json")
                .list("residual_history");

        assertThat(solve("--coordinates @/c.mtx --no-direct --json").list("residual_history"))
                .isEqualTo(own);
        assertThat(solve("--no-direct --json").list("residual_history")).isNotEqualTo(own);
    }

    @Test
    void warnsOfOneTriangleAndMirrorsOnRequest() throws IOException {
        Files.writeString(
                folder.resolve("a.mtx"),
                "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 1 2\n2 1 -1\n2 2 2\n3 2 -1\n3 3 2\n");
        Files.writeString(folder.resolve("b.mtx"), "0\n0\n4\n");

        assertThat(solve("--json").succeeded().err()).contains("warning", "--mirror");
        assertThat(solve("--rhs @/b.mtx -o @/x.mtx --mirror").succeeded().err()).isEmpty();
        assertThat(x()[0]).containsExactly(new double[] {1, 2, 3}, within(1e-7));
    }

    @Test
    void exportsLevelsThatAreGalerkinProducts() throws IOException {
        solve("--method classical --precision double --coarse-size 5 --export-levels @/levels")
                .succeeded();

        CsrMatrix coarse = exported("1-A");
        CsrMatrix product = exported("0-R").times(exported("0-A")).times(exported("0-P"));
        double[] v = Vectors.of(coarse.rows(), Vectors::noise);
        assertThat(coarse.times(v)).containsExactly(product.times(v), within(1e-12));
        assertThat(exported("0-splitting").nonzeros()).isEqualTo(coarse.rows());
        assertThat(solve("--max-levels 2 --export-levels @/levels").err()).contains("level-2-A.mtx", "earlier export");
    }

    private CsrMatrix exported(String part) throws IOException {
        return MatrixMarket.readMatrix(folder.resolve("levels/level-" + part + ".mtx"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--air 1 --smoother f-c",
                "--air 2",
                "--smoother downwind",
                "--smoother stabilised-gauss-seidel",
                "--method classical --strength-measure net",
                "--method aggregation --strength-measure evolution"
            })
    void theMethodsForConvectionAndPositiveCouplingsHaveFlags(String flags) throws IOException {
        solve("--rhs @/b.mtx -o @/x.mtx --no-fallback " + flags).succeeded();
        assertThat(residual(x()[0], b)).isLessThan(1.01e-8);
    }
}

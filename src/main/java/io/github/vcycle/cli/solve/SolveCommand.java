package io.github.vcycle.cli.solve;

import io.github.vcycle.Amg;
import io.github.vcycle.choice.Request;
import io.github.vcycle.cli.console.Json;
import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.mpi.MpiStorage;
import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.report.Sections;
import io.github.vcycle.cli.run.KnownSolution;
import io.github.vcycle.cli.run.Rounds.Round;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.cli.run.Stopwatch;
import io.github.vcycle.cli.run.TimedSolve;
import io.github.vcycle.cli.storage.ComplexInput;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Storage;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.internal.ComplexDrivers;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.solving.Pivots;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code vcycle solve}: checks, loads, sets up and solves, writes, prints. */
@Command(
        name = "solve",
        description = "Solves A x = b. Exits with 0 if it converged, 1 if not, and 2 on bad input.",
        footer = {
            "  vcycle solve A.mtx --rhs b.mtx -o x.mtx",
            "  vcycle solve K.mtx --rhs f.mtx --coordinates nodes.mtx --json",
            "  vcycle solve A.mtx --rhs b.mtx --fields fields.mtx --coordinates nodes.mtx",
            "  vcycle solve A.mtx --grid 128x37 --krylov none --cycle w",
            "  vcycle solve poisson3d --size 100 --repeat 5"
        })
public final class SolveCommand extends Subcommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write x here, even if it did not converge. A name that ends in .npy gives a NumPy file,"
                    + " and - gives standard output.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write an HTML page with the plan and plots of the convergence and the levels.")
    private @Nullable Path report;

    @Option(
            names = "--export-levels",
            paramLabel = "DIR",
            description = "Write the matrix, interpolation, restriction and C/F splitting of each level into this"
                    + " directory.")
    private @Nullable Path exportDirectory;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Stop once |b - A x| <= T |b| in the 2-norm (default: 1e-8).")
    private double tolerance = SolveOptions.defaults().tolerance();

    @Option(
            names = "--absolute-tolerance",
            paramLabel = "T",
            description = "Also stop once |b - A x| <= T (default: 0).")
    private double absoluteTolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Give up after N iterations (default: 500).")
    private int maxIterations = SolveOptions.defaults().maxIterations();

    @Option(
            names = "--transpose",
            description = "Solve with the transpose of A, without conjugation, from the set-up of A.")
    private boolean transpose;

    @Option(names = "--repeat", paramLabel = "N", description = "Set up and solve N times, and report the fastest.")
    private int repeat = 1;

    @Option(names = "--mpi", arity = "0", description = "Spread the rows over the ranks that mpirun or srun started.")
    private boolean mpi;

    private @Nullable Communicator world;

    @Mixin
    private SystemOptions source = new SystemOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    public void spreadOver(Communicator ranks) {
        world = ranks;
    }

    @Override
    protected int run() throws IOException {
        Storage storage = mpi
                ? new MpiStorage(
                        Objects.requireNonNull(world), spec.commandLine().getParseResult())
                : new Storage.Local();
        SolveOptions options = method.applyTo(SolveOptions.defaults()
                .tolerance(tolerance)
                .absoluteTolerance(absoluteTolerance)
                .maxIterations(maxIterations));
        checkOptions();
        storage.onLeader(this::checkTargets);
        method.readPlan();
        Stopwatch reading = new Stopwatch();
        LoadedSystem system = storage.load(source);
        system.check();
        Outcome outcome = storage instanceof Storage.Local local && local.complex.found()
                ? solveComplex(system, local.complex, options, reading)
                : solve(system, options, reading.seconds());
        write(storage, system, outcome);
        if (storage.leads()) {
            print(outcome);
            Optional.ofNullable(output)
                    .flatMap(file -> OutputFiles.misnamed(file, ColumnFormat.of(file)))
                    .ifPresent(warning -> warn(err(), warning));
        }
        return outcome.worst().solution().converged() ? SUCCESS : NOT_CONVERGED;
    }

    private Outcome solve(LoadedSystem system, SolveOptions options, double readSeconds) {
        RightHandSides given = system.rightHandSides();
        CsrMatrix a = system.matrix();
        TimedSolve timed = new TimedSolve(
                Global.ranks(a),
                given == null ? null : given.columns(),
                () -> KnownSolution.of(transpose ? a.transpose() : a),
                readSeconds,
                ProgressDisplay::of);
        return outcome(timed, system, request -> Driver.of(a, request), k -> system.withGuess(options, k), null);
    }

    private Outcome outcome(
            TimedSolve timed,
            LoadedSystem system,
            Function<Request, LinearSolver> setUp,
            IntFunction<SolveOptions> options,
            @Nullable ComplexMatrix complex) {
        Amg.Builder choices = method.choices(source, system, tolerance);
        Round round = timed.fastestOf(
                repeat,
                progress -> {
                    LinearSolver solver = setUp.apply(Builders.request(choices.progress(progress))
                            .with(request -> request.wantsLevels = report != null || exportDirectory != null));
                    return transpose ? solver.transpose() : solver;
                },
                options);
        LinearSolver solver = round.solver();
        String name = solver.outline().name();
        List<SolveRun> runs = IntStream.range(0, round.solutions().size())
                .mapToObj(k -> timed.describe(round, k, name, name, solver.explanation(), true))
                .toList();
        RightHandSides given = system.rightHandSides();
        return new Outcome(
                runs,
                solver.preconditioner(),
                solver.warnings(),
                given == null ? null : given.origin(),
                facts(round, options.apply(0)),
                complex);
    }

    /** The plan that ended the last solve, and what a factorisation has found. */
    private static Map<String, Object> facts(Round round, SolveOptions options) {
        Map<String, Object> facts = new LinkedHashMap<>();
        Solution last = round.solutions().get(round.solutions().size() - 1);
        Optional<String> fallback =
                last instanceof Result result ? result.remarks().plan() : Optional.empty();
        facts.put("plan", fallback.orElseGet(() -> PlanText.write(round.solver().plan(options))));
        Optional<Pivots> pivots = round.solver() instanceof Driver driver ? driver.pivots() : Optional.empty();
        pivots.flatMap(Pivots::inertia).ifPresent(inertia -> {
            Map<String, Object> counts = new LinkedHashMap<>();
            counts.put("positive", inertia.positive());
            counts.put("negative", inertia.negative());
            counts.put("zero", inertia.zero());
            facts.put("inertia", counts);
        });
        pivots.ifPresent(found -> {
            facts.put("log_abs_determinant", found.logAbsDeterminant());
            facts.put("determinant_sign", found.determinantSign());
        });
        return facts;
    }

    private Outcome solveComplex(LoadedSystem system, ComplexInput parts, SolveOptions options, Stopwatch reading) {
        refuseIf(report != null, "--report cannot take a complex system");
        refuseIf(exportDirectory != null, "--export-levels cannot take a complex system");
        refuseIf(
                parts.hasMatrix() && spec.commandLine().getParseResult().hasMatchedOption("--rediscretise"),
                "--rediscretise cannot take a complex matrix");
        ComplexMatrix c = parts.matrix(system);
        TimedSolve timed = new TimedSolve(
                Ranks.SINGLE,
                parts.rightHandSides(system),
                () -> KnownSolution.of(
                        transpose
                                ? ComplexMatrix.of(
                                        c.real().transpose(), c.imaginary().transpose())
                                : c),
                reading.seconds(),
                ProgressDisplay::of);
        return outcome(
                timed,
                system,
                request -> ComplexDrivers.of(c.real(), c.imaginary(), request),
                k -> parts.withGuess(system, options, k),
                c);
    }

    private void checkOptions() {
        Require.atLeast("--repeat", repeat, 1);
        refuseIf(json && OutputFiles.isStandardOutput(output), "x and the JSON cannot both go to standard output");
        source.check();
        method.check(source);
    }

    private void checkTargets() throws IOException {
        List<Path> taken = new ArrayList<>(source.inputs());
        Optional.ofNullable(method.planFile).ifPresent(taken::add);
        if (output != null) {
            OutputFiles.requireFree(output, taken);
            taken.add(output);
        }
        if (report != null) {
            // x may replace the guess, but a page may not.
            Page.requireWritable(
                    report,
                    Stream.concat(taken.stream(), Stream.ofNullable(source.guess))
                            .toList());
            taken.add(report);
        }
        if (exportDirectory != null) {
            new LevelExport(exportDirectory).requireWritable(taken);
        }
    }

    private void write(Storage storage, LoadedSystem system, Outcome outcome) throws IOException {
        OutputFiles files = new OutputFiles();
        if (report != null && storage.leads()) {
            files.add(
                    report,
                    Sections.solvePage(
                            source.title(), method.located(system.problem()), outcome.worst(), outcome.plan()));
        }
        OutputFiles.Last solution = () -> {
            if (output != null && outcome.complex() != null) {
                ColumnFormat.of(output).writeComplex(OutputFiles.target(output), outcome.columns());
            } else if (output != null) {
                storage.write(OutputFiles.target(output), outcome.columns());
            }
        };
        if (exportDirectory == null) {
            files.writeWith(solution);
        } else {
            new LevelExport(exportDirectory).write(outcome.multigrid(), files, solution);
        }
    }

    private void print(Outcome outcome) throws IOException {
        if (json) {
            Json.print(out(), outcome.fields());
        } else {
            outcome.print(OutputFiles.isStandardOutput(output) ? err() : out(), source.title());
        }
        outcome.printTrouble(err());
        if (exportDirectory != null) {
            new LevelExport(exportDirectory)
                    .leftovers(outcome.multigrid().levels().size())
                    .ifPresent(warning -> warn(err(), warning));
        }
    }
}

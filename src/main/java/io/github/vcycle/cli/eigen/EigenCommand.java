package io.github.vcycle.cli.eigen;

import io.github.vcycle.Amg;
import io.github.vcycle.cli.console.Json;
import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.mpi.MpiStorage;
import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Storage;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.eigen.Eigen;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code vcycle eigen}: checks, loads, searches, writes, prints. */
@Command(
        name = "eigen",
        description =
                "Finds the lowest eigenpairs of K x = lambda M x, for a symmetric K. Exits with 0 if they converged,"
                        + " 1 if not, and 2 on bad input.",
        footer = {
            "  vcycle eigen K.mtx --mass M.mtx --count 10 --coordinates nodes.mtx -o modes.mtx",
            "  vcycle eigen laplacian.mtx --count 2 --json",
            "  vcycle eigen poisson2d --size 100 --count 6 --near 0.5 --report page.html"
        })
public final class EigenCommand extends Subcommand {
    @Option(names = "--count", required = true, paramLabel = "N", description = "Find this many pairs.")
    private int count;

    @Option(
            names = "--mass",
            paramLabel = "FILE",
            description = "Read the mass matrix M, which must be positive semidefinite, or a column of lumped masses"
                    + " (default: the identity).")
    private @Nullable Path mass;

    @Option(names = "--near", paramLabel = "S", description = "Find the pairs nearest to S instead of the lowest.")
    private @Nullable Double near;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the eigenvectors here as columns, even if some did not converge. A name that ends"
                    + " in .npy gives a NumPy file, and - gives standard output.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write an HTML page with plots of the convergence and, given coordinates, of the modes.")
    private @Nullable Path report;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Stop once |K x - lambda M x| <= T |M x| max |lambda| for every pair (default: 1e-6).")
    private @Nullable Double tolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Give up after N iterations (default: 500).")
    private @Nullable Integer maxIterations;

    @Option(names = "--repeat", paramLabel = "N", description = "Set up and search N times, and report the fastest.")
    private int repeat = 1;

    @Option(names = "--mpi", arity = "0", description = "Spread the rows over the ranks that mpirun or srun started.")
    private boolean mpi;

    private @Nullable Communicator world;

    @Mixin
    private SystemOptions source = new SystemOptions();

    @Mixin
    private ChoiceOptions choices = new ChoiceOptions();

    private EigenCommand() {}

    /** The command, without the one option of a system that an eigenproblem has no use for. */
    public static CommandLine create() {
        CommandLine line = new CommandLine(new EigenCommand());
        line.getCommandSpec().remove(line.getCommandSpec().findOption("--rhs"));
        return line;
    }

    public void spreadOver(Communicator ranks) {
        world = ranks;
    }

    @Override
    protected int run() throws IOException {
        source.role = SystemOptions.Role.STIFFNESS;
        Storage storage = newStorage();
        Eigen wanted = wanted();
        choices.readPlan();
        checkOptions();
        storage.onLeader(this::checkTargets);
        long began = System.nanoTime();
        LoadedSystem system = loadReal(storage, source);
        CsrMatrix m = mass == null ? null : loadMass(storage, mass);
        double readSeconds = (System.nanoTime() - began) / 1e9;
        Amg.Builder builder = choices.builder(system);
        Eigen started = system.guesses() == null ? wanted : wanted.start(system.guesses());
        TimedSearch search = TimedSearch.fastestOf(
                repeat, started, builder, Objects.requireNonNullElse(tolerance, 1e-6), system.matrix(), m);
        SearchSummary summary = SearchSummary.of(source.title(), system.matrix(), mass, search, readSeconds);
        write(storage, system, summary);
        if (storage.leads()) {
            print(summary);
        }
        return search.pairs().converged() ? SUCCESS : NOT_CONVERGED;
    }

    private Storage newStorage() {
        return mpi
                ? new MpiStorage(
                        Objects.requireNonNull(world), spec.commandLine().getParseResult())
                : new Storage.Local();
    }

    private Eigen wanted() {
        Require.atLeast("--count", count, 1);
        Eigen eigen = near == null ? Eigen.lowest(count) : Eigen.nearest(count, near);
        eigen = tolerance == null ? eigen : eigen.tolerance(tolerance);
        return maxIterations == null ? eigen : eigen.maxIterations(maxIterations);
    }

    private void checkOptions() {
        Require.atLeast("--repeat", repeat, 1);
        refuseIf(
                json && OutputFiles.isStandardOutput(output),
                "the vectors and the JSON cannot both go to standard output");
        refuseIf(
                mass != null
                        && source.inputs().contains(Path.of("-"))
                        && Source.fileOf(mass).equals(Path.of("-")),
                "only one file can come from standard input");
        source.check();
        choices.check(near != null);
    }

    private void checkTargets() throws IOException {
        List<Path> taken = new ArrayList<>(source.inputs());
        Optional.ofNullable(mass).map(Source::fileOf).ifPresent(taken::add);
        Optional.ofNullable(choices.planFile).ifPresent(taken::add);
        if (output != null) {
            OutputFiles.requireFree(output, taken);
            taken.add(output);
        }
        if (report != null) {
            // The vectors may replace the guess, but a page may not.
            Optional.ofNullable(source.guess).ifPresent(taken::add);
            Page.requireWritable(report, taken);
        }
    }

    private static LoadedSystem loadReal(Storage storage, SystemOptions options) throws IOException {
        LoadedSystem system = storage.load(options);
        if (storage instanceof Storage.Local local) {
            refuseIf(
                    local.complex.hasMatrix(),
                    options.title() + ": the matrix is complex, but eigen takes only real symmetric ones");
            refuseIf(options.guess != null && local.complex.found(), options.guess + ": the guess must be real");
        }
        return system;
    }

    private CsrMatrix loadMass(Storage storage, Path file) throws IOException {
        SystemOptions options = new SystemOptions();
        options.matrix = file;
        options.role = SystemOptions.Role.MASS;
        CsrMatrix m = loadReal(mpi ? storage : new Storage.Local(), options).matrix();
        boolean mirror = spec.commandLine().getParseResult().hasMatchedOption("--mirror");
        return mirror && Symmetry.hasEntryOnSide(m, 1) != Symmetry.hasEntryOnSide(m, -1) ? m.mirrored() : m;
    }

    private void write(Storage storage, LoadedSystem system, SearchSummary summary) throws IOException {
        OutputFiles files = new OutputFiles();
        if (report != null) {
            files.add(report, summary.page(system));
        }
        files.writeWith(() -> {
            if (output != null) {
                storage.write(
                        OutputFiles.target(output), summary.search().pairs().vectors());
            }
        });
    }

    private void print(SearchSummary summary) throws IOException {
        if (json) {
            Json.print(out(), summary.fields());
        } else {
            summary.print(OutputFiles.isStandardOutput(output) ? err() : out());
        }
        if (!summary.search().pairs().converged()) {
            err().println("vcycle: " + summary.search().pairs().message());
        }
        Optional.ofNullable(output)
                .flatMap(file -> OutputFiles.misnamed(file, ColumnFormat.of(file)))
                .ifPresent(warning -> warn(err(), warning));
    }
}

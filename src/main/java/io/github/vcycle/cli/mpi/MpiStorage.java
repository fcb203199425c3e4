package io.github.vcycle.cli.mpi;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.cli.storage.GivenHints;
import io.github.vcycle.cli.storage.HintOptions;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.cli.storage.Storage;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.distributed.DistributedMatrix;
import io.github.vcycle.distributed.internal.Reductions;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.market.Scan.EntrySink;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Each rank reads and holds its own rows, and the first one writes. */
public final class MpiStorage implements Storage {
    /** What needs the whole system in one process, and is refused before anything is read. */
    private static final List<String> OPTIONS = List.of(
            "--gradient", "--grid", "--restriction", "--rediscretise", "--mirror", "--export-levels", "--report");

    /** Options of which only the values that begin like this are refused. */
    private static final Map<String, String> VALUES = Map.of("--method", "geometric", "--splitting", "ruge");

    private final Communicator world;

    /** This rank's rows, once the size of the matrix is known. */
    private RowRange range = new RowRange(0, 0, 0);

    public MpiStorage(Communicator world, ParseResult arguments) {
        arguments.matchedOptions().forEach(MpiStorage::requirePossible);
        this.world = world;
    }

    private static void requirePossible(OptionSpec option) {
        String name = option.longestName();
        String value = String.join(" ", option.originalStringValues());
        String why = " needs the whole matrix in one process, so it cannot go with --mpi";
        refuseIf(OPTIONS.contains(name), name + why);
        refuseIf(
                VALUES.containsKey(name) && value.toLowerCase(Locale.ROOT).startsWith(VALUES.get(name)),
                name + " " + value + why);
    }

    @Override
    public boolean leads() {
        return world.rank() == 0;
    }

    @Override
    public void onLeader(OutputFiles.Last step) throws IOException {
        Optional<String> fault = Optional.empty();
        try {
            if (leads()) {
                step.write();
            }
        } catch (IOException | IllegalArgumentException e) {
            fault = Optional.of(String.valueOf(e.getMessage()));
        }
        Require.none(new Reductions(world), fault);
    }

    @Override
    public LoadedSystem load(SystemOptions options) throws IOException {
        Optional<Model> model = options.model();
        Problem problem = model.isPresent() ? generate(model.get(), options) : read(options);
        return new LoadedSystem(
                problem,
                options.rhs != null
                        ? options.given(columns(options.rhs))
                        : model.isPresent()
                                ? Problems.ownLoad(problem)
                                : open(options.matrix).readRightHandSides(range.rows(), range.from(), range.to()),
                columns(options.guess),
                hints(options.hints, problem));
    }

    private GivenHints hints(HintOptions options, Problem problem) throws IOException {
        int[] fields = fields(options);
        double[][] axes = null;
        if (options.coordinates != null) {
            int[] known = fields != null ? fields : problem.fields();
            NodeShares shares = known == null ? NodeShares.ofAll(range) : NodeShares.ofFirstField(world, known);
            axes = shares.read(open(options.coordinates), known != null);
            options.requireAxes(axes);
        }
        return new GivenHints(options.blockSize, columns(options.nearNullSpace), axes, null, fields);
    }

    private int @Nullable [] fields(HintOptions options) throws IOException {
        double[][] table = columns(options.fields);
        return table == null ? null : options.fieldNumbers(table);
    }

    /** A second matrix of the same size, as the mass is, gets the rows of the first. */
    private DistributedMatrix.Builder distribute(long rows, HintOptions hints) {
        if (rows != range.rows()) {
            // With both hints, the nodes and their block size are those of the first field.
            boolean byField = hints.fields != null && hints.coordinates != null;
            int blockSize = byField ? 1 : Objects.requireNonNullElse(hints.blockSize, 1);
            range = RowRange.of(rows, blockSize, world.rank(), world.size());
            try {
                range = byField
                        ? NodeShares.keepingNodesWhole(world, range, Objects.requireNonNull(fields(hints)))
                        : range;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return DistributedMatrix.builder(world, range.count());
    }

    private Problem generate(Model model, SystemOptions options) {
        int size = Problems.sizeOf(model, options.size);
        DistributedMatrix.Builder builder = distribute(model.rows(size), options.hints);
        model.generateRows(size, range.from(), range.to(), builder::add);
        return model.part(size, builder.build().localRows(), range.from());
    }

    /** Reads a share of the file and passes its entries to their owners, or streams it all and keeps some. */
    private Problem read(SystemOptions options) throws IOException {
        var collector = new EntrySink() {
            DistributedMatrix.@Nullable Builder builder;
            boolean ownShare;
            boolean diagonal;

            @Override
            public void shape(long rows, long columns, boolean split) {
                options.requireSquare(rows, columns);
                builder = distribute(rows, options.hints);
                ownShare = split;
                diagonal = options.isDiagonal(columns);
            }

            @Override
            public void entry(long row, long column, double value) {
                if (ownShare || range.contains(row)) {
                    Objects.requireNonNull(builder).add(row, diagonal ? row : column, value);
                }
            }
        };
        open(options.matrix).scan(world.rank(), world.size(), world::concatenate, collector);
        return Problem.of(Objects.requireNonNull(collector.builder).build().localRows());
    }

    /** Every rank opens each input for itself. */
    private static Source open(Path file) {
        Source source = Source.of(file);
        refuseIf(
                source.servesOnce(),
                file + ": --mpi cannot read standard input or a pipe; give a file that every rank can open");
        return source;
    }

    private double @Nullable [][] columns(@Nullable Path file) throws IOException {
        return file == null ? null : open(file).readColumns(range.rows(), range.from(), range.to());
    }

    @Override
    public void write(Path file, double[][] columns) throws IOException {
        SolutionFile.write(world, file, columns);
    }
}

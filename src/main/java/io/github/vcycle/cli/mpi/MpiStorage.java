package io.github.vcycle.cli.mpi;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.cli.storage.Storage;
import io.github.vcycle.cli.storage.Storage.LoadedSystem;
import io.github.vcycle.cli.storage.Structure;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.distributed.DistributedMatrix;
import io.github.vcycle.distributed.internal.Reductions;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.market.Scan.EntrySink;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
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
    private final int blockSize;

    /** This rank's rows, once the size of the matrix is known. */
    private RowRange range = new RowRange(0, 0, 0);

    public MpiStorage(Communicator world, ParseResult arguments) {
        arguments.matchedOptions().forEach(MpiStorage::requirePossible);
        this.world = world;
        blockSize = arguments.matchedOptionValue("--block-size", 1);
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
        Problem problem =
                model.isPresent() ? generate(model.get(), Problems.sizeOf(model.get(), options.size)) : read(options);
        return new LoadedSystem(
                problem,
                options.rhs != null
                        ? options.given(columns(options.rhs))
                        : model.isPresent()
                                ? Problems.ownLoad(problem)
                                : open(options.matrix).readRightHandSides(range.rows(), range.from(), range.to()),
                columns(options.guess),
                columns(options.nearNullSpace),
                options.coordinates == null ? null : coordinates(options.coordinates),
                Structure.of(null, columns(options.fields), options));
    }

    private DistributedMatrix.Builder distribute(long rows) {
        range = RowRange.of(rows, blockSize, world.rank(), world.size());
        return DistributedMatrix.builder(world, range.count());
    }

    private Problem generate(Model model, int size) {
        DistributedMatrix.Builder builder = distribute(model.rows(size));
        model.generateRows(size, range.from(), range.to(), builder::add);
        return model.part(size, builder.build().localRows(), range.from());
    }

    /** Reads a share of the file and passes its entries to their owners, or streams it all and keeps some. */
    private Problem read(SystemOptions options) throws IOException {
        var collector = new EntrySink() {
            DistributedMatrix.@Nullable Builder builder;
            boolean ownShare;

            @Override
            public void shape(long rows, long columns, boolean split) {
                options.requireSquare(rows, columns);
                builder = distribute(rows);
                ownShare = split;
            }

            @Override
            public void entry(long row, long column, double value) {
                if (ownShare || range.contains(row)) {
                    Objects.requireNonNull(builder).add(row, column, value);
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

    /** The coordinates of this rank's nodes. Which nodes those are depends on the number of axes, so both are tried. */
    private double[][] coordinates(Path file) throws IOException {
        MatrixMarketException furthest = null;
        for (int axes = 2; axes <= 3; axes++) {
            try {
                if (range.rows() % axes == 0) {
                    double[][] table =
                            open(file).readColumns(range.rows() / axes, range.from() / axes, range.to() / axes);
                    if (table.length == axes) {
                        return table;
                    }
                }
            } catch (MatrixMarketException e) {
                furthest = furthest == null || e.line() > furthest.line() ? e : furthest;
            }
        }
        String expected = "--coordinates needs a row for each node and 2 or 3 columns, with as many entries in all as"
                + " the matrix has rows, " + range.rows();
        throw new IOException((furthest == null ? file + ": " : furthest.getMessage() + "; ") + expected, furthest);
    }

    @Override
    public void write(Path file, double[][] columns) throws IOException {
        SolutionFile.write(world, file, columns);
    }

    /** One rank's rows, from ≤ i < to, of so many in all. */
    record RowRange(long rows, long from, long to) {
        /** Cutting at multiples of this keeps nodes of 2, 3 or 6 unknowns whole. */
        private static final int USUAL_NODES = 6;

        /** The same for every size of node that the analysis can detect, where ranges are long enough to afford it. */
        private static final int ALL_NODES = 60;

        /** A nearly equal share, in whole nodes. The last rank takes what is left over. */
        static RowRange of(long rows, int blockSize, int rank, int ranks) {
            if (rows % blockSize != 0) {
                throw new IllegalArgumentException(
                        "the block size " + blockSize + " does not divide the " + rows + " rows");
            }
            int nodes = rows / ranks >= 10 * ALL_NODES ? ALL_NODES : USUAL_NODES;
            long step = LongStream.iterate(blockSize, multiple -> multiple + blockSize)
                    .filter(multiple -> multiple % nodes == 0)
                    .findFirst()
                    .orElseThrow();
            if (rows / ranks > CsrMatrix.MAX_SIZE - 2 * step) {
                throw new IllegalArgumentException(rows + " rows are too many for " + ranks
                        + " ranks, each of which can hold " + CsrMatrix.MAX_SIZE + "; use more ranks");
            }
            long to = rank == ranks - 1 ? rows : step * share(rows / step, rank + 1, ranks);
            return new RowRange(rows, step * share(rows / step, rank, ranks), to);
        }

        /** total·part/parts, without overflow. */
        private static long share(long total, int part, int parts) {
            return total / parts * part + total % parts * part / parts;
        }

        int count() {
            return (int) (to - from);
        }

        boolean contains(long row) {
            return row >= from && row < to;
        }
    }
}

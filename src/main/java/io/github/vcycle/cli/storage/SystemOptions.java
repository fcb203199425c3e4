package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.sparse.internal.Require;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code solve} that say where the system comes from. */
public final class SystemOptions {
    @Parameters(paramLabel = "MATRIX", description = Problems.ARGUMENT)
    public Path matrix = Path.of("");

    @Option(names = "--size", paramLabel = "N", description = "The size of the gallery problem.")
    public @Nullable Integer size;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "The right-hand side, or a matrix with one in each column (default: A x for a seeded x).")
    public @Nullable Path rhs;

    @Option(names = "--guess", paramLabel = "FILE", description = "Start from this x.")
    public @Nullable Path guess;

    @Option(names = "--mirror", description = "The file holds one triangle of a symmetric matrix; add the other.")
    boolean mirror;

    @Option(
            names = "--near-null-space",
            paramLabel = "FILE",
            description = "Columns on which A is nearly zero, for aggregation.")
    public @Nullable Path nearNullSpace;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            description =
                    "A row of 2 or 3 coordinates for each node, for elasticity by aggregation; with --gradient, for each vertex.")
    public @Nullable Path coordinates;

    @Option(
            names = "--gradient",
            paramLabel = "FILE",
            description = "For edge elements: the discrete gradient, edges by vertices.")
    public @Nullable Path gradient;

    @Option(
            names = "--fields",
            paramLabel = "FILE",
            description = "For a saddle point: the number of each unknown's field (default: found from the matrix).")
    public @Nullable Path fields;

    public void check() {
        refuseIf(gradient != null && coordinates == null, "--gradient needs --coordinates, with a row for each vertex");
        refuseIf(gradient != null && fields != null, "--gradient is for edge elements, so it cannot go with --fields");
        refuseIf(
                nearNullSpace != null && coordinates != null,
                "--coordinates makes a near-null space of its own, so it cannot go with --near-null-space");
        refuseIf(
                Stream.of(matrix, rhs, guess, nearNullSpace, coordinates, gradient, fields)
                                .filter(Objects::nonNull)
                                .map(Source::fileOf)
                                .filter(Path.of("-")::equals)
                                .count()
                        > 1,
                "only one file can come from standard input");
        refuseIf(mirror && model().isPresent(), "--mirror is for files; a gallery problem is already whole");
    }

    public Optional<Model> model() {
        return Problems.model(matrix.toString(), size);
    }

    public String title() {
        return Problems.title(matrix.toString(), size);
    }

    public void requireSquare(long rows, long columns) {
        refuseIf(rows != columns, title() + ": " + Require.notSquare(rows, columns));
    }

    /** The columns that were read from {@code --rhs}, if any, with its name. */
    public @Nullable RightHandSides given(double @Nullable [][] columns) {
        String file = String.valueOf(rhs);
        return columns == null ? null : new RightHandSides(file.equals("-") ? "standard input" : file, columns);
    }

    /** The files that output must not replace. A file of the guess alone may be: a solve may go on from its own x. */
    public List<Path> inputs() {
        Path guessAmongOthers = guess == null || Source.fileOf(guess).equals(guess) ? null : guess;
        return Stream.of(
                        model().isPresent() ? null : matrix,
                        rhs,
                        nearNullSpace,
                        coordinates,
                        gradient,
                        fields,
                        guessAmongOthers)
                .filter(Objects::nonNull)
                .map(Source::fileOf)
                .toList();
    }
}

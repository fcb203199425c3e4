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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code solve} that say where the system comes from. */
public final class SystemOptions {
    /** What the matrix is read for. */
    public enum Role {
        SYSTEM,
        STIFFNESS,
        /** It may be given as one column, its diagonal. */
        MASS
    }

    public Role role = Role.SYSTEM;

    @Parameters(paramLabel = "MATRIX", description = Problems.ARGUMENT)
    public Path matrix = Path.of("");

    @Option(names = "--size", paramLabel = "N", description = "Generate the gallery problem at this size.")
    public @Nullable Integer size;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "Read the right-hand side, or several as the columns of a matrix (default: A x for a"
                    + " random x with a fixed seed).")
    public @Nullable Path rhs;

    @Option(names = "--guess", paramLabel = "FILE", description = "Start from the vectors in this file.")
    public @Nullable Path guess;

    @Option(names = "--mirror", description = "The file holds one triangle of a symmetric matrix; add the other.")
    boolean mirror;

    @Mixin
    public HintOptions hints = new HintOptions();

    public void check() {
        hints.check(matrix, rhs, guess);
        refuseIf(mirror && model().isPresent(), "--mirror is for files; a gallery problem is already whole");
    }

    public Optional<Model> model() {
        return Problems.model(matrix.toString(), size);
    }

    public String title() {
        return Problems.title(matrix.toString(), size);
    }

    /** Whether a file of this shape holds only the diagonal of the matrix. */
    public boolean isDiagonal(long columns) {
        return role == Role.MASS && columns == 1;
    }

    public void requireSquare(long rows, long columns) {
        String why = role == Role.SYSTEM
                ? Require.notSquare(rows, columns)
                : role == Role.MASS
                        ? "the mass matrix is " + rows + " x " + columns
                                + ", but must be square, or one column of lumped masses"
                        : "the matrix is " + rows + " x " + columns + ", but only a square one has eigenvalues";
        refuseIf(rows != columns && !isDiagonal(columns), title() + ": " + why);
    }

    /** The columns that were read from {@code --rhs}, if any, with its name. */
    public @Nullable RightHandSides given(double @Nullable [][] columns) {
        String file = String.valueOf(rhs);
        return columns == null ? null : new RightHandSides(file.equals("-") ? "standard input" : file, columns);
    }

    /** The files that output must not replace. A file of the guess alone may be: a solve may go on from its own x. */
    public List<Path> inputs() {
        Path guessAmongOthers = guess == null || Source.fileOf(guess).equals(guess) ? null : guess;
        return Stream.concat(
                        Stream.of(model().isPresent() ? null : matrix, rhs, guessAmongOthers), hints.files().stream())
                .filter(Objects::nonNull)
                .map(Source::fileOf)
                .toList();
    }
}

package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the unknowns of a matrix stand for. Every command that chooses a method takes them. */
public final class HintOptions {
    /** Supports that were eliminated leave at least this share of the nodes' unknowns. */
    private static final double LEAST_FREE = 2.0 / 3;

    @Option(
            names = "--block-size",
            paramLabel = "K",
            description = "Each node has K unknowns, which follow each other (default: found from the matrix).")
    public @Nullable Integer blockSize;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            description = "Take rigid-body modes from these nodes, each a row of 2 or 3 coordinates. The unknowns of a"
                    + " node are its displacements and then, in beams and shells, its rotations. With --fields, give"
                    + " the nodes of field 0; with --gradient, give the vertices.")
    public @Nullable Path coordinates;

    @Option(
            names = "--fields",
            paramLabel = "FILE",
            description = "Read the number of each unknown's field, counted from 0. There may be any number of fields,"
                    + " with their unknowns in any order (default: found from the matrix).")
    public @Nullable Path fields;

    @Option(
            names = "--near-null-space",
            paramLabel = "FILE",
            description = "Aggregate so as to represent these columns, on which A is nearly zero.")
    public @Nullable Path nearNullSpace;

    @Option(
            names = "--gradient",
            paramLabel = "FILE",
            description = "Read the discrete gradient of edge elements, with a row for each edge and a column for each"
                    + " vertex.")
    public @Nullable Path gradient;

    /** Refuses what can be seen to be wrong before anything is read, given the command's other inputs. */
    public void check(@Nullable Path... others) {
        if (blockSize != null) {
            Require.atLeast("--block-size", blockSize, 1);
        }
        refuseIf(gradient != null && coordinates == null, "--gradient needs --coordinates, with a row for each vertex");
        refuseIf(gradient != null && fields != null, "--gradient is for edge elements, so it cannot go with --fields");
        refuseIf(
                nearNullSpace != null && coordinates != null,
                "--coordinates makes a near-null space of its own, so it cannot go with --near-null-space");
        refuseIf(
                Stream.concat(Arrays.stream(others).filter(Objects::nonNull), files().stream())
                                .map(Source::fileOf)
                                .filter(Path.of("-")::equals)
                                .count()
                        > 1,
                "only one file can come from standard input");
    }

    public List<Path> files() {
        return Stream.of(nearNullSpace, coordinates, gradient, fields)
                .filter(Objects::nonNull)
                .toList();
    }

    public boolean isAnyGiven() {
        return blockSize != null || !files().isEmpty();
    }

    /** Reads all of each file, in one process. */
    public GivenHints read(Problem problem) throws IOException {
        int rows = problem.matrix().rows();
        double[][] axes = coordinates == null ? null : Problems.read(coordinates, Source::readColumns);
        if (axes != null && gradient == null) {
            requireAxes(axes);
            if (fields == null && problem.fields() == null) {
                requireNodes(axes, problem.matrix());
            }
        }
        return new GivenHints(
                blockSize,
                nearNullSpace == null ? null : Problems.read(nearNullSpace, source -> source.readColumns(rows)),
                axes,
                gradient == null ? null : Problems.read(gradient, Source::readMatrix),
                fields == null ? null : fieldNumbers(Problems.read(fields, source -> source.readColumns(rows))));
    }

    /** Refuses a table that cannot be coordinates, or not those of nodes of the block size. */
    public void requireAxes(double[][] axes) {
        refuseIf(
                axes.length < 2 || axes.length > 3,
                found(axes) + ", expected a row for each node, with 2 or 3 columns");
        int withRotations = 3 * (axes.length - 1);
        refuseIf(
                blockSize != null && blockSize != axes.length && blockSize != withRotations,
                "--block-size is " + blockSize + ", but --coordinates has " + axes.length + " axes, so a node has "
                        + axes.length + " unknowns, or " + withRotations + " with its rotations");
    }

    /** Supports may have removed some unknowns of the nodes, and multipliers belong to none. */
    private void requireNodes(double[][] axes, CsrMatrix a) {
        long nodes = axes[0].length;
        long positive = Arrays.stream(a.diagonal()).filter(d -> d > 0).count();
        long displacements = nodes * axes.length;
        long withRotations = nodes * 3 * (axes.length - 1);
        refuseIf(
                blockSize != null && blockSize != axes.length && withRotations != positive && withRotations != a.rows(),
                "--block-size is " + blockSize + ", but --coordinates has " + axes.length + " axes, and its " + nodes
                        + " nodes would have " + withRotations + " unknowns with their rotations, not " + a.rows());
        refuseIf(
                !(displacements >= a.rows() && LEAST_FREE * displacements <= a.rows())
                        && displacements != positive
                        && withRotations != positive
                        && withRotations != a.rows(),
                found(axes) + ", expected " + expectedNodes(a.rows(), "the matrix"));
    }

    private String found(double[][] axes) {
        return coordinates + ": found " + (axes.length == 0 ? 0 : axes[0].length) + " x " + axes.length
                + " coordinates";
    }

    /** What coordinates should be, for so many unknowns. */
    public static String expectedNodes(long rows, String owner) {
        return "a row for each node and 2 or 3 columns; " + owner + " has " + rows
                + " unknowns, and a node has one for each axis, or with rotations 3 in a plane and 6 in space";
    }

    /** The numbers in the table that was read from {@code --fields}. */
    public int[] fieldNumbers(double[][] table) {
        refuseIf(
                table.length != 1,
                fields + ": found " + table.length + " columns, expected one with the number of each unknown's field");
        for (double number : table[0]) {
            if (number != (int) number) {
                throw new IllegalArgumentException(
                        fields + ": " + number + " is not the number of a field, which is a whole number");
            }
        }
        return Arrays.stream(table[0]).mapToInt(number -> (int) number).toArray();
    }
}

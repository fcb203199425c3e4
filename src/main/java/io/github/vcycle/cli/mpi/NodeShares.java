package io.github.vcycle.cli.mpi;

import io.github.vcycle.cli.storage.HintOptions;
import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.Source;
import java.io.IOException;
import java.util.Arrays;

/**
 * How the ranks share the unknowns that coordinates belong to: those of the first field, or all.
 *
 * @param owner what a message calls these unknowns
 * @param before how many of them the ranks before this one hold
 * @param own how many this rank holds
 */
record NodeShares(String owner, long before, long own, long total) {
    /** A multiple of the unknowns that a node with coordinates may have. */
    private static final int WHOLE_NODES = 6;

    static NodeShares ofAll(RowRange range) {
        return new NodeShares("the matrix", range.from(), range.count(), range.rows());
    }

    /** Given the fields of this rank's rows. */
    static NodeShares ofFirstField(Communicator world, int[] fields) {
        int first = firstField(world, fields);
        long own = Arrays.stream(fields).filter(number -> number == first).count();
        long[] counts = world.concatenate(new long[] {own});
        return new NodeShares(
                "field " + first,
                Arrays.stream(counts, 0, world.rank()).sum(),
                own,
                Arrays.stream(counts).sum());
    }

    private static int firstField(Communicator world, int[] fields) {
        return (int) -world.max(-(long) Arrays.stream(fields).min().orElse(Integer.MAX_VALUE));
    }

    /** Moves each rank's first row forward until it cuts no node of the first field, wherever that field's rows lie. */
    static RowRange keepingNodesWhole(Communicator world, RowRange range, int[] fields) {
        int first = firstField(world, fields);
        NodeShares shares = ofFirstField(world, fields);
        long passed = shares.before;
        int skipped = 0;
        while (skipped < fields.length
                && passed != 0
                && passed != shares.total
                && (fields[skipped] != first || passed % WHOLE_NODES != 0)) {
            passed += fields[skipped++] == first ? 1 : 0;
        }
        // A rank that finds no such row leaves its rows to those before it.
        long[] cuts = world.concatenate(new long[] {skipped < fields.length ? range.from() + skipped : range.rows()});
        long to = Arrays.stream(cuts, world.rank() + 1, cuts.length).min().orElse(range.rows());
        return new RowRange(range.rows(), Math.min(cuts[world.rank()], to), to);
    }

    /**
     * The coordinates of this rank's nodes. Which those are depends on the unknowns of a node, so each number is tried.
     *
     * @param mayBeScalar whether a node may have only one of these unknowns
     */
    double[][] read(Source file, boolean mayBeScalar) throws IOException {
        MatrixMarketException furthest = null;
        for (int size : mayBeScalar ? new int[] {3, 2, 6, 1} : new int[] {3, 2, 6}) {
            try {
                if (total % size == 0) {
                    return file.readColumns(total / size, before / size, (before + own) / size);
                }
            } catch (MatrixMarketException e) {
                furthest = furthest == null || e.line() > furthest.line() ? e : furthest;
            }
        }
        throw new IOException(
                (furthest == null ? "" : furthest.getMessage() + "; ") + "--coordinates needs "
                        + HintOptions.expectedNodes(total, owner),
                furthest);
    }
}

package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A partition of a graph's nodes into small clusters. A node whose neighbours are all free becomes a root and takes
 * them; the nodes left over join their strongest neighbour. Isolated nodes belong to no aggregate.
 */
public final class Aggregates {
    private final int size;
    private final int[] aggregate;
    private final Halo space;

    Aggregates(int size, int[] aggregate, Halo space) {
        this.size = size;
        this.aggregate = aggregate;
        this.space = space;
    }

    /** {@return the aggregates of a strength graph} */
    public static Aggregates of(StrengthGraph strength) {
        Halo.Labels found = new Clustering(strength).labels();
        return new Aggregates(strength.filtered().rows(), found.label(), found.space());
    }

    /** {@return the aggregates that put each node of the level into the given one, counted from 0, or −1 for none} */
    public static Aggregates of(LevelInfo level, int[] aggregateOfNode) {
        return of(level.matrix(), level.matrix().rows() / level.blockSize(), aggregateOfNode);
    }

    /** {@return the same for the nodes of a strength graph} */
    public static Aggregates of(StrengthGraph strength, int[] aggregateOfNode) {
        return of(strength.matrix(), strength.matrix().rows(), aggregateOfNode);
    }

    private static Aggregates of(CsrMatrix a, int nodes, int[] aggregateOfNode) {
        Require.between("the number of nodes", aggregateOfNode.length, nodes, nodes);
        int count = Arrays.stream(aggregateOfNode).max().orElse(-1) + 1;
        return new Aggregates(
                nodes, aggregateOfNode.clone(), Halos.of(a).ownership().newSpace(count));
    }

    /** {@return the number of aggregates} */
    public int count() {
        return space.owned();
    }

    /** {@return the aggregate that a node belongs to, or −1} */
    public int aggregateOf(int node) {
        return aggregate[Objects.checkIndex(node, size)];
    }

    /** The number of this process's nodes that belong to an aggregate. */
    int members() {
        int members = 0;
        for (int node = 0; node < size; node++) {
            members += Branchless.isNotNegative(aggregate[node]);
        }
        return members;
    }

    Halo space() {
        return space;
    }

    /** The {@link #indicator} of unknowns that are not merged, in one process, if no aggregate crosses these blocks of nodes. */
    PiecewiseConstant piecewiseConstant(int blockSize, Blocks nodes) {
        int[] label = blockSize == 1
                ? aggregate
                : IntStream.range(0, size * blockSize)
                        .map(i -> aggregate[i / blockSize] < 0
                                ? -1
                                : aggregate[i / blockSize] * blockSize + i % blockSize)
                        .toArray();
        return new PiecewiseConstant(label, count() * blockSize, new Blocks(label.length, nodes.size() * blockSize));
    }

    /**
     * The piecewise constant interpolation for nodes of {@code blockSize} unknowns: each takes the value of the same
     * unknown of its aggregate or, if they are to be merged, the aggregate's only one.
     */
    CsrMatrix indicator(int blockSize, boolean merged) {
        int[] rowStart = new int[size * blockSize + 1];
        for (int node = 0, i = 0, count = 0; node < size; node++) {
            for (int unknown = 0; unknown < blockSize; unknown++) {
                count += Branchless.isNotNegative(aggregate[node]);
                rowStart[++i] = count;
            }
        }
        int[] column = new int[rowStart[size * blockSize]];
        double[] one = new double[column.length];
        Blocks.of(size).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                for (int k = rowStart[node * blockSize], unknown = 0; k < rowStart[(node + 1) * blockSize]; k++) {
                    column[k] = merged ? aggregate[node] : aggregate[node] * blockSize + unknown++;
                    one[k] = 1;
                }
            }
        });
        return Halos.matrix(merged ? space : space.ownership().times(blockSize), rowStart, column, one);
    }
}

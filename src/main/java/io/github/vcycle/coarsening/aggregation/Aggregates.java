package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.internal.AggregateLabels;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;
import java.util.Objects;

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

    Halo space() {
        return space;
    }

    /** See {@link AggregateLabels#indicator}. */
    CsrMatrix indicator(int blockSize, boolean merged) {
        return new AggregateLabels(size, aggregate, space).indicator(blockSize, merged);
    }
}

package io.github.vcycle.distributed.internal;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.halo.Halo;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One rank's columns of a matrix that is spread over several.
 *
 * <p>The plan for exchanges is made on first use, by all ranks together. So whether a method returns a new halo or an
 * old one must never depend on what one rank alone sees.
 */
final class DistributedHalo implements Halo {
    final Partition partition;
    private final Ranks ranks;
    private final int owned;
    final long[] ghosts;
    private @Nullable Exchange plan;
    private double[] received = {};

    DistributedHalo(Partition partition, long... ghosts) {
        this.partition = partition;
        this.ghosts = ghosts;
        ranks = new Reductions(partition.world());
        owned = partition.owned();
    }

    Exchange toGhosts() {
        if (plan == null) {
            plan = Exchange.toGhosts(partition, ghosts);
            received = new double[ghosts.length];
        }
        return plan;
    }

    @Override
    public Ranks ranks() {
        return ranks;
    }

    @Override
    public int owned() {
        return owned;
    }

    @Override
    public int size() {
        return owned + ghosts.length;
    }

    @Override
    public long globalIndex(int column) {
        return column < owned ? partition.first() + column : ghosts[column - owned];
    }

    @Override
    public double[] extend(double[] values) {
        toGhosts().start(values);
        double[] whole = values.length < size() ? Arrays.copyOf(values, size()) : values;
        toGhosts().finish(whole, 0);
        return whole;
    }

    @Override
    public int[] extend(int[] values) {
        int[] whole = withRoom(values);
        toGhosts().move(j -> whole[j], (j, word) -> whole[j] = (int) word);
        return whole;
    }

    int[] withRoom(int[] values) {
        return values.length < size() ? Arrays.copyOf(values, size()) : values;
    }

    @Override
    public void collect(int[] values) {
        toGhosts().reversed().move(j -> values[j], (j, word) -> values[j] += (int) word);
    }

    @Override
    public void send(double[] values) {
        toGhosts().start(values);
    }

    @Override
    public double[] receive() {
        toGhosts().finish(received, owned);
        return received;
    }

    @Override
    public RowExchange rowExchange() {
        return new DistributedRows(this);
    }

    @Override
    public DistributedOwnership ownership() {
        return new DistributedOwnership(this);
    }

    LocalNumbering numbering() {
        return new LocalNumbering(partition, ghosts);
    }

    /** Matrices that the ranks made each for itself count as the diagonal blocks of one. */
    DistributedHalo spread(Halo halo) {
        return halo instanceof DistributedHalo distributed
                ? distributed
                : ownership().newSpace(halo.owned());
    }
}

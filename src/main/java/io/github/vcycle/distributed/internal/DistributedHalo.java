package io.github.vcycle.distributed.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.Transposition;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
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

    static DistributedHalo of(LocalNumbering numbering) {
        return new DistributedHalo(numbering.partition, numbering.ghosts());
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

    /** Moves whole rows between the owners of columns and the ranks that have them as ghosts. */
    record DistributedRows(DistributedHalo halo) implements Halo.RowExchange {
        @Override
        public CsrMatrix appendGhostRows(CsrMatrix m) {
            DistributedHalo columns = halo.spread(Halos.of(m));
            Exchange.Rows arrived = halo.toGhosts().moveRows(m, columns::globalIndex);
            return merged(m, halo.size(), arrived, columns.numbering());
        }

        /** Each rank transposes what it holds, and hands the rows of its ghosts to their owners. */
        @Override
        public CsrMatrix transpose(CsrMatrix m) {
            Partition rows = Partition.of(halo.partition.world(), m.rows());
            CsrMatrix local = Transposition.of(m, new NoHalo(m.rows()));
            Exchange.Rows arrived = halo.toGhosts().reversed().moveRows(local, i -> rows.first() + i);
            return merged(local, halo.owned(), arrived, new LocalNumbering(rows));
        }

        /** A matrix of so many rows: m's for the owned columns, and the entries that arrived after them. */
        private CsrMatrix merged(CsrMatrix m, int rows, Exchange.Rows arrived, LocalNumbering numbering) {
            int[] rowStart = new int[rows + 1];
            for (int i = 0; i < halo.owned(); i++) {
                rowStart[i + 1] = m.end(i) - m.start(i);
            }
            arrived.count(rowStart);
            int[] column = new int[RowAssembly.accumulate(rowStart)];
            double[] value = new double[column.length];
            int[] next = Arrays.copyOf(rowStart, rows);
            Blocks.of(halo.owned(), column.length).forEach((from, to) -> {
                for (int i = from, last; i < to; i = last) {
                    // Rows that gain nothing move together, in one long loop.
                    int shift = rowStart[i] - m.start(i);
                    for (last = i; last < to && rowStart[last] - m.start(last) == shift; last++) {
                        next[last] = m.end(last) + shift;
                    }
                    for (int k = m.start(i), end = m.start(last); k < end; k++) {
                        column[k + shift] = m.column(k);
                        value[k + shift] = m.value(k);
                    }
                }
            });
            arrived.forEach((i, global, entry) -> {
                column[next[i]] = numbering.local(global);
                value[next[i]++] = entry;
            });
            return Halos.matrix(of(numbering), rowStart, column, value);
        }
    }

    /** Makes new sets of columns across ranks, and hands columns to fewer ranks. */
    record DistributedOwnership(DistributedHalo halo) implements Halo.Ownership {
        @Override
        public DistributedHalo newSpace(int count) {
            return new DistributedHalo(Partition.of(halo.partition.world(), count));
        }

        @Override
        public Halo times(int count) {
            long[] expanded = new long[Math.multiplyExact(halo.ghosts.length, count)];
            Arrays.setAll(expanded, k -> halo.ghosts[k / count] * count + k % count);
            return new DistributedHalo(halo.partition.times(count), expanded);
        }

        @Override
        public Halo.Labels extendLabels(int[] label, Halo space) {
            DistributedHalo labels = halo.spread(space);
            LocalNumbering numbering = labels.numbering();
            int[] whole = halo.withRoom(label);
            halo.toGhosts()
                    .move(
                            j -> whole[j] < 0 ? whole[j] : labels.globalIndex(whole[j]),
                            (j, word) -> whole[j] = word < 0 ? (int) word : numbering.local(word));
            return new Halo.Labels(whole, of(numbering));
        }

        @Override
        public CsrMatrix trim(CsrMatrix m) {
            return renumbered(m, halo.partition);
        }

        @Override
        public CsrMatrix concentrate(CsrMatrix m, int coarseSize) {
            Partition fewer = halo.partition.concentrated(coarseSize);
            return fewer.equals(halo.partition) ? m : renumbered(m, fewer);
        }

        /** The matrix with its columns owned as given, and only the ghosts that it has entries for. */
        private CsrMatrix renumbered(CsrMatrix m, Partition owners) {
            boolean[] used = new boolean[halo.size()];
            for (int k = 0, end = m.nonzeros(); k < end; k++) {
                used[m.column(k)] = true;
            }
            LocalNumbering numbering = new LocalNumbering(owners);
            int[] newColumn = new int[halo.size()];
            Arrays.setAll(newColumn, j -> used[j] ? numbering.local(halo.globalIndex(j)) : -1);
            return Halos.renumbered(m, of(numbering), newColumn);
        }

        @Override
        public double[] adopt(double[] values) {
            return halo.partition.adopt(values);
        }
    }
}

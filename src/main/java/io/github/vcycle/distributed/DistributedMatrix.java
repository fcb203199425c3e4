package io.github.vcycle.distributed;

import io.github.vcycle.distributed.internal.EntryBuffer;
import io.github.vcycle.distributed.internal.Partition;
import io.github.vcycle.distributed.internal.Reductions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.util.Optional;

/**
 * A square matrix whose rows are spread over ranks, each owning one range of them, in rank order. A vector is spread
 * the same way: each rank passes and gets the entries of its own rows.
 *
 * <pre>{@code
 * DistributedMatrix.Builder builder = DistributedMatrix.builder(world, myRows);
 * builder.add(i, j, value);   // global indices
 * double[] myX = Amg.solver(builder.build().localRows()).solve(myB).x();
 * }</pre>
 */
public final class DistributedMatrix {
    private final Partition partition;
    private final CsrMatrix localRows;

    private DistributedMatrix(Partition partition, CsrMatrix localRows) {
        this.partition = partition;
        this.localRows = localRows;
    }

    /**
     * {@return a builder for a matrix of which this rank owns so many rows, which may be none} Collective.
     *
     * @throws IllegalArgumentException on every rank, if the number is out of range on any
     */
    public static Builder builder(Communicator world, int ownedRows) {
        Require.none(
                new Reductions(world),
                ownedRows >= 0 && ownedRows <= CsrMatrix.MAX_SIZE
                        ? Optional.empty()
                        : Optional.of("rank " + world.rank() + " cannot own " + ownedRows + " rows"));
        return new Builder(Partition.of(world, ownedRows));
    }

    /** {@return the number of rows on all ranks together} */
    public long rows() {
        return partition.total();
    }

    /** {@return the global index of this rank's first row} */
    public long firstRow() {
        return partition.first();
    }

    /**
     * {@return this rank's rows, which stand for the whole matrix} Products with them are collective, and so are the
     * set-up and every solve of a solver or preconditioner that {@link io.github.vcycle.Amg} builds from them. Their
     * columns are numbered locally: first this rank's own, then the others that it has entries in.
     */
    public CsrMatrix localRows() {
        return localRows;
    }

    /** Collects entries in any order. Any rank may add to any row, and entries at the same place are summed. */
    public static final class Builder {
        private final Partition partition;
        private EntryBuffer entries;

        private Builder(Partition partition) {
            this.partition = partition;
            entries = new EntryBuffer(partition);
        }

        /** {@return the global index of this rank's first row} */
        public long firstRow() {
            return partition.first();
        }

        /** Adds a value at a global row and column, counted from 0. A bad entry is reported by {@link #build}. */
        public void add(long row, long column, double value) {
            entries.add(row, column, value);
        }

        /**
         * {@return the matrix} Collective. It leaves the builder empty, ready for another matrix of the same shape.
         *
         * @throws IllegalArgumentException on every rank, if any added an entry outside the matrix or not finite
         */
        public DistributedMatrix build() {
            EntryBuffer collected = entries;
            entries = new EntryBuffer(partition);
            return new DistributedMatrix(partition, collected.assemble());
        }
    }
}

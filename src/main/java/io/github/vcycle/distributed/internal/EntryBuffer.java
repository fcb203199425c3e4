package io.github.vcycle.distributed.internal;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Entries of a square matrix on their way to the ranks that own their rows: three words each, row, column and value. */
public final class EntryBuffer {
    private final Partition partition;
    private final Ranks ranks;
    private final Map<Integer, LongStream.Builder> byOwner = new HashMap<>();
    private LongStream.Builder own = LongStream.builder();
    private Optional<String> fault = Optional.empty();

    public EntryBuffer(Partition partition) {
        this.partition = partition;
        ranks = new Reductions(partition.world());
    }

    public void add(long row, long column, double value) {
        long n = partition.total();
        if (Math.min(row, column) < 0 || Math.max(row, column) >= n) {
            refuse(row, column, "lies outside the " + n + " x " + n + " matrix");
        } else if (!Double.isFinite(value)) {
            refuse(row, column, "is " + value + ", not a finite number");
        } else {
            LongStream.Builder words = partition.owns(row)
                    ? own
                    : byOwner.computeIfAbsent(partition.owner(row), rank -> LongStream.builder());
            words.add(row).add(column).add(Double.doubleToRawLongBits(value));
        }
    }

    private void refuse(long row, long column, String problem) {
        if (fault.isEmpty()) {
            int rank = partition.world().rank();
            fault = Optional.of("entry (" + row + ", " + column + "), added on rank " + rank + ", " + problem);
        }
    }

    /** This rank's rows, with duplicates summed in the order of the ranks that added them. Collective; works once. */
    public CsrMatrix assemble() {
        Require.none(ranks, fault);
        LocalNumbering numbering = new LocalNumbering(partition);
        long[][] parts = Mail.deliver(partition.world(), drain());
        int[] rowStart = new int[partition.owned() + 1];
        for (long[] words : parts) {
            for (int k = 0; k < words.length; k += 3) {
                rowStart[numbering.local(words[k]) + 1]++;
            }
        }
        int[] column = new int[RowAssembly.accumulate(rowStart)];
        double[] value = new double[column.length];
        int[] next = Arrays.copyOf(rowStart, partition.owned());
        for (long[] words : parts) {
            for (int k = 0; k < words.length; k += 3) {
                int position = next[numbering.local(words[k])]++;
                column[position] = numbering.local(words[k + 1]);
                value[position] = Double.longBitsToDouble(words[k + 2]);
            }
        }
        return wrap(DistributedHalo.of(numbering), rowStart, column, value);
    }

    /** The message for each rank. The entries are forgotten here, to make room for the matrix. */
    private long[][] drain() {
        long[][] outgoing = Mail.blank(partition.world());
        outgoing[partition.world().rank()] = own.build().toArray();
        own = LongStream.builder();
        byOwner.forEach((rank, words) -> outgoing[rank] = words.build().toArray());
        byOwner.clear();
        return outgoing;
    }

    private CsrMatrix wrap(DistributedHalo halo, int[] rowStart, int[] column, double[] value) {
        Optional<CsrMatrix> sorted;
        try {
            sorted = Optional.of(CsrMatrix.wrap(halo.owned(), halo.size(), rowStart, column, value));
        } catch (IllegalArgumentException e) {
            // Every entry has been checked, so only a sum can be at fault.
            sorted = Optional.empty();
            fault = Optional.of("the sum of duplicate entries overflows in one of rows " + partition.first() + " to "
                    + (partition.first() + halo.owned() - 1) + ", counting from 0");
        }
        Require.none(ranks, fault);
        CsrMatrix rows = sorted.orElseThrow();
        return ranks.count() == 1
                ? rows
                : Halos.renumbered(rows, halo, IntStream.range(0, halo.size()).toArray());
    }
}

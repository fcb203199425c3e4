package io.github.vcycle.distributed.internal;

import io.github.vcycle.distributed.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Global indices cut into one range for each rank, in rank order. A range may be empty. */
public final class Partition {
    /** With fewer rows than this, a rank spends longer on a level's messages than on its arithmetic. */
    private static final int FEWEST = 500;

    private final Communicator world;
    private final long[] start;
    private final long first;
    private final int owned;

    /** The partition that this one was concentrated from. */
    private final @Nullable Partition origin;

    private Partition(Communicator world, long[] start, @Nullable Partition origin) {
        this.world = world;
        this.start = start;
        this.origin = origin;
        first = start[world.rank()];
        owned = count(world.rank());
    }

    /** The partition in which this rank owns so many indices. Collective. */
    public static Partition of(Communicator world, int owned) {
        long[] counts = world.concatenate(new long[] {owned});
        long[] start = new long[counts.length + 1];
        for (int rank = 0; rank < counts.length; rank++) {
            start[rank + 1] = start[rank] + counts[rank];
        }
        return new Partition(world, start, null);
    }

    Communicator world() {
        return world;
    }

    public long total() {
        return start[world.size()];
    }

    /** This rank's first index. */
    public long first() {
        return first;
    }

    int owned() {
        return owned;
    }

    boolean owns(long index) {
        return index >= first && index < first + owned;
    }

    private int count(int rank) {
        return Math.toIntExact(start[rank + 1] - start[rank]);
    }

    /** The last rank that starts at or before the index, which skips the empty ones. */
    int owner(long index) {
        int low = 0;
        for (int high = world.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (start[middle] <= index) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Each index replaced by {@code count} consecutive ones. */
    Partition times(int count) {
        return new Partition(world, Arrays.stream(start).map(s -> s * count).toArray(), null);
    }

    /**
     * If the ranges are thin, merges runs of them onto the first rank of each run; otherwise this partition. No more
     * than {@code coarseSize} indices make a single run. Indices keep their numbers.
     */
    Partition concentrated(int coarseSize) {
        int ranks = world.size();
        long busy = IntStream.range(0, ranks).filter(rank -> count(rank) > 0).count();
        if (total() > coarseSize && total() >= FEWEST * busy) {
            return this;
        }
        long[] merged = new long[ranks + 1];
        int leader = 0;
        for (int rank = 1; rank < ranks && total() > coarseSize; rank++) {
            if (count(rank) > 0 && Math.min(start[rank] - start[leader], total() - start[rank]) >= FEWEST) {
                Arrays.fill(merged, leader + 1, rank + 1, start[rank]);
                leader = rank;
            }
        }
        Arrays.fill(merged, leader + 1, ranks + 1, total());
        return new Partition(world, merged, this);
    }

    /** This rank's part of a vector, given the part that it had before the ranges were merged. Collective. */
    double[] adopt(double[] values) {
        if (origin == null) {
            return values;
        }
        long[][] outgoing = Mail.blank(world);
        if (values.length > 0) {
            outgoing[owner(origin.first)] =
                    Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
        }
        return Arrays.stream(Mail.deliver(world, outgoing))
                .flatMapToLong(Arrays::stream)
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }
}

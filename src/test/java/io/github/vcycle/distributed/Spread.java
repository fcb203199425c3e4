package io.github.vcycle.distributed;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A way to cut rows into one range for each rank: rank r owns start[r] up to start[r + 1]. */
public record Spread(int[] start) {
    public static Spread at(int... start) {
        return new Spread(start);
    }

    /** Nearly equal ranges of whole nodes. */
    public static Spread evenly(int rows, int ranks, int blockSize) {
        return new Spread(IntStream.rangeClosed(0, ranks)
                .map(rank -> rank == ranks ? rows : (int) ((long) rows / blockSize * rank / ranks) * blockSize)
                .toArray());
    }

    public int ranks() {
        return start.length - 1;
    }

    public CsrMatrix rowsOf(CsrMatrix a, Communicator world) {
        int from = start[world.rank()];
        int to = start[world.rank() + 1];
        DistributedMatrix.Builder builder = DistributedMatrix.builder(world, to - from);
        for (int i = from; i < to; i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                builder.add(i, a.column(k), a.value(k));
            }
        }
        return builder.build().localRows();
    }

    public double[] partOf(double[] x, Communicator world) {
        return Arrays.copyOfRange(x, start[world.rank()], start[world.rank() + 1]);
    }

    public static <T> double[] joined(List<T> results, Function<T, double[]> part) {
        return results.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public String toString() {
        return Arrays.toString(start);
    }
}

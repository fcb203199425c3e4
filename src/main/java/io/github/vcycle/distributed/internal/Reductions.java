package io.github.vcycle.distributed.internal;

import io.github.vcycle.distributed.Communicator;
import io.github.vcycle.parallel.Ranks;
import java.util.Arrays;
import java.util.Optional;

/** The reductions that the solver needs, over a communicator. */
public record Reductions(Communicator world) implements Ranks {
    @Override
    public int count() {
        return world.size();
    }

    @Override
    public double[] concatenate(double[] values) {
        long[] bits =
                Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
        return Arrays.stream(world.concatenate(bits))
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }

    @Override
    public void sum(double[] values) {
        world.sum(values);
    }

    @Override
    public double sum(double value) {
        double[] values = {value};
        world.sum(values);
        return values[0];
    }

    /** Compares bits, because MPI's maximum of doubles could keep a NaN on some ranks and drop it on others. */
    @Override
    public double max(double value) {
        return Double.longBitsToDouble(ordered(world.max(ordered(Double.doubleToLongBits(value)))));
    }

    /** Makes the bits of doubles compare as the doubles do, with NaN last. Its own inverse. */
    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    @Override
    public Optional<String> first(Optional<String> text) {
        long lowest = -world.max(text.isPresent() ? -world.rank() : -world.size());
        if (lowest == world.size()) {
            return Optional.empty();
        }
        String own = lowest == world.rank() ? text.orElseThrow() : "";
        StringBuilder agreed = new StringBuilder();
        for (long character : world.concatenate(own.chars().asLongStream().toArray())) {
            agreed.append((char) character);
        }
        return Optional.of(agreed.toString());
    }
}

package io.github.vcycle.eigen.internal;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Which pairs are wanted, and how well.
 *
 * @param near the value to which they are to be nearest, or none for the lowest
 */
public record Goal(int count, OptionalDouble near, double tolerance, int maxIterations) {
    /** The wanted values are those for which this is least. */
    double distance(double value) {
        return near.isPresent() ? Math.abs(value - near.getAsDouble()) : value;
    }

    /** The places of the wanted ones among some values, in ascending order of value. */
    int[] select(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> distance(values[j])))
                .limit(count)
                .sorted(Comparator.comparingDouble(j -> values[j]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The same goal for eigenvalues that are measured in this unit. */
    Goal in(double unit) {
        return near.isEmpty()
                ? this
                : new Goal(count, OptionalDouble.of(near.getAsDouble() / unit), tolerance, maxIterations);
    }
}

package io.github.vcycle.examples;

import java.util.stream.IntStream;

/** How the examples check their answers. */
final class Difference {
    private Difference() {}

    static double largest(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - y[i]))
                .max()
                .orElse(0);
    }
}

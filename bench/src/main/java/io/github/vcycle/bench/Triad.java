package io.github.vcycle.bench;

import io.github.vcycle.parallel.Blocks;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** STREAM's triad on the library's threads, with arrays too large for a cache: what the memory can deliver. */
@State(Scope.Benchmark)
public class Triad {
    private static final int LENGTH = 1 << 24;

    static final long BYTES = 24L * LENGTH;

    private final double[] x = Equations.noise(LENGTH);
    private final double[] y = x.clone();
    private final double[] z = new double[LENGTH];

    @Benchmark
    public double[] triad() {
        Blocks.of(LENGTH).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = x[i] + 3 * y[i];
            }
        });
        return z;
    }
}

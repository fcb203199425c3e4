package io.github.vcycle.bench;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The matrix that the JMH benchmarks work on. */
@State(Scope.Benchmark)
public class Workload {
    @Param("POISSON3D")
    public Problem problem;

    @Param("1")
    public double scale;
}

package io.github.vcycle.bench;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.aggregation.Aggregates;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.sparse.CsrMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The phases of building the second level, each from the results of those before it. */
@State(Scope.Benchmark)
public class SetUpPhases {
    private CsrMatrix a;
    private StrengthGraph graph;
    private Splitting points;
    private CsrMatrix p;
    private CsrMatrix r;

    @Setup
    public void load(Workload workload) {
        a = workload.problem.matrix(workload.scale);
        graph = strength();
        points = splitting();
        p = interpolationWeights();
        r = transpose();
    }

    @Benchmark
    public StrengthGraph strength() {
        return StrengthGraph.of(a, 0.25);
    }

    @Benchmark
    public Splitting splitting() {
        return Splitter.HMIS.split(graph);
    }

    @Benchmark
    public CsrMatrix interpolationWeights() {
        return Interpolation.EXTENDED.of(graph, points, new Truncation(4, 0.1));
    }

    @Benchmark
    public CsrMatrix transpose() {
        return p.transpose();
    }

    @Benchmark
    public CsrMatrix galerkin() {
        return a.galerkin(r, p);
    }

    @Benchmark
    public Transfer compactAggregates() {
        return Aggregation.defaults().cellsFirst(1.5).coarsen(a);
    }

    @Benchmark
    public Aggregates aggregation() {
        return Aggregates.of(graph);
    }
}

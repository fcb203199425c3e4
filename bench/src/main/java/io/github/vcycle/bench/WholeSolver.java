package io.github.vcycle.bench;

import io.github.vcycle.Solver;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.sparse.CsrMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The solver as a user meets it, at its defaults. */
@State(Scope.Benchmark)
public class WholeSolver {
    private Equations equations;
    private CsrMatrix changed;
    private Solver solver;

    @Setup
    public void load(Workload workload) {
        equations = workload.problem.equations(workload.scale);
        changed = equations.a().scaled(2);
        solver = setUp();
    }

    @Benchmark
    public Solver setUp() {
        return equations.builder().solver(equations.a());
    }

    @Benchmark
    public Solver refresh() {
        return solver.refresh(changed);
    }

    @Benchmark
    public Solution solve() {
        return solver.solve(equations.b());
    }
}

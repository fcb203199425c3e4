package io.github.vcycle.solving;

import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A matrix that is set up for solves. A complex one takes the real and the imaginary part of each entry in turn. */
public interface LinearSolver {
    /** The length of its vectors. */
    int rows();

    /** Solves from the start x, which then holds the result. */
    Solution solve(double[] b, double[] x, SolveOptions options);

    /** Solves for each column, with the options for it. */
    default List<Solution> solveAll(double[][] b, IntFunction<SolveOptions> options) {
        return IntStream.range(0, b.length)
                .mapToObj(k -> {
                    SolveOptions own = options.apply(k);
                    return solve(b[k], own.guess().orElseGet(() -> new double[rows()]), own);
                })
                .toList();
    }

    /** The solver of the transposed system, from the same set-up. */
    LinearSolver transpose();

    /** Removes from x its part in the null space that was found, if any. */
    void removeNullSpace(double[] x);

    CheckedPreconditioner preconditioner();

    Outline outline();

    Krylov krylov();

    /** The lines of its plan, with the restart length of these options. */
    PlanNode plan(SolveOptions options);

    /** What was chosen and why, a line each. */
    List<String> explanation();

    /** What looks like a mistake in the matrix or the options, a line each. */
    List<String> warnings();
}

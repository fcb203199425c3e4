package io.github.vcycle;

import io.github.vcycle.analysis.Analysis;
import io.github.vcycle.analysis.NullSpace;
import io.github.vcycle.analysis.Survey;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Iteration;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Method;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The null spaces of A and Aᵀ, which give the minimum-norm solution and the test for an inconsistent b. */
record Singularity(NullSpace right, NullSpace left) {
    private static final SolveOptions ACCURATE =
            SolveOptions.defaults().tolerance(1e-14).maxIterations(200);

    static Optional<Singularity> of(Survey survey, Analysis analysis, Multigrid multigrid) {
        CsrMatrix a = survey.matrix();
        Optional<NullSpace> right = NullSpace.find(a, analysis.nullCandidates(a, false));
        if (survey.symmetric()) {
            // Rows that hold only a diagonal may break symmetry, but they anchor their component.
            return right.map(space -> new Singularity(space, space));
        }
        if (right.isEmpty() && !entriesCancel(a)) {
            return Optional.empty();
        }
        CsrMatrix transpose = a.transpose();
        Optional<NullSpace> left = NullSpace.find(transpose, analysis.nullCandidates(transpose, true));
        if (right.isPresent()) {
            NullSpace known = right.get();
            return Optional.of(new Singularity(
                    known,
                    left.filter(space -> space.dimension() == known.dimension())
                            .orElseGet(() -> solveFor(known, transpose, multigrid.transpose()))));
        }
        return left.map(known -> new Singularity(solveFor(known, a, multigrid), known));
    }

    /** A cheap sign that the columns may sum to zero, as those of a Markov chain do. */
    private static boolean entriesCancel(CsrMatrix a) {
        double[] ones = new double[a.rows()];
        Vectors.fill(ones, 1);
        double[] sums = a.times(ones);
        double[] totals = {Vectors.dot(sums, ones), Vectors.sumAbs(sums)};
        a.halo().ranks().sum(totals);
        return Math.abs(totals[0]) <= 1e-9 * totals[1];
    }

    /** The null space of m, given that of mᵀ: for each v there, v + δ with m·δ = −m·v and δ orthogonal to v. */
    private static NullSpace solveFor(NullSpace known, CsrMatrix m, LinearOperator preconditioner) {
        LinearSystem system = new LinearSystem(m, 0, m.halo().ranks(), null, null, known::remove);
        LinearOperator projected = (r, z) -> {
            preconditioner.apply(r, z);
            known.remove(z);
        };
        List<double[]> vectors = new ArrayList<>();
        for (double[] v : known.basis()) {
            double[] delta = new double[v.length];
            Iteration iteration = new Iteration(system, v.length, Vectors.scaled(-1, m.times(v)), delta, ACCURATE);
            iteration.run(Method.of(Krylov.GMRES, false), projected, false);
            iteration.finish(List.of(), "");
            Vectors.add(1, v, delta);
            vectors.add(delta);
        }
        return NullSpace.spannedBy(known.components(), vectors);
    }
}

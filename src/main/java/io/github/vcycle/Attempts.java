package io.github.vcycle;

import io.github.vcycle.analysis.Analysis;
import io.github.vcycle.analysis.Plan;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.Iteration;
import io.github.vcycle.krylov.internal.Method;
import io.github.vcycle.krylov.internal.Verdict;
import io.github.vcycle.multigrid.internal.Hierarchy;
import io.github.vcycle.multigrid.internal.Recipe;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The plans that a solve may go through: the chosen one, then sturdier ones, each built when first needed and kept. */
final class Attempts {
    private final Analysis analysis;
    private final Preconditioner first;
    private final List<Plan> sturdier;
    private final Supplier<CsrMatrix> framed;
    private final List<LinearOperator> built = new ArrayList<>();

    /** The sturdier plans are built on the matrix that the supplier gives, in the frame of the analysis. */
    Attempts(Analysis analysis, Preconditioner first, Supplier<CsrMatrix> framed) {
        this.analysis = analysis;
        this.first = first;
        this.framed = framed;
        sturdier = analysis.policy().fallbacks();
    }

    /** Runs the attempts until one ends the solve, and returns a line for each change of plan. */
    List<String> run(Iteration iteration, Krylov firstMethod) {
        List<String> changes = new ArrayList<>();
        Recipe recipe = analysis.policy().plan().recipe();
        LinearOperator m = first;
        Krylov krylov = firstMethod;
        for (int next = 0; ; ) {
            Verdict verdict = iteration.run(Method.of(krylov, recipe.keepsSymmetry()), m, next < sturdier.size());
            if (!verdict.blamesMethod() || iteration.exhausted()) {
                return changes;
            }
            boolean leavesCg = krylov == Krylov.CG && verdict.status() == Status.BREAKDOWN;
            if (leavesCg && analysis.policy().mayLeaveCg()) {
                krylov = Krylov.GMRES;
            } else if (next < sturdier.size()) {
                recipe = sturdier.get(next).recipe();
                m = preconditioner(next++);
            } else {
                return changes;
            }
            changes.add(verdict.cause() + " after " + iteration.iterations() + " iterations; going on with "
                    + new Plan(recipe, krylov));
        }
    }

    private synchronized LinearOperator preconditioner(int index) {
        if (index == built.size()) {
            CsrMatrix a = framed.get();
            built.add(
                    analysis.frame().around(Hierarchy.of(a, sturdier.get(index).recipe()), a.rows()));
        }
        return built.get(index);
    }
}

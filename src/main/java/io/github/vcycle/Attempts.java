package io.github.vcycle;

import io.github.vcycle.analysis.Analysis;
import io.github.vcycle.analysis.Diagnosis;
import io.github.vcycle.analysis.Plan;
import io.github.vcycle.analysis.Survey;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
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

/** The plans that a solve may go through: the chosen one, then sturdier ones, each built when first needed and kept. */
final class Attempts {
    private final Analysis analysis;
    private final Survey survey;
    private final Preconditioner first;
    private final List<Recipe> sturdier;
    private final List<LinearOperator> built = new ArrayList<>();

    /** The survey is of the matrix to solve, whose values may have changed since the analysis. */
    Attempts(Analysis analysis, Survey survey, Preconditioner first) {
        this.analysis = analysis;
        this.survey = survey;
        this.first = first;
        sturdier = analysis.policy().fallbacks();
    }

    /** Runs the attempts until one ends the solve. */
    Solution run(Iteration iteration, Krylov firstMethod) {
        List<String> changes = new ArrayList<>();
        Recipe recipe = analysis.policy().plan().recipe();
        LinearOperator m = first;
        Krylov krylov = firstMethod;
        boolean seemsIndefinite = false;
        int next = 0;
        while (true) {
            Verdict verdict = iteration.run(Method.of(krylov, recipe.keepsSymmetry()), m, next < sturdier.size());
            seemsIndefinite |= verdict == Verdict.INDEFINITE;
            boolean leavesCg = krylov == Krylov.CG
                    && verdict.status() == Status.BREAKDOWN
                    && analysis.policy().mayLeaveCg();
            if (!verdict.blamesMethod()) {
                return iteration.finish(changes, "");
            }
            if (iteration.exhausted() || !(leavesCg || next < sturdier.size())) {
                return iteration.finish(changes, hint(seemsIndefinite && verdict != Verdict.INDEFINITE));
            }
            if (leavesCg) {
                krylov = Krylov.GMRES;
            } else {
                recipe = sturdier.get(next);
                m = preconditioner(next++);
            }
            changes.add(verdict.cause() + " after " + iteration.iterations() + " iterations; going on with "
                    + new Plan(recipe, krylov));
        }
    }

    private String hint(boolean seemsIndefinite) {
        return Diagnosis.indefiniteMinor(survey)
                .map(proof -> " The matrix is indefinite, which multigrid is not made for: " + proof + ".")
                .orElse(seemsIndefinite ? " The matrix seems to be indefinite, which multigrid is not made for." : "");
    }

    private synchronized LinearOperator preconditioner(int index) {
        if (index == built.size()) {
            CsrMatrix a = analysis.frame().transform(survey.matrix());
            built.add(analysis.frame().around(Hierarchy.of(a, sturdier.get(index)), a.rows()));
        }
        return built.get(index);
    }
}

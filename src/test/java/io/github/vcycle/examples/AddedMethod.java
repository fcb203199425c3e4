package io.github.vcycle.examples;

import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rule;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.choice.Work;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.JacobiMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.solving.ChosenMethod;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A new method and the rule that proposes it, as they would be written inside the repository. */
public final class AddedMethod {
    private AddedMethod() {}

    record Twice(Method inner) implements Method {
        static Twice read(PlanReader lines) {
            return new Twice(lines.method("method"));
        }

        @Override
        public Preconditioner setUp(SystemMatrix a) {
            Preconditioner m = inner.setUp(a);
            Operator both = Operators.stages(Operators.of(a.matrix()), List.of(m.inverse(), m.inverse()));
            PlanNode plan = PlanNode.of("twice").with("method", m.plan());
            Outline.Part part = new Outline.Part("step", m.outline(), false);
            Outline outline = Outline.of(a.matrix(), "twice", "two steps", "twice", part);
            Method again = new Twice(Method.refreshing(m));
            return new Preconditioner(both, m.linearity(), plan, outline, Findings.NONE, again::setUp);
        }
    }

    public static void main(String[] args) {
        CsrMatrix a = CsrMatrix.sum(0.1, Gallery.poisson(100, 100), 1, CsrMatrix.identity(100 * 100));

        Method method = new Twice(new JacobiMethod());
        Rule<Candidate> rule = new Rule<>(
                p -> p.isSmoothable() && p.traits().dominance() > 0.5,
                p -> Candidate.of(method, "since the diagonal dominates", Work.Effort.LIGHT, p));

        List<Rule<Candidate>> table = new ArrayList<>(Rules.TABLE);
        table.add(0, rule);
        ChosenMethod chosen = ChosenMethod.of(a, Request.NOTHING, table);
        chosen.preconditioner().outline().lines().forEach(System.out::println);
        double[] b = new Random(1).doubles(a.rows()).toArray();
        Solution solution = Krylov.CG.solve(a, chosen.inverse(), b, SolveOptions.defaults());
        System.out.println("iterations: " + solution.iterations());
    }
}

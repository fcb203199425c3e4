package io.github.vcycle.composite;

import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.stream.Stream;

/**
 * One method after another: the second corrects what the first has left. A cycle on the pressure followed by ILU(0) on
 * everything is the constrained pressure residual method, CPR (Wallis 1983).
 */
public record Stages(Method first, Method second) implements Method {
    public static final String NAME = "stages";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        Preconditioner one = first.setUp(a);
        Preconditioner two = second.setUp(a);
        String title = one.outline().title() + ", then " + two.outline().title();
        return new Preconditioner(
                Operators.stages(Operators.of(a.matrix()), List.of(one.inverse(), two.inverse())),
                one.linearity().and(two.linearity()).and(Linearity.LINEAR),
                PlanNode.of(NAME).with("first", one.plan()).with("second", two.plan()),
                Outline.of(
                        a.matrix(),
                        "block",
                        title,
                        "block, in two stages",
                        new Outline.Part("first stage", one.outline(), true),
                        new Outline.Part("second stage", two.outline(), true)),
                Findings.suspecting(
                        Stream.concat(one.findings().suspects().stream(), two.findings().suspects().stream())
                                .toList()),
                new Stages(Method.refreshing(one), Method.refreshing(two))::setUp);
    }

    public static Stages read(PlanReader lines) {
        return new Stages(lines.method("first"), lines.method("second"));
    }
}

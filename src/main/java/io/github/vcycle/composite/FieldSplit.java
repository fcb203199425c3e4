package io.github.vcycle.composite;

import io.github.vcycle.analysis.Split;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Settings;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A method for each block of [K B₁; B₂ C]: one for K, and one for an approximation of the Schur complement (Murphy, Golub
 * and Wathen 2000; Elman, Silvester and Wathen 2014). A block of several fields may be split again.
 *
 * @param trailing the fields of the second block
 * @param complement the method for the matrix that stands for the Schur complement, if there is one
 */
public record FieldSplit(List<Integer> trailing, Form form, Schur.Kind schur, Method leading, Method complement)
        implements Method {
    public static final String NAME = "fields";

    /** Which blocks the preconditioner has. */
    public enum Form {
        /** The trailing unknowns are solved for first, and B₁ passes them on. */
        TRIANGULAR,
        /** Both blocks alone, with one sign, as MINRES needs. */
        DIAGONAL
    }

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        Split split = split(a, trailing);
        Partitioned blocks = new Partitioned(a.matrix(), split);
        boolean augments = schur == Schur.Kind.AUGMENTED;
        Schur penalty = augments ? Schur.penalty(blocks) : null;
        CsrMatrix first = penalty == null ? blocks.k() : penalty.augmented(blocks);
        Preconditioner k = leading.setUp(a.part(first, a.hints().forLeading(split)));
        Schur s = penalty != null ? penalty : Schur.of(schur, a, blocks, k.inverse(), complement);
        Linearity linearity =
                k.linearity().and(s.cycle().map(Preconditioner::linearity).orElse(Linearity.SYMMETRIC));
        PlanNode plan = PlanNode.of(NAME)
                .with("trailing fields", trailing.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .with("form", form)
                .with("leading block", k.plan())
                .with("schur complement", s.kind());
        return new Preconditioner(
                inverse(a, blocks, k.inverse(), s.inverse()),
                form == Form.DIAGONAL ? linearity : linearity.and(Linearity.LINEAR),
                s.cycle()
                        .map(cycle -> plan.with("trailing block", cycle.plan()))
                        .orElse(plan),
                outline(a.matrix(), k, s),
                Findings.suspecting(List.of(split::indicator)),
                new FieldSplit(
                        trailing,
                        form,
                        s.kind(),
                        Method.refreshing(k),
                        s.cycle().map(Method::refreshing).orElse(complement))::setUp);
    }

    /** The split that these fields make. */
    static Split split(SystemMatrix a, List<Integer> trailing) {
        return a.fields()
                .map(fields -> fields.split(trailing))
                .filter(split -> split.isSaddlePoint(a.properties()))
                .orElseThrow(() -> new IllegalArgumentException("the plan sets the fields " + trailing + " apart, but "
                        + a.fields()
                                .map(fields -> "that leaves a block empty or without its diagonal; the fields are "
                                        + fields.numbers(a.matrix()))
                                .orElse("no fields were given, and none can be found in the matrix")));
    }

    private Operator inverse(SystemMatrix a, Partitioned blocks, Operator k, Operator s) {
        Split split = blocks.split();
        if (form == Form.DIAGONAL) {
            double sign = a.properties().mayBeDefinite() ? 1 : -1;
            Operator definite = Operators.chain(s, Operators.diagonal(Vectors.of(s.rows(), i -> sign)));
            return Operators.twoBlocks(split.trailing(), definite, null, split.leading(), k);
        }
        // Augmenting adds B₁·W times the constraints' residual to the load, which doubles the coupling.
        CsrMatrix coupling = schur == Schur.Kind.AUGMENTED ? blocks.b1().scaled(2) : blocks.b1();
        return Operators.twoBlocks(split.trailing(), s, Operators.of(coupling), split.leading(), k);
    }

    private Outline outline(CsrMatrix a, Preconditioner k, Schur s) {
        boolean augments = schur == Schur.Kind.AUGMENTED;
        String title = augments ? "an augmented Lagrangian" : "a block-" + Settings.text(form) + " preconditioner";
        Outline.Part[] parts = Stream.concat(
                        Stream.of(new Outline.Part(augments ? "augmented block" : "leading block", k.outline(), true)),
                        s.cycle().map(cycle -> new Outline.Part("trailing block", cycle.outline(), false)).stream())
                .toArray(Outline.Part[]::new);
        return Outline.of(a, "block", title, "block, by " + title, parts)
                .endingWith("schur complement", s.description());
    }

    static List<Integer> readTrailing(PlanReader lines) {
        return lines.find("trailing fields", PlanReader::integers).orElse(List.of(1));
    }

    public static FieldSplit read(PlanReader lines) {
        return new FieldSplit(
                readTrailing(lines),
                lines.constant("form", Form.TRIANGULAR),
                lines.constant("schur complement", Schur.Kind.MEASURED),
                lines.method("leading block"),
                lines.method("trailing block"));
    }
}

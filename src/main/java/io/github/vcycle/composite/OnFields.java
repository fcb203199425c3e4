package io.github.vcycle.composite;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.Split;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.stream.Collectors;

/** A method for the diagonal block of some fields, which leaves the other unknowns at zero. It serves as a stage. */
public record OnFields(List<Integer> fields, Method method) implements Method {
    public static final String NAME = "on fields";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        CsrMatrix whole = a.matrix();
        Fields all = a.fields()
                .filter(known -> known.numbers(whole).containsAll(fields))
                .orElseThrow(() -> new IllegalArgumentException(
                        "the plan names the fields " + fields + ", which the matrix does not have"));
        Split others = all.split(fields);
        Split split = new Split(/* leading= */ others.trailing(), /* trailing= */ others.leading());
        Preconditioner m = method.setUp(a.part(
                whole.submatrix(split.leading(), split.leading()), a.hints().forLeading(split)));
        Operator restriction = Operators.gather(split.leading(), null, whole.rows());
        String numbers = fields.stream().map(String::valueOf).collect(Collectors.joining(" "));
        return new Preconditioner(
                Operators.chain(restriction, m.inverse(), restriction.transpose()),
                m.linearity(),
                PlanNode.of(NAME).with("fields", numbers).with("method", m.plan()),
                m.outline()
                        .titled(m.outline().title() + " on field " + numbers)
                        .startingWith("unknowns", "those of field " + numbers),
                Findings.suspecting(List.of(others::indicator)),
                new OnFields(fields, Method.refreshing(m))::setUp);
    }

    public static OnFields read(PlanReader lines) {
        return new OnFields(lines.find("fields", PlanReader::integers).orElse(List.of(0)), lines.method("method"));
    }
}

package io.github.vcycle.method;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An approximate inverse of a matrix, as a method has set it up.
 *
 * @param plan the method as it ran, with nothing left to choose; setting that up gives the same bits
 * @param refresher sets the same up for new values, keeping what it can, and does not hold on to this
 */
public record Preconditioner(
        Operator inverse,
        Linearity linearity,
        PlanNode plan,
        Outline outline,
        Findings findings,
        Function<SystemMatrix, Preconditioner> refresher) {
    public Preconditioner refresh(SystemMatrix a) {
        return refresher.apply(a);
    }

    /** The same as a preconditioner of other values, of which its findings are no longer true. */
    public Preconditioner forAnotherMatrix() {
        Findings suspected = new Findings(
                List.of(),
                List.of(),
                Stream.concat(
                                findings.suspects().stream(),
                                findings.nullVectors().stream().limit(6))
                        .toList(),
                findings.leftSuspects(),
                Optional.empty());
        return new Preconditioner(inverse, linearity, plan, outline, suspected, refresher);
    }

    /** The same with another account of itself, now and after every refresh. */
    public Preconditioner described(UnaryOperator<Outline> change) {
        Function<SystemMatrix, Preconditioner> plain = refresher;
        return new Preconditioner(
                inverse,
                linearity,
                plan,
                change.apply(outline),
                findings,
                a -> plain.apply(a).described(change));
    }

    /**
     * Given that this is M for L·A·R, the preconditioner R·M·L for A.
     *
     * @param kept what the change of variables leaves of this one's linearity
     * @param outer the plan of the change, to which this one's is added as its method
     * @param notes what the change is, and why it was made
     */
    public Preconditioner seenFrom(
            CsrMatrix a,
            Operator.Explicit left,
            Operator.Explicit right,
            Linearity kept,
            PlanNode outer,
            List<String> notes,
            Function<SystemMatrix, Preconditioner> outerRefresher) {
        Outline seen = outline.seenFrom(a, left::matrix, right::matrix);
        for (int k = notes.size() - 1; k >= 0; k--) {
            seen = seen.startingWith("set-up", notes.get(k));
        }
        return new Preconditioner(
                Operators.chain(left, inverse, right),
                linearity.and(kept),
                outer.with("method", plan),
                seen,
                findings.seenFrom(left, right),
                outerRefresher);
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rule;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.method.Outline;
import io.github.vcycle.solving.ChosenMethod;
import io.github.vcycle.sparse.halo.Global;
import java.util.List;
import java.util.stream.Stream;

/**
 * An approximate inverse of K − σ·M: the preconditioner that a solver would choose, or that the user's plan names.
 *
 * @param work of one application, on all ranks
 */
record Approximate(BlockOperator operator, double work, List<String> explanation) {
    /** What stands in while the next is set up, so that two never fill the heap together. */
    static final Approximate NONE = new Approximate((x, y) -> {}, 0, List.of());

    /** The applications in a search come to about so many solves, which repay a careful set-up. */
    private static final int SOLVES = 32;

    /** Cheap steps pay under CG, but not here, where the dense work of a step outweighs them. */
    private static final List<Rule<Candidate>> TABLE = Rules.TABLE.stream()
            .map(rule -> new Rule<>(
                    p -> rule.applies().test(p)
                            && rule.proposal().apply(p).confidence() != Candidate.Confidence.SPECULATIVE,
                    rule.proposal()))
            .toList();

    static Approximate of(Pencil pencil, double shift, Request request) {
        ChosenMethod chosen = ChosenMethod.of(pencil.shifted(shift), iterative(request), TABLE);
        Outline outline = chosen.preconditioner().outline();
        return new Approximate(
                pencil.batches().of(chosen.inverse()),
                Global.sum(pencil.stiffness(), chosen.inverse().work()),
                Stream.concat(
                                outline.lines().stream(),
                                outline.warnings().stream().map("warning: "::concat))
                        .toList());
    }

    /** The user's choices, for many solves and without the factorisation that {@link Choice} has already weighed. */
    static Request iterative(Request request) {
        return request.with(r -> {
            r.direct = r.plan == null ? Boolean.FALSE : r.direct;
            r.solves = Math.max(r.solves, SOLVES);
        });
    }
}

package io.github.vcycle.method;

import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.util.List;
import java.util.Locale;

/** The sparse factorisation of the whole matrix. */
public record DirectMethod() implements Method {
    public static final String NAME = "direct";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        return of(a, a.factorisation());
    }

    private static Preconditioner of(SystemMatrix a, Factorisation planned) {
        Require.none(Global.ranks(a.matrix()), planned.refusal(a.limits()));
        Factorisation.Inverse inverse = planned.compute(null, a.limits());
        String size =
                String.format(Locale.ROOT, "%,.0f entries, from %.1e operations", planned.entries(), planned.flops());
        return new Preconditioner(
                inverse,
                Linearity.SYMMETRIC,
                PlanNode.of(NAME),
                Outline.of(a.matrix(), NAME, "a sparse factorisation", NAME)
                        .holding(inverse.factors().bytes())
                        .endingWith("factors", size),
                Findings.of(inverse, List.of()),
                next -> of(next, planned.withValues(next.matrix(), next.level().isSymmetric())));
    }
}

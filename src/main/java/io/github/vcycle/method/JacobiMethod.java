package io.github.vcycle.method;

import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.operator.Operators;

/** The inverse of the diagonal, which takes no set-up. */
public record JacobiMethod() implements Method {
    public static final String NAME = "jacobi";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        double[] inverse = Spectrum.reciprocals(a.level().sharedDiagonal());
        return new Preconditioner(
                Operators.diagonal(inverse),
                Linearity.SYMMETRIC,
                PlanNode.of(NAME),
                Outline.of(a.matrix(), NAME, "Jacobi", NAME).holding(8L * inverse.length),
                Findings.NONE,
                this::setUp);
    }
}

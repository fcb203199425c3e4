package io.github.vcycle.method;

import io.github.vcycle.smoothing.internal.ZeroFillFactors;

/** One solve with the incomplete factors that keep the pattern of the matrix, ILU(0). */
public record IluMethod() implements Method {
    public static final String NAME = "ilu";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        ZeroFillFactors factors = ZeroFillFactors.of(a.level());
        return new Preconditioner(
                factors,
                Linearity.SYMMETRIC,
                PlanNode.of(NAME),
                Outline.of(a.matrix(), NAME, "ILU(0)", NAME).holding(factors.bytes()),
                Findings.NONE,
                this::setUp);
    }
}

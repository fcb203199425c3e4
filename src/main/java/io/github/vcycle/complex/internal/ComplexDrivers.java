package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;

/** Picks the {@link ComplexDriver} for a matrix: a real one is solved part by part. */
public final class ComplexDrivers {
    private ComplexDrivers() {}

    public static ComplexDriver of(CsrMatrix real, CsrMatrix imaginary, Request request) {
        if (real.rows() != real.columns()) {
            throw new IllegalArgumentException(Require.notSquare(real.rows(), real.columns()));
        }
        return request.limited(() -> PartByPart.hasOnlyZeros(imaginary)
                ? new PartByPart(Driver.of(real, request))
                : RealForm.of(real, imaginary, request));
    }
}

package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.solving.CheckedPreconditioner;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.util.List;

/** A complex matrix that a real {@link Driver} solves for. */
public sealed interface ComplexDriver extends LinearSolver permits RealForm, PartByPart {
    static ComplexDriver of(CsrMatrix real, CsrMatrix imaginary, Request request) {
        if (real.rows() != real.columns()) {
            throw new IllegalArgumentException(Require.notSquare(real.rows(), real.columns()));
        }
        return request.limited(() ->
                isZero(imaginary) ? new PartByPart(Driver.of(real, request)) : RealForm.of(real, imaginary, request));
    }

    static boolean isZero(CsrMatrix a) {
        return Blocks.of(a.nonzeros()).first(k -> a.value(k) != 0) < 0;
    }

    /** The driver for new values, from as much of this set-up as still fits. */
    ComplexDriver refresh(CsrMatrix real, CsrMatrix imaginary, Request request);

    /** The driver whose set-up does the work. */
    Driver real();

    @Override
    ComplexDriver transpose();

    @Override
    default CheckedPreconditioner preconditioner() {
        return real().preconditioner();
    }

    @Override
    default Outline outline() {
        return real().outline();
    }

    @Override
    default Krylov krylov() {
        return real().krylov();
    }

    @Override
    default PlanNode plan(SolveOptions options) {
        return real().plan(options);
    }

    @Override
    default List<String> explanation() {
        return real().explanation();
    }

    @Override
    default List<String> warnings() {
        return real().warnings();
    }
}

package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.solving.CheckedPreconditioner;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;

/** A complex matrix that a real {@link Driver} solves for. */
public interface ComplexDriver extends LinearSolver {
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

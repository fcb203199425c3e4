package io.github.vcycle.solving;

import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.multigrid.internal.LevelTable;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Patterns;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;

/** The preconditioner that users hold: it checks their vectors, keeps to their thread limit, and takes new values. */
public final class CheckedPreconditioner implements Multigrid {
    private final CsrMatrix given;
    private final ChosenMethod chosen;
    private final PreconditionedSystem system;
    private final Outline outline;
    private final LevelTable table;

    /** Given the user's matrix, and the chosen method's system or its transpose. */
    CheckedPreconditioner(CsrMatrix given, ChosenMethod chosen, PreconditionedSystem system) {
        this.given = given;
        this.chosen = chosen;
        this.system = system;
        outline = system.matrix.around(system.m().outline());
        table = outline.table();
    }

    /** Chooses a method for the matrix and sets it up, or says why none gives a finite result. */
    public static Multigrid of(CsrMatrix a, Request request) {
        ChosenMethod chosen = ChosenMethod.of(a, request.with(own -> own.wantsLevels = true), Rules.TABLE);
        PreconditionedSystem system = chosen.system();
        CheckedPreconditioner m = new CheckedPreconditioner(a, chosen, system);
        m.requireLinear();
        SystemMatrix inner = system.matrix.inner();
        if (!system.isExact()
                && (inner.properties().zeroDiagonal().isPresent()
                        || !inner.traits(1).isLikeALaplacian())) {
            double[] r = Vectors.of(a.rows(), i -> system.a.diagonal()[i] * Global.noise(a, i));
            if (!Double.isFinite(Global.maxAbs(a, Operators.times(system.inverse, r)))) {
                throw new IllegalArgumentException(
                        system.m().outline().title() + " overflows on this matrix, whose diagonal"
                                + " is too weak for its smoother. " + Advice.untried(request, system));
            }
        }
        inner.forget();
        return m;
    }

    private void requireLinear() {
        if (system.m().linearity() == Linearity.NONLINEAR) {
            throw new IllegalArgumentException(
                    "the K-cycle is not a linear operator, as a preconditioner must be; use it in a solver, or take the W-cycle");
        }
    }

    @Override
    public Multigrid refresh(CsrMatrix a) {
        boolean transposed = system.setting.isTransposed();
        return chosen.request.limited(() -> {
            CsrMatrix next = transposed ? Require.given("the matrix", a).transpose() : Require.given("the matrix", a);
            Patterns.requireSame(given, next);
            ChosenMethod refreshed = chosen.refresh(chosen.reduced(next));
            refreshed.system().matrix.inner().forget();
            return new CheckedPreconditioner(
                    next, refreshed, transposed ? refreshed.system().transpose() : refreshed.system());
        });
    }

    private void apply(LinearOperator operator, double[] r, double[] z) {
        requireLinear();
        Vectors.requireOperands(r, given.rows(), z, given.rows());
        chosen.request.limited(() -> {
            operator.apply(r, z);
            return z;
        });
    }

    @Override
    public void apply(double[] r, double[] z) {
        apply(system.inverse, r, z);
    }

    @Override
    public LinearOperator transpose() {
        Operator transpose = chosen.request.limited(system.inverse::transpose);
        return (r, z) -> apply(transpose, r, z);
    }

    @Override
    public List<Level> levels() {
        return outline.levels();
    }

    /** The sizes of the levels, with those of each block. */
    public LevelTable table() {
        return table;
    }

    @Override
    public double operatorComplexity() {
        return table.operatorComplexity();
    }

    @Override
    public double gridComplexity() {
        return table.gridComplexity();
    }

    @Override
    public String toString() {
        return table.toString();
    }
}

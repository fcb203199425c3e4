package io.github.vcycle;

import io.github.vcycle.analysis.Analysis;
import io.github.vcycle.analysis.Frame;
import io.github.vcycle.analysis.Request;
import io.github.vcycle.analysis.Survey;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.multigrid.internal.Hierarchy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A hierarchy seen from the user's side of its {@link Frame}. */
final class Preconditioner implements Multigrid {
    private final CsrMatrix given;
    private final Frame frame;
    private final Hierarchy hierarchy;
    private final Request request;
    private final LinearOperator cycle;

    static Preconditioner of(CsrMatrix given, Analysis analysis, Request request) {
        Hierarchy hierarchy =
                Hierarchy.of(analysis.framed(), analysis.policy().plan().recipe());
        return new Preconditioner(given, analysis.frame(), hierarchy, request);
    }

    private Preconditioner(CsrMatrix given, Frame frame, Hierarchy hierarchy, Request request) {
        this.given = given;
        this.frame = frame;
        this.hierarchy = hierarchy;
        this.request = request;
        cycle = outside(frame, hierarchy);
    }

    private LinearOperator outside(Frame through, LinearOperator inner) {
        LinearOperator operator = through.around(inner, given.rows());
        return (r, z) -> {
            Vectors.requireOperands(r, given.rows(), z, given.rows());
            request.limited(() -> {
                operator.apply(r, z);
                return z;
            });
        };
    }

    @Override
    public void apply(double[] r, double[] z) {
        cycle.apply(r, z);
    }

    List<String> notes() {
        return hierarchy.notes();
    }

    LinearOperator fullMultigrid() {
        return outside(frame, hierarchy::fullMultigrid);
    }

    @Override
    public LinearOperator transpose() {
        return outside(frame.transpose(), request.limited(hierarchy::transpose));
    }

    @Override
    public Multigrid refresh(CsrMatrix a) {
        return request.limited(() -> {
            Patterns.requireSame(given, a);
            return refreshed(a, Survey.of(a));
        });
    }

    Preconditioner refreshed(CsrMatrix a, Survey survey) {
        return new Preconditioner(a, frame, hierarchy.refresh(frame.transform(survey.matrix())), request);
    }

    @Override
    public List<Level> levels() {
        List<Level> levels = new ArrayList<>(hierarchy.levels());
        if (!frame.isIdentity()) {
            levels.set(0, new Finest(given, frame, levels.get(0)));
        }
        return List.copyOf(levels);
    }

    @Override
    public double operatorComplexity() {
        return hierarchy.table().operatorComplexity();
    }

    @Override
    public double gridComplexity() {
        return hierarchy.table().gridComplexity();
    }

    @Override
    public String toString() {
        return hierarchy.table().toString();
    }

    /** The finest level with the frame folded into P and R, so that the next level is still R·A·P. */
    private record Finest(CsrMatrix matrix, Frame frame, Level inner) implements Level {
        @Override
        public Optional<CsrMatrix> interpolation() {
            return inner.interpolation().map(p -> frame.back(matrix.rows()).times(p));
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return inner.restriction()
                    .map(r -> r.times(frame.transpose().back(matrix.rows()).transpose()));
        }

        @Override
        public Optional<Splitting> splitting() {
            return inner.splitting().map(splitting -> {
                CsrMatrix back = frame.back(matrix.rows());
                return Splitting.of(matrix.rows(), i -> splitting.isCoarse(back.column(back.start(i))));
            });
        }

        @Override
        public long bytes() {
            return inner.bytes();
        }
    }
}

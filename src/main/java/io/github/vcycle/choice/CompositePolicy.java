package io.github.vcycle.choice;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Plan.Choice;
import io.github.vcycle.composite.AugmentedLagrangian;
import io.github.vcycle.composite.AuxiliarySpaces;
import io.github.vcycle.composite.Bordering;
import io.github.vcycle.composite.DiscreteGradient;
import io.github.vcycle.composite.SaddlePoint;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.internal.Method;
import io.github.vcycle.multigrid.internal.NoCoarsening;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The composition around multigrid that a saddle point or a matrix of edge elements calls for. */
final class CompositePolicy {
    /** A saddle point takes several times the iterations of its leading block, and a restart loses much of their gain. */
    private static final int RESTART = 60;

    // What set-up and solve usually take, in iterations with a lean hierarchy.
    private static final double FLOW = 85;
    private static final double CONVECTED_FLOW = 170;
    private static final double CONSTRAINED = 85;
    private static final double BORDERED = 35;
    private static final double EDGES = 100;

    private CompositePolicy() {}

    /** The fields that were given or can be found. Whoever names multigrid gets it on the whole matrix, if it can run there. */
    static Optional<Fields> fields(MatrixProperties properties, Request request) {
        if (request.fields != null) {
            return Fields.given(properties, request.fields);
        }
        boolean whole = properties.zeroDiagonal().isEmpty() && request.namesMultigrid();
        return whole || request.krylov == Krylov.CG || request.krylov == Krylov.MINRES || request.krylov == Krylov.NONE
                ? Optional.empty()
                : Fields.find(properties);
    }

    static Candidate saddlePoint(MatrixProperties properties, Fields fields, Request request) {
        CsrMatrix a = properties.matrix();
        double flow = properties.symmetric() ? FLOW : CONVECTED_FLOW;
        Optional<Fields> border = request.schur == null ? fields.border(a) : Optional.empty();
        Fields split = border.orElse(fields);
        Request block = forLeadingBlock(request, split);
        block.isPart = border.isEmpty();
        Method leading = new PartMethod(block);
        String count = String.format(Locale.ROOT, "%,.0f", Global.sum(a, split.trailing().length));
        if (border.isPresent()) {
            return block(
                    a,
                    new Bordering(split, leading),
                    "multipliers are few or dense: " + count,
                    request,
                    split.equals(fields) ? BORDERED : flow);
        }
        if (request.schur == null && fields.areConstraints(a)) {
            return block(
                    a,
                    new AugmentedLagrangian(fields, leading),
                    count + " constraints bind a minority of the unknowns",
                    request,
                    CONSTRAINED);
        }
        return block(
                a,
                new SaddlePoint(fields, leading, new PartMethod(new Request().forPart()), request.schur),
                "the matrix is a saddle point with " + count + " pressures or multipliers",
                request,
                flow);
    }

    /** Coordinates are those of the leading block's nodes; near-null vectors may be given for all unknowns. */
    private static Request forLeadingBlock(Request request, Fields fields) {
        Request part = request.forPart();
        if (request.nearNullSpace != null && request.coordinates == null) {
            part.nearNullSpace = Arrays.stream(request.nearNullSpace)
                    .map(v -> v.length != fields.of().length
                            ? v
                            : Vectors.of(fields.leading().length, k -> v[fields.leading()[k]]))
                    .toArray(double[][]::new);
        }
        return part;
    }

    private static Candidate block(CsrMatrix a, Method method, String reason, Request request, double iterations) {
        Choice<Krylov> krylov =
                Choice.unlessGiven(request.krylov, () -> new Choice<>(Krylov.GMRES, "since the matrix is indefinite"));
        Plan plan = new Plan(
                method,
                NoCoarsening.BLOCK,
                krylov,
                List.of("method: block, by " + method + ", since " + reason),
                2,
                RESTART);
        return new Candidate.Iterative(plan, iterations * Work.iteration(a));
    }

    static Candidate edges(MatrixProperties properties, DiscreteGradient gradient, Request request) {
        gradient.requireFits(properties);
        Method method = new AuxiliarySpaces(
                gradient,
                Objects.requireNonNullElse(request.smoother, GaussSeidel.symmetric()),
                new PartMethod(request.forPart().withoutNodes()));
        Choice<Krylov> krylov = Choice.unlessGiven(request.krylov, () -> MultigridPolicy.forDefinite(method));
        Plan plan = new Plan(
                method,
                NoCoarsening.AUXILIARY_SPACE,
                krylov,
                List.of("method: " + method + ", since a discrete gradient was given"),
                2.5);
        return new Candidate.Iterative(plan, EDGES * Work.iteration(properties.matrix()));
    }
}

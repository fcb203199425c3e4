package io.github.vcycle.solving;

import io.github.vcycle.analysis.Diagnosis;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.composite.Presb;
import io.github.vcycle.composite.Sector;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.method.PlanNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What may explain a failure, and what is left to try: only what the user has ruled out, or alone can tell. */
final class Advice {
    static final String GRADIENT =
            "the matrix looks like curl-curl on edge elements, which needs the discrete gradient and the vertices to be solved quickly (--gradient and --coordinates, or Amg.Builder.gradient)";

    static final String DROPPED_GUESS =
            "b is zero, so x is zero, the solution of least norm, and the guess was dropped;"
                    + " for the null vector nearest to a guess g, solve A d = -A g and take g + d";

    private Advice() {}

    /** In whole sentences, for a solve that has not converged. */
    static String of(Result result, double[] b, boolean seemsIndefinite, Request request, Fallbacks.Course last) {
        PreconditionedSystem system = last.system;
        Optional<String> emptyRow = Diagnosis.loadedEmptyRow(system.a, b);
        if (emptyRow.isPresent() || !result.reason().blamesMethod()) {
            return emptyRow.orElse("");
        }
        List<String> sentences = new ArrayList<>();
        cause(result.reason(), seemsIndefinite, system).ifPresent(sentences::add);
        if (result.reason() != StopReason.LIMIT || result.iterationsNeeded() > result.iterations()) {
            last.left()
                    .values()
                    .forEach(candidate ->
                            candidate.refusal().get().ifPresent(why -> sentences.add("Instead, " + why + ".")));
        }
        sentences.add(untried(request, system));
        return String.join(" ", sentences).strip();
    }

    private static Optional<String> cause(StopReason reason, boolean seemsIndefinite, PreconditionedSystem system) {
        MatrixProperties matrix = system.matrix.inner().properties();
        if (system.isExact()) {
            String singular = system.m().findings().nullVectors().isEmpty()
                    ? "The matrix seems singular to double precision"
                    : "The factorisation found the matrix singular";
            return Optional.of(singular + ", and b does not seem to be in its range.")
                    .filter(any -> reason != StopReason.LIMIT && reason != StopReason.DIVERGED);
        }
        if (system.m().plan().value().equals(Presb.NAME)) {
            return Optional.of("The parts of the matrix do not seem semidefinite, as PRESB needs.")
                    .filter(any -> Sector.of(system.matrix.inner())
                            .filter(Sector::isQuadrant)
                            .isEmpty());
        }
        if (system.m().outline().coarsening().isEmpty()) {
            return Optional.empty();
        }
        return Diagnosis.indefiniteMinor(matrix)
                .map(proof -> "The matrix is indefinite, which multigrid is not made for: " + proof + ".")
                .or(() -> Optional.of("The matrix seems to be indefinite, which multigrid is not made for.")
                        .filter(any -> seemsIndefinite
                                || (matrix.symmetric()
                                        && system.matrix.inner().traits(1).negativeShift() > 0)));
    }

    static String untried(Request request, PreconditionedSystem system) {
        List<String> sentences = new ArrayList<>();
        List<String> named = new ArrayList<>();
        Optional.ofNullable(request.plan).ifPresent(given -> named.add("plan"));
        Optional.ofNullable(request.coarsening).ifPresent(given -> named.add("method"));
        Optional.ofNullable(request.smoother).ifPresent(given -> named.add("smoother"));
        Optional.ofNullable(request.krylov).ifPresent(given -> named.add("Krylov method"));
        if (!named.isEmpty()) {
            sentences.add("Try leaving the " + String.join(" and the ", named) + " to be chosen.");
        }
        if (!system.isExact() && (!request.fallback || Boolean.FALSE.equals(request.direct))) {
            sentences.add("Try allowing " + (request.fallback ? "the direct method." : "fallbacks."));
        }
        PlanNode plan = system.m().plan();
        if (plan.has("block size", size -> true)
                && !plan.has("near-null space", given -> true)
                && system.a.mayBeDefinite()) {
            sentences.add("For elasticity, give the coordinates of the nodes.");
        }
        return String.join(" ", sentences);
    }
}

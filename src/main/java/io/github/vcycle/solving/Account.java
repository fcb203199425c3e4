package io.github.vcycle.solving;

import io.github.vcycle.analysis.Diagnosis;
import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.composite.AuxiliarySpaces;
import io.github.vcycle.composite.Presb;
import io.github.vcycle.method.HintCheck;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.nullspace.NullSpaces;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a solver says of itself once it is set up: what it uses and why, and what looks like a mistake. */
final class Account {
    private Account() {}

    static List<String> explanation(ChosenMethod chosen, PreconditionedSystem system) {
        List<String> lines = new ArrayList<>();
        if (chosen.request.plan != null) {
            lines.add("plan: as given, untried");
        }
        if (system.a.parts() > 1 && !system.m().plan().value().equals(Presb.NAME)) {
            boolean hermitian = system.matrix.inner().properties().symmetric();
            lines.add("complex: as a real system of twice the size"
                    + (hermitian ? ", which is symmetric since the matrix is Hermitian" : ""));
        }
        lines.addAll(system.m().outline().lines());
        Iteration iteration = system.iteration();
        if (!system.isExact() || chosen.request.krylov != null) {
            lines.add("krylov: " + iteration.krylov() + ", " + iteration.reason());
        }
        if (system.setting.isReused()) {
            lines.add("reuse: the preconditioner is that of earlier values");
        }
        if (system.setting.isTransposed()) {
            lines.add(
                    "transpose: the system is that of the transposed matrix, with the transpose of this preconditioner");
        }
        chosen.afresh.ifPresent(why -> lines.add("refresh: set up afresh, since " + why));
        if (!chosen.selection.measured().isEmpty()) {
            lines.add("measured: " + String.join("; ", chosen.selection.measured()));
        }
        singularity(system.nullSpaces(), system.a.parts()).ifPresent(lines::add);
        return List.copyOf(lines);
    }

    private static Optional<String> singularity(NullSpaces spaces, int parts) {
        long dimension = (spaces.dimension() + parts - 1) / parts;
        if (dimension == 0) {
            return Optional.empty();
        }
        return Optional.of(
                spaces.complete()
                        ? "singular: the null space has dimension " + dimension
                                + ", and x will be the minimum-norm solution"
                        : "singular: the null space has dimension " + dimension + " or more"
                                + (spaces.right().isPresent()
                                        ? ", and x will have no part in what was found of it"
                                        : ""));
    }

    static List<String> warnings(ChosenMethod chosen, PreconditionedSystem system) {
        MatrixProperties whole = system.matrix.scaled();
        MatrixProperties inner = system.matrix.inner().properties();
        List<String> warnings = new ArrayList<>();
        if (system.matrix.fixed().isPresent() || !inner.symmetric()) {
            Diagnosis.triangle(whole).ifPresent(warnings::add);
        }
        if (system.m().outline().coarsening().isPresent() && !system.isExact()) {
            Diagnosis.mixedSigns(inner).ifPresent(warnings::add);
        }
        warnings.addAll(system.m().outline().warnings());
        HintCheck.emptyField(system.matrix.inner()).ifPresent(warnings::add);
        Diagnosis.emptyRows(system.a)
                .or(() -> system.nullSpaces().dimension() > 0 && system.isExact()
                        ? Diagnosis.structuralSingularity(system.a)
                        : Optional.empty())
                .ifPresent(warnings::add);
        chosen.selection
                .obstacle()
                .ifPresent(why -> warnings.add("no iterative method converged in its trial; " + why));
        idleOptions(chosen.request, system)
                .forEach(option -> warnings.add(
                        option + " had no effect on " + system.m().outline().title()));
        return List.copyOf(warnings);
    }

    /** What the user has named that the method has no use for. Facts about the matrix are none of a factorisation's concern. */
    private static List<String> idleOptions(Request request, PreconditionedSystem system) {
        PlanNode plan = PlanNode.of("plan").with("method", system.m().plan());
        boolean planned = request.plan != null;
        boolean chosenDirect = system.isExact() && !planned && request.direct == null;
        boolean coarsens = plan.has("most levels", levels -> !levels.equals("1"));
        int[] fields = request.hints.fields;
        Map<String, Boolean> idle = new LinkedHashMap<>();
        idle.put(
                "the Schur approximation",
                request.hints.schur != null
                        && !system.isExact()
                        && !plan.has("schur complement", PlanNode.GIVEN::equals));
        idle.put(
                "the discrete gradient",
                request.hints.gradient != null
                        && !system.isExact()
                        && !plan.has("method", AuxiliarySpaces.NAME::equals));
        idle.put(
                "the list of fields, which names only one,",
                fields != null
                        && Fields.given(system.a.matrix(), fields)
                                        .numbers(system.a.matrix())
                                        .size()
                                < 2);
        idle.put(
                "the coordinates, which are those of a scalar field,",
                request.hints.coordinates != null && system.matrix.inner().hints().coordinates == null);
        idle.put(
                "the precision",
                request.precision != null && !chosenDirect && (planned || !plan.has("precision", any -> true)));
        idle.put("the cycle", request.cycle != null && (planned || !coarsens));
        idle.put("the coarse size", request.coarseSize != null && (planned || !coarsens));
        idle.put(
                "the coarsening",
                request.coarsening != null && planned && !plan.has("coarsening", PlanNode.GIVEN::equals));
        idle.put("the smoother", request.smoother != null && planned && !plan.has("smoother", PlanNode.GIVEN::equals));
        idle.put("the number of sweeps or levels", planned && (request.preSweeps != null || request.maxLevels != null));
        idle.put(
                "the Krylov method",
                request.krylov != null && request.krylov != system.iteration().krylov());
        idle.put("asking for a factorisation", Boolean.TRUE.equals(request.direct) && !system.isExact());
        boolean leavesOpen = request.plan != null && request.plan.has("method", "auto"::equals);
        return leavesOpen
                ? List.of()
                : idle.keySet().stream()
                        .filter(option -> Boolean.TRUE.equals(idle.get(option)))
                        .toList();
    }
}

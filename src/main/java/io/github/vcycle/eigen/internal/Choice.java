package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.internal.Factorisation;
import java.util.Locale;
import java.util.Optional;

/** Chooses between LOBPCG and Lanczos by counted work, and goes over to Lanczos if LOBPCG proves dearer than that. */
final class Choice {
    private final Pencil pencil;
    private final Goal goal;
    private final Request request;
    private final SearchMonitor monitor;
    private final double shift;
    private final Factorisations factorisations;

    Choice(Pencil pencil, Goal goal, Request request, SearchMonitor monitor) {
        this.pencil = pencil;
        this.goal = goal;
        this.request = request;
        this.monitor = monitor;
        shift = goal.near().orElseGet(() -> Shifts.first(pencil));
        factorisations = new Factorisations(pencil, shift, request.limits(pencil.stiffness()));
    }

    MethodResult run(double[][] start) {
        boolean asked = Boolean.TRUE.equals(request.direct);
        boolean open = request.mayFactorise() && request.plan == null;
        Optional<String> need = needOfFactors();
        if (asked || need.isPresent()) {
            Optional<String> refusal =
                    asked || open ? factorisations.refusal() : Optional.of("the options ask for LOBPCG");
            refusal.ifPresent(reason -> {
                throw new IllegalArgumentException(
                        need.map(why -> why + ", but ").orElse("") + reason);
            });
            return lanczos(need.map(why -> "since " + why).orElse("as requested"), start);
        }
        if (!open) {
            return lobpcg("as requested", start, false);
        }
        double iterating = Costs.lobpcg(pencil, goal);
        double factorising = Costs.lanczos(pencil, goal, factorisations, iterating);
        String reason = Double.isFinite(factorising)
                ? format("since the counted work is %.1e for LOBPCG and %.1e for Lanczos", iterating, factorising)
                : "since " + factorisations.refusal().orElseThrow();
        return factorising < iterating ? lanczos(reason, start) : lobpcg(reason, start, request.fallback);
    }

    private Optional<String> needOfFactors() {
        if (goal.near().isPresent()) {
            return Optional.of("the pairs nearest to a target need a factorisation");
        }
        return Optional.of("unknowns with neither mass nor a positive diagonal need a factorisation")
                .filter(why -> pencil.magnitudes().isConstrained());
    }

    private MethodResult lanczos(String reason, double[][] start) {
        Factorisation plan = factorisations.plan();
        monitor.note("method: shift-and-invert Lanczos, " + reason);
        monitor.note(format("factors: %,.0f entries, from %.1e operations", plan.entries(), plan.flops()));
        return new ShiftAndInvert(pencil, goal, factorisations, monitor).run(shift, start);
    }

    private MethodResult lobpcg(String reason, double[][] start, boolean mayChange) {
        monitor.note("method: LOBPCG, " + reason);
        MethodResult ending = new Preconditioned(pencil, goal, monitor, request, shift)
                .run(start, left -> mayChange && Costs.lanczos(pencil, goal, factorisations, left) < left);
        boolean isFinal = ending.status() == Status.CONVERGED
                || monitor.halt().isPresent()
                || !mayChange
                || factorisations.refusal().isPresent();
        return isFinal
                ? ending
                : lanczos(
                        "since LOBPCG gained too little in " + monitor.iterations() + " iterations",
                        ending.pairs().vectors());
    }

    private static String format(String pattern, double first, double second) {
        return String.format(Locale.ROOT, pattern, first, second);
    }
}

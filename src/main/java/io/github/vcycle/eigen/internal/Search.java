package io.github.vcycle.eigen.internal;

import io.github.vcycle.Amg;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Work;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One search for eigenpairs: it checks the input, chooses the method by counted work, and changes it if need be. */
public final class Search {
    private final Pencil pencil;
    private final Goal goal;
    private final Request request;
    private final Monitor monitor;
    private final Factorisations factorisations;
    private final Lazy<Double> separators;

    private Search(Pencil pencil, Goal goal, Request request, Monitor monitor) {
        this.pencil = pencil;
        this.goal = goal;
        this.request = request;
        this.monitor = monitor;
        factorisations = new Factorisations(pencil, request);
        separators = new Lazy<>(() -> Work.separators(pencil.stiffness()));
    }

    /** Searches. Without a mass matrix, M is the identity. */
    public static Findings run(
            CsrMatrix k, @Nullable CsrMatrix m, Goal goal, Amg.Builder choices, double[][] start, Monitor.Listener listener) {
        Request request = choices.request();
        request.requireConsistent();
        return request.limited(() -> {
            Admission.requireSquare(k);
            if (m != null) {
                Admission.requireSameShape(k, m);
            }
            for (int j = 0; j < start.length; j++) {
                Require.vector(Global.ranks(k), "start vector " + (j + 1), start[j], k.rows());
            }
            Units units = Units.of(k, m);
            Monitor monitor = new Monitor(k, goal.maxIterations(), listener, units);
            Search search = new Search(Pencil.of(k, m, units), goal.in(units.value()), request, monitor);
            Findings findings = Findings.of(search.from(start), goal, monitor);
            for (double[] x : findings.vectors()) {
                units.restore(k, x);
            }
            return findings;
        });
    }

    private Ending from(double[][] given) {
        long rows = (long) Global.rows(pencil.stiffness());
        Admission.requireCount(goal.count(), pencil.magnitudes().withMass(), rows);
        if (pencil.supports().count() > 0) {
            monitor.note("supports: " + pencil.supports().count() + " of the rows hold their unknowns at zero, and add no pairs");
        }
        double[][] start = new double[given.length][];
        for (int j = 0; j < start.length; j++) {
            start[j] = Vectors.scaled(Vectors.normaliser(Global.maxAbs(pencil.stiffness(), given[j])), given[j]);
        }
        pencil.supports().clear(start);
        Ending ending = choose(start);
        Admission.requireCount(goal.count(), ending.pairs().size(), rows);
        return ending;
    }

    private Ending choose(double[][] start) {
        Optional<String> need = goal.near().isPresent()
                ? Optional.of("pairs inside the spectrum need a factorisation")
                : pencil.magnitudes().isConstrained()
                        ? Optional.of("unknowns with neither mass nor a positive diagonal need a factorisation")
                        : Optional.empty();
        if (need.isPresent() || Boolean.TRUE.equals(request.direct)) {
            Optional<String> refusal = Boolean.FALSE.equals(request.direct) || request.namesMultigrid()
                    ? Optional.of("the options ask for multigrid")
                    : factorisations.refusal();
            refusal.ifPresent(reason -> {
                throw new IllegalArgumentException(need.map(why -> why + ", but ").orElse("") + reason);
            });
            return lanczos(need.map(why -> "since " + why).orElse("as requested"), start);
        }
        if (!request.mayFactorise()) {
            return lobpcg("as requested", start);
        }
        double expected = Costs.lobpcg(pencil, goal);
        double rival = lanczosWork(expected);
        String figures = Double.isFinite(rival)
                ? String.format(Locale.ROOT, "since LOBPCG should take %.1e units of work, and Lanczos %s%.1e", expected, factorisations.isPlanned() ? "" : "at least ", rival)
                : "since " + factorisations.refusal().orElseThrow();
        return rival < expected ? lanczos(figures, start) : lobpcg(figures, start);
    }

    /** Infinite if it cannot run. A figure of at least {@code toBeat} may be a lower bound, which saves a symbolic phase. */
    private double lanczosWork(double toBeat) {
        if (!factorisations.isPlanned()) {
            CsrMatrix k = pencil.stiffness();
            double least = Work.leastFactorisation(k, 1);
            double bound = 2 * (least + Math.min(separators.get(), 8 * least)) + Costs.lanczos(pencil, goal, 2 * Global.nonzeros(k));
            if (bound >= toBeat) {
                return bound;
            }
        }
        return factorisations.refusal().isPresent()
                ? Double.POSITIVE_INFINITY
                : 2 * (9 * factorisations.entries() + 0.025 * factorisations.flops()) + Costs.lanczos(pencil, goal, factorisations.entries());
    }

    private Ending lanczos(String reason, double[][] start) {
        monitor.note("method: shift-and-invert Lanczos, in blocks of " + Lanczos.BLOCK + ", " + reason);
        monitor.note(String.format(
                Locale.ROOT, "factors: %,.0f entries, from %.1e operations", factorisations.entries(), factorisations.flops()));
        double shift = goal.near().orElseGet(() -> Shifts.first(pencil));
        return new ShiftAndInvert(pencil, goal, factorisations, monitor).run(shift, start);
    }

    private Ending lobpcg(String reason, double[][] start) {
        monitor.note("method: LOBPCG, in a block of " + Math.min(Lobpcg.width(goal.count()), pencil.magnitudes().withMass()) + ", " + reason);
        boolean mayChange = request.mayFactorise() && request.fallback;
        Ending ending = new Preconditioned(
                        pencil, goal, monitor, shift -> Approximate.of(pencil.shifted(shift), request), Shifts.first(pencil))
                .run(start, work -> mayChange && lanczosWork(work) < work);
        return ending.status() == Status.CONVERGED || monitor.halt().isPresent() || !mayChange || factorisations.refusal().isPresent()
                ? ending
                : lanczos("since LOBPCG proved slow in " + monitor.iterations() + " iterations", ending.pairs().vectors());
    }
}

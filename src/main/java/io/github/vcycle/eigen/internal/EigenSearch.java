package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way of a search: from the user's matrices to a checked {@link Pencil} in a good order and safe units, and back. */
public final class EigenSearch {
    private EigenSearch() {}

    /** Searches. Without a mass matrix, M is the identity. */
    public static SearchResult run(
            CsrMatrix k,
            @Nullable CsrMatrix mass,
            Goal goal,
            Request request,
            double[][] given,
            SearchMonitor.Listener listener) {
        request.requireConsistent();
        CsrMatrix m = mass != null ? mass : Pencil.identity(k);
        Admission.require(k, m);
        Admission.requireFit(k, request);
        double[][] start = normalised(k, given);
        Units units = Units.of(k, m);
        SearchMonitor monitor = new SearchMonitor(k, goal.maxIterations(), listener, units);
        Optional<LocalOrder> order = LocalOrder.of(k, request);
        Pencil pencil =
                order.map(o -> Pencil.of(o.stiffness(), o.applyTo(m), units)).orElseGet(() -> Pencil.of(k, m, units));
        order.ifPresent(o -> {
            o.applyTo(start);
            monitor.note("set-up: rows renumbered breadth first, since neighbours lay far apart");
        });
        if (pencil.supports().count() > 0) {
            pencil.supports().clear(start);
            monitor.note("supports: " + pencil.supports().count()
                    + " of the rows hold their unknowns at zero, and add no pairs");
        }

        long rows = (long) Global.rows(k);
        Admission.requireCount(goal.count(), pencil.magnitudes().withMass(), rows);
        MethodResult ending = new Choice(
                        pencil,
                        goal.in(units.value()),
                        order.map(LocalOrder::request).orElse(request),
                        monitor)
                .run(start);
        Admission.requireCount(goal.count(), ending.pairs().size(), rows);

        double[][] vectors = ending.pairs().vectors();
        order.ifPresent(o -> o.undo(vectors));
        for (double[] x : vectors) {
            units.restore(k, x);
        }
        return SearchResult.of(ending, goal, monitor);
    }

    /** Checked copies whose largest entries are near 1. */
    private static double[][] normalised(CsrMatrix k, double[][] given) {
        double[][] start = new double[given.length][];
        for (int j = 0; j < start.length; j++) {
            Require.vector(Global.ranks(k), "start vector " + (j + 1), given[j], k.rows());
            start[j] = Vectors.scaled(Vectors.normaliser(Global.maxAbs(k, given[j])), given[j]);
        }
        return start;
    }
}

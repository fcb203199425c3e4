package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Finds the pairs with a factorisation. Each run of {@link Lanczos} adds to the pairs that are locked, until there are
 * enough and the {@link Census} misses none.
 */
final class ShiftAndInvert {
    /** Runs in a row that may gain nothing. */
    private static final int MOST_FRUITLESS = 2;

    private final Pencil pencil;
    private final Goal goal;
    private final Factorisations factorisations;
    private final SearchMonitor monitor;
    private double shift;

    /** Whether the wanted pairs are the lowest, so that the shift may follow them. */
    private boolean belowAll;

    ShiftAndInvert(Pencil pencil, Goal goal, Factorisations factorisations, SearchMonitor monitor) {
        this.pencil = pencil;
        this.goal = goal;
        this.factorisations = factorisations;
        this.monitor = monitor;
    }

    MethodResult run(double firstShift, double[][] start) {
        place(firstShift);
        monitor.begin();
        Pairs pairs = Pairs.of(pencil, goal, Vectors.copies(start));
        String doubt = "";
        for (int fruitless = 0; ; ) {
            boolean last = fruitless >= MOST_FRUITLESS || monitor.halt().isPresent();
            int missing = 0;
            if (pairs.meet(goal) && (pairs.excess(goal) <= 1 || fruitless > 0 || last)) {
                Census census = Census.of(pairs, goal, factorisations, monitor);
                monitor.note("check: " + census);
                missing = census.missing();
                if (missing <= 0) {
                    return new MethodResult(pairs, Status.CONVERGED, "");
                }
                doubt = census.toString();
            }
            if (last) {
                return new MethodResult(
                        filled(pairs), monitor.halt().orElse(Status.STAGNATED), missing > 0 ? doubt : "");
            }
            double oldShift = shift;
            Pairs next = extend(pairs, missing);
            fruitless = shift != oldShift || isBetter(next, pairs) ? 0 : fruitless + 1;
            pairs = next;
        }
    }

    /** Factorises at the target, or else lowers the shift until no eigenvalue is below it. */
    private void place(double firstShift) {
        shift = factorisations.clearOfEigenvalues(firstShift);
        if (goal.near().isEmpty()) {
            while (factorisations.countBelow(shift) > 0) {
                shift = -30 * Math.max(Math.abs(shift), Shifts.clearance(pencil));
            }
        }
        belowAll = goal.near().isEmpty()
                || (!pencil.magnitudes().isConstrained() && factorisations.countBelow(shift) == 0);
        monitor.note("shift: " + monitor.text(shift) + (belowAll ? ", below every eigenvalue" : ""));
    }

    private boolean isBetter(Pairs next, Pairs old) {
        if (next.size() != old.size()) {
            return next.size() > old.size();
        }
        double gain = Arrays.stream(old.values()).map(goal::distance).sum()
                - Arrays.stream(next.values()).map(goal::distance).sum();
        return gain > Arrays.stream(next.norms()).max().orElse(0)
                || next.excess(goal) < old.excess(goal) / 2
                || next.finished(goal, true).size() > old.finished(goal, true).size();
    }

    /** One run of Lanczos, for the pairs that are not finished or else for those that are missing. */
    private Pairs extend(Pairs pairs, int missing) {
        Pairs locked = missing > 0 ? pairs : pairs.finished(goal, true);
        double[][] seeds =
                missing > 0 ? new double[0][] : pairs.finished(goal, false).vectors();
        int wanted = missing > 0 ? Math.min(missing, goal.count()) : goal.count() - locked.size();
        Lanczos lanczos = new Lanczos(pencil, factorisations.inverse(shift), shift, locked.vectors(), seeds, wanted);
        // The estimates are in another norm than the residuals, so they get a margin, and more if that proves too
        // little.
        double margin = 2;
        double lastExcess = Double.POSITIVE_INFINITY;
        while (!lanczos.isExhausted() && monitor.halt().isEmpty()) {
            lanczos.step();
            double estimated = report(lanczos, locked, wanted);
            boolean isCramped = lanczos.hasLostMass() || (lanczos.isFull() && margin * estimated > 1);
            OptionalDouble higher = belowAll && isCramped
                    ? Shifts.higher(pencil, shift, sorted(locked.values(), lanczos.values(wanted + Lanczos.BLOCK)))
                    : OptionalDouble.empty();
            if (higher.isPresent()) {
                Pairs found = harvest(lanczos, locked);
                raise(higher.getAsDouble());
                return found;
            }
            if (margin * estimated <= 1) {
                Pairs found = harvest(lanczos, locked);
                double excess = found.excess(goal);
                if (excess <= 1 || excess > Math.min(1000, lastExcess / 2)) {
                    return found;
                }
                lastExcess = excess;
                margin = 2 * excess / estimated;
            }
        }
        return harvest(lanczos, locked);
    }

    private static double[] sorted(double[] some, double[] others) {
        return joined(some, others).sorted().toArray();
    }

    private static DoubleStream joined(double[] some, double[] others) {
        return DoubleStream.concat(Arrays.stream(some), Arrays.stream(others));
    }

    /** Ends an iteration, and gives the largest estimate of a residual over its target. */
    private double report(Lanczos lanczos, Pairs locked, int wanted) {
        double[] estimates = lanczos.estimates();
        double[] values = joined(locked.values(), lanczos.values(wanted)).toArray();
        double[] norms = joined(locked.norms(), estimates).toArray();
        int[] best = goal.select(values);
        double[] chosen = Arrays.stream(best).mapToDouble(j -> values[j]).toArray();
        monitor.count(chosen, Arrays.stream(best).mapToDouble(j -> norms[j]).toArray());
        double target = Math.max(
                goal.tolerance() * Pairs.scale(chosen),
                Math.ulp(1.0) * pencil.magnitudes().leastRatio());
        return estimates.length < wanted
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(estimates).max().orElse(0) / target;
    }

    private Pairs harvest(Lanczos lanczos, Pairs locked) {
        double[][] vectors = lanczos.vectors();
        if (pencil.magnitudes().hasMassless() || lanczos.mayBeImpure()) {
            // Parts in the null space of M grow unseen, and only C itself removes them (Nour-Omid et al. 1987).
            pencil.applyInPlace(pencil::applyMass, vectors);
            pencil.applyInPlace(factorisations.inverse(shift), vectors);
        }
        return Pairs.of(pencil, goal, Tall.join(Vectors.copies(locked.vectors()), vectors));
    }

    /** Moves the shift up, but by less if that would pass an eigenvalue. */
    private void raise(double higher) {
        double tried = higher;
        for (double back = (higher - shift) / 64; tried > shift && factorisations.countBelow(tried) > 0; back *= 4) {
            tried = higher - back;
        }
        belowAll = tried > shift;
        if (belowAll) {
            shift = factorisations.clearOfEigenvalues(tried);
            monitor.note("shift: raised to " + monitor.text(shift) + " after " + monitor.iterations() + " iterations");
        }
    }

    /** As many pairs as are wanted, however poor, for a search that ended early. */
    private Pairs filled(Pairs pairs) {
        return pairs.size() == goal.count()
                ? pairs
                : Pairs.of(pencil, goal, Tall.join(pairs.vectors(), pencil.noise(goal.count() - pairs.size())));
    }
}

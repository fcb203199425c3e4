package io.github.vcycle.eigen.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Finds the lowest pairs by {@link Lobpcg}. It keeps the preconditioner's shift just below them, and sees when to stop. */
final class Preconditioned {
    /** The iterations over which progress is measured. */
    private static final int WINDOW = 8;

    /** A gain of fewer digits than this is none. */
    private static final double LITTLE = 0.3;

    /** Residuals that stop falling within this many times their rounding error will not fall again. */
    private static final double NEAR_ROUNDING = 1e4;

    /** Within this many times its rounding error, a residual no longer shows in the Ritz value. */
    private static final double HALF_THE_DIGITS = 1e8;

    private final Pencil pencil;
    private final Goal goal;
    private final SearchMonitor monitor;
    private final Request request;
    private final List<Double> digitsLeft = new ArrayList<>();
    private double shift;
    private boolean purified;
    private @Nullable Pairs pure;
    private Approximate inverse;

    /** Sets up the preconditioner for a first shift. */
    Preconditioned(Pencil pencil, Goal goal, SearchMonitor monitor, Request request, double shift) {
        this.pencil = pencil;
        this.goal = goal;
        this.monitor = monitor;
        this.request = request;
        this.shift = shift;
        inverse = Approximate.of(pencil, shift, request);
        inverse.explanation().forEach(line -> monitor.note("preconditioner " + line));
        monitor.note("shift: " + monitor.text(shift));
    }

    /**
     * Iterates to the end.
     *
     * @param hasBetterWay whether another method would take less than this work; if so, this one ends as diverged
     */
    MethodResult run(double[][] start, DoublePredicate hasBetterWay) {
        monitor.begin();
        Lobpcg lobpcg = null;
        Status status;
        try {
            lobpcg = new Lobpcg(pencil, goal, start, inverse.operator(), shift);
            status = iterate(lobpcg, hasBetterWay);
        } catch (ArithmeticException e) {
            monitor.note("breakdown: " + e.getMessage());
            status = Status.BREAKDOWN;
        }
        Pairs pairs = pure != null
                ? pure
                : lobpcg == null ? Pairs.of(pencil, goal, pencil.noise(goal.count())) : lobpcg.pairs();
        return new MethodResult(
                Pairs.measured(pencil, pairs.values(), pairs.vectors()),
                status,
                "the next pair has not settled, so one may have been passed over");
    }

    private Status iterate(Lobpcg lobpcg, DoublePredicate hasBetterWay) {
        while (lobpcg.excess() > 1) {
            if (monitor.halt().isPresent()) {
                return monitor.halt().get();
            }
            double lowest = lobpcg.values()[0];
            int directions = lobpcg.step(inverse.operator());
            monitor.count(lobpcg.pairs().values(), lobpcg.pairs().norms());
            digitsLeft.add(lobpcg.digitsLeft());
            if (lobpcg.excess() <= 1 || (gain(3) < LITTLE && lobpcg.isAcceptable())) {
                break;
            }
            if (!purified && gain(2) < LITTLE && isInOneEigenspace(lobpcg)) {
                purified = true;
                Pairs pairs = InverseIteration.improve(pencil, goal, request, shift, lobpcg.pairs());
                if (pairs.meet(goal)) {
                    monitor.note("finish: by inverse iteration, since one eigenvalue fills the whole block");
                    pure = pairs;
                    break;
                }
            }
            if (gain(3 * WINDOW) < LITTLE && lobpcg.isWithin(NEAR_ROUNDING)) {
                return Status.STAGNATED;
            }
            if (!follow(lobpcg, lowest)
                    && digitsLeft.size() > WINDOW
                    && hasBetterWay.test(workLeft(lobpcg, directions))) {
                return Status.DIVERGED;
            }
        }
        return Status.CONVERGED;
    }

    /** If so, other copies of the eigenvalue enter the search space, and Rayleigh-Ritz cannot tell which are purest. */
    private boolean isInOneEigenspace(Lobpcg lobpcg) {
        double[] ritz = lobpcg.values();
        return ritz[ritz.length - 1] - ritz[0] < Shifts.clearance(pencil) / 100 && lobpcg.isWithin(HALF_THE_DIGITS);
    }

    /** The digits that so many iterations have gained, or infinity if there have not been that many. */
    private double gain(int iterations) {
        int last = digitsLeft.size() - 1;
        return last < iterations ? Double.POSITIVE_INFINITY : digitsLeft.get(last - iterations) - digitsLeft.get(last);
    }

    private double workLeft(Lobpcg lobpcg, int directions) {
        double iterations = WINDOW * lobpcg.digitsLeft() / Math.max(0.01, gain(WINDOW));
        // Early progress is uneven, so the forecast may exceed only a few times what has been done.
        return Math.min(iterations, 4.0 * monitor.iterations())
                * directions
                * Costs.direction(pencil, goal, inverse.work());
    }

    /** Sets up again if the Ritz values have passed the shift, or have come to rest far above it. */
    private boolean follow(Lobpcg lobpcg, double lowestBefore) {
        double[] ritz = lobpcg.values();
        boolean resting = digitsLeft.size() > 2
                && lowestBefore - ritz[0] < (ritz[ritz.length - 1] - ritz[0]) / 10
                && lobpcg.excess() > 100
                && digitsLeft.size() * lobpcg.digitsLeft() > 5 * gain(digitsLeft.size() - 1);
        OptionalDouble better = Shifts.lower(shift, ritz);
        better = better.isEmpty() && resting ? Shifts.higher(pencil, shift, ritz) : better;
        if (better.isPresent()) {
            shift = better.getAsDouble();
            inverse = Approximate.NONE;
            inverse = Approximate.of(pencil, shift, request);
            digitsLeft.clear();
            monitor.note("shift: moved to " + monitor.text(shift) + " after " + monitor.iterations() + " iterations");
        }
        return better.isPresent();
    }
}

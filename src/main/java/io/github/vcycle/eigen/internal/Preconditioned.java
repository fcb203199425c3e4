package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** Finds the lowest pairs by {@link Lobpcg}. It keeps the preconditioner's shift just below them, and sees when to stop. */
final class Preconditioned {
    /** The iterations over which progress is measured. */
    private static final int WINDOW = 8;

    /** Residuals that stop falling within this many times their rounding error will not fall again. */
    private static final double NEAR_ROUNDING = 1e4;

    private final Pencil pencil;
    private final Goal goal;
    private final Monitor monitor;
    private final DoubleFunction<Approximate> setUp;
    private final List<Double> digitsLeft = new ArrayList<>();
    private double shift;
    private Approximate inverse;

    /** Sets up the preconditioner for a first shift. */
    Preconditioned(Pencil pencil, Goal goal, Monitor monitor, DoubleFunction<Approximate> setUp, double shift) {
        this.pencil = pencil;
        this.goal = goal;
        this.monitor = monitor;
        this.setUp = setUp;
        this.shift = shift;
        inverse = setUp.apply(shift);
        inverse.explanation().forEach(line -> monitor.note("preconditioner " + line));
        monitor.note("shift: " + monitor.text(shift));
    }

    /**
     * Iterates to the end.
     *
     * @param hasBetterWay whether another method would take less than this work; if so, this one ends as diverged
     */
    Ending run(double[][] start, DoublePredicate hasBetterWay) {
        monitor.begin();
        Lobpcg lobpcg = new Lobpcg(pencil, goal, start, inverse.operator(), shift);
        Status status = Status.CONVERGED;
        while (lobpcg.excess() > 1 && status == Status.CONVERGED) {
            if (monitor.halt().isPresent()) {
                status = monitor.halt().get();
                break;
            }
            double lowest = lobpcg.values()[0];
            int directions = lobpcg.step(inverse.operator());
            monitor.count(lobpcg.pairs().values(), lobpcg.pairs().norms());
            digitsLeft.add(lobpcg.digitsLeft());
            if (gain(3) < 0.3 && lobpcg.isWithin(Residual.MOST_ROUNDINGS / 2)) {
                break;
            } else if (gain(3 * WINDOW) < 0.3 && lobpcg.isWithin(NEAR_ROUNDING)) {
                status = Status.STAGNATED;
            } else if (!follow(lobpcg, lowest) && hasBetterWay.test(workLeft(lobpcg, directions))) {
                status = Status.DIVERGED;
            }
        }
        Pairs pairs = lobpcg.pairs();
        return new Ending(
                Pairs.measured(pencil, pairs.values(), pairs.vectors()),
                status,
                status == Status.CONVERGED ? "" : "the next pair has not settled, so one may have been passed over");
    }

    /** The digits that so many iterations have gained, or infinity if there have not been that many. */
    private double gain(int iterations) {
        int last = digitsLeft.size() - 1;
        return last < iterations ? Double.POSITIVE_INFINITY : digitsLeft.get(last - iterations) - digitsLeft.get(last);
    }

    private double workLeft(Lobpcg lobpcg, int directions) {
        double iterations = WINDOW * lobpcg.digitsLeft() / Math.max(0.01, gain(WINDOW));
        // Early progress is uneven, so the forecast may exceed only a few times what has been done.
        return Math.min(iterations, 4.0 * monitor.iterations()) * directions * Costs.direction(pencil, goal, inverse.work());
    }

    /** Sets up again if the Ritz values have passed the shift, or have come to rest far above it. */
    private boolean follow(Lobpcg lobpcg, double lowestBefore) {
        double[] ritz = lobpcg.values();
        boolean resting = digitsLeft.size() > 2
                && lowestBefore - ritz[0] < (ritz[ritz.length - 1] - ritz[0]) / 10
                && lobpcg.excess() > 100
                && digitsLeft.size() * lobpcg.digitsLeft() > 5 * gain(digitsLeft.size() - 1);
        OptionalDouble better = Shifts.lower(shift, ritz);
        better = better.isEmpty() && resting ? Shifts.higher(shift, ritz) : better;
        if (better.isPresent()) {
            shift = better.getAsDouble();
            inverse = Approximate.NONE;
            inverse = setUp.apply(shift);
            digitsLeft.clear();
            monitor.note("shift: moved to " + monitor.text(shift) + " after " + monitor.iterations() + " iterations");
        }
        return better.isPresent();
    }
}

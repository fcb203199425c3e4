package io.github.vcycle.solving;

import io.github.vcycle.choice.Candidate;
import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A few iterations on a load that depends on the matrix alone, to predict how many a solve will take. Ours. */
final class Trial {
    /** A method that needs more iterations than this may as well never finish. */
    static final double HOPELESS = 400;

    /** The work of such a method, for each iteration that it needs: beyond any other, but still in order. */
    static final double HOPELESS_WORK = 1e100;

    // GMRES often stands still at first on a smooth load, and on a small matrix a longer trial costs next to nothing.
    private static final int FEWEST_CG = 3;
    private static final int FEWEST_GMRES = 5;
    private static final int FEWEST_SMALL = 12;
    private static final int MOST = 24;
    private static final double SMALL_WORK = 1e6;

    /** A method of one level is quick at first whatever the matrix, so it has to gain this many digits, in so many steps. */
    private static final double PROOF = 4;

    private static final int MOST_SPECULATIVE = 60;

    /** A Krylov method gathers speed; its early rate is credited with this many digits over the steps made. */
    private static final double CREDIT = 0.2;

    /** It may also slow down, by a factor of one plus this over the steps made. */
    private static final double DOUBT = 4;

    /** A trial may take this share of what the next method would cost, before it is given up for that one. */
    private static final double SHARE = 0.08;

    private final PreconditionedSystem system;
    private final Request request;
    private final boolean speculative;
    private final boolean usesCg;
    private final double iterationWork;
    private final DoubleUnaryOperator nextWork;
    private final double[] norms = new double[MOST_SPECULATIVE + 2];
    private final int fewest;
    private int steps;
    private boolean finite = true;
    private boolean brokeDown;
    private double predicted = Double.POSITIVE_INFINITY;

    /**
     * Iterates until it is clear whether another candidate would be cheaper.
     *
     * @param nextWork the least {@link Candidate#work} of the others
     */
    Trial(PreconditionedSystem system, Request request, boolean speculative, DoubleUnaryOperator nextWork) {
        this.system = system;
        this.request = request;
        this.speculative = speculative;
        this.nextWork = nextWork;
        usesCg = system.iteration().krylov() == Krylov.CG;
        iterationWork = system.iterationWork();
        fewest = iterationWork < SMALL_WORK && !speculative ? FEWEST_SMALL : usesCg ? FEWEST_CG : FEWEST_GMRES;
        double[] b = load();
        SolveOptions options = SolveOptions.defaults()
                .tolerance(1e-7)
                .maxIterations(speculative ? MOST_SPECULATIVE : MOST)
                .listener(this::goesOn);
        Attempt attempt = new Attempt(system.newMethod(), this::precondition);
        Result result = Solve.run(system.linearSystem(), attempt, b, new double[b.length], options);
        Require.notInterrupted(system.linearSystem().ranks());
        brokeDown = result.status() == Status.BREAKDOWN;
        if (result.reason() != StopReason.STOPPED && result.reason() != StopReason.LIMIT) {
            predicted = result.reason().blamesMethod()
                    ? Double.POSITIVE_INFINITY
                    : result.iterations() * request.digits() / 8;
        } else if (speculative && !isProven()) {
            predicted = Double.POSITIVE_INFINITY;
        }
    }

    /**
     * The energy that CG sees weighs smooth error by itself. A residual needs a smooth load to show it, and so do the few
     * bending modes of a solid. What a method without coarse levels lacks shows on smooth error alone, so it gets a ramp.
     */
    private double[] load() {
        CsrMatrix a = system.a.matrix();
        double[] d = system.a.diagonal();
        boolean hasParts = !system.m().outline().parts().isEmpty();
        double mean = usesCg && !system.m().plan().has("block size", size -> true) ? 0.5 : 0;
        double rows = Global.rows(a);
        IntToDoubleFunction shape = speculative ? i -> Global.index(a, i) / rows : i -> Global.noise(a, i) - mean;
        return Vectors.of(
                a.rows(),
                i -> Math.sqrt(d[i] == 0 && !hasParts ? size(a, i) : Math.abs(d[i])) * shape.applyAsDouble(i));
    }

    private static double size(CsrMatrix a, int i) {
        return IntStream.range(a.start(i), a.end(i))
                .mapToDouble(k -> Math.abs(a.value(k)))
                .max()
                .orElse(0);
    }

    /** CG's residual may rise for long, but r·M·r follows the energy of the error. */
    private void precondition(double[] r, double[] z) {
        system.inverse.apply(r, z);
        double product = Global.dot(system.a.matrix(), r, z);
        finite &= Double.isFinite(product);
        if (usesCg) {
            extrapolate(Math.sqrt(Math.abs(product)));
        }
    }

    /** A slow start is borne for longer the dearer the alternative is. */
    private boolean goesOn(int iteration, double residual) {
        if (!usesCg) {
            extrapolate(residual);
        }
        if (steps < fewest) {
            return true;
        }
        // Asking with the work spent so far keeps a slow start from setting off a symbolic phase.
        double borne = steps * iterationWork / SHARE;
        if (speculative) {
            double next = nextWork.applyAsDouble(0);
            return !isProven() && (work() < next || borne < next / 2);
        }
        double atWorst = work() * (1 + DOUBT / steps);
        double next = nextWork.applyAsDouble(Math.min(work(), borne));
        return atWorst > next && (borne < next || steps == fewest);
    }

    private boolean isProven() {
        return steps > 0 && StrictMath.log10(norms[0] / norms[Math.min(steps, norms.length) - 1]) >= PROOF;
    }

    /** From the rate of the later half of the steps. */
    private void extrapolate(double norm) {
        int last = Math.min(steps, norms.length - 1);
        norms[last] = norm;
        double digitsAStep = StrictMath.log10(norms[last / 2] / norm) / (steps++ - last / 2);
        predicted = Double.isNaN(digitsAStep)
                ? Double.POSITIVE_INFINITY
                : request.digits() / (Math.max(0, digitsAStep) + CREDIT / steps);
    }

    /** The work of the expected solves; infinite if the preconditioner overflows, or a speculation has failed. */
    double work() {
        if (!finite || (speculative && Double.isInfinite(predicted))) {
            return Double.POSITIVE_INFINITY;
        }
        return predicted > HOPELESS
                ? HOPELESS_WORK * Math.min(1e9, predicted)
                : predicted * iterationWork * request.solves;
    }

    /** Whether the Krylov method broke down, as CG does on an indefinite matrix. */
    boolean brokeDown() {
        return brokeDown && finite;
    }

    /** What was measured. */
    @Override
    public String toString() {
        String slow = speculative ? "is too slow" : "hardly converges";
        String rate = predicted > HOPELESS ? slow : "needs about " + Math.round(predicted) + " iterations";
        return system.title() + " " + (!finite ? "overflows" : brokeDown ? "breaks down" : rate);
    }
}

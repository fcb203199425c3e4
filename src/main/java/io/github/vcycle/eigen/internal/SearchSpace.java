package io.github.vcycle.eigen.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The basis S = [X P W] of LOBPCG, and its Rayleigh-Ritz step. It is kept stable as by Duersch, Shao, Yang and Gu
 * (2018): P is made orthogonal to X in the small coordinates (Hetmaniuk and Lehoucq 2006), and W is orthogonalised in
 * full only when its Gram matrix asks for that.
 *
 * <p>K·S and M·S are not stored. The projections onto [X P] are carried from step to step, with a bound on their error,
 * and computed afresh when that has grown. The inner product is that of B = K − τ·M, for a τ below the Ritz values,
 * which is definite even if M is singular.
 */
final class SearchSpace {
    /** A direction with a smaller share of the squared length is orthogonalised in full, or else dropped. */
    private static final double WEAK = 1e-4;

    /** How many times the rounding error of fresh projections the carried ones may have. */
    private static final double MOST_DRIFT = 1e5;

    /** A direction has no mass if λ − τ is this many times that of the lowest. */
    private static final double INFINITE = 1e9;

    private static final int MOST_PASSES = 2;
    private static final int MOST_LOWERINGS = 40;

    private final Pencil pencil;
    private final int width;
    private final Deque<double[]> spare = new ArrayDeque<>();
    private double[][] x = {};
    private double[][] p = {};
    private double[] values = {};
    private SmallMatrix stiffness = new SmallMatrix(0, 0);
    private SmallMatrix mass = new SmallMatrix(0, 0);

    /** In units of ε, a matrix E with −E ≤ error ≤ E for the carried projection of B. */
    private SmallMatrix drift = new SmallMatrix(0, 0);

    private double tau;

    /** An empty space, which will keep so many Ritz pairs. They are expected above the shift. */
    SearchSpace(Pencil pencil, int width, double shift) {
        this.pencil = pencil;
        this.width = width;
        tau = shift;
    }

    /** The Ritz values, ascending. */
    double[] values() {
        return values;
    }

    /** The Ritz vectors, which are M-orthonormal. The next step overwrites them. */
    double[][] vectors() {
        return x;
    }

    /** Vectors to overwrite and hand to {@link #advance}. */
    double[][] borrow(int count) {
        return IntStream.range(0, count)
                .mapToObj(j -> spare.isEmpty() ? pencil.tall().zeros(1)[0] : spare.pop())
                .toArray(double[][]::new);
    }

    void giveBack(double[][] vectors) {
        spare.addAll(Arrays.asList(vectors));
    }

    /**
     * Replaces X by the lowest Ritz vectors of [X P W], and P by the steps that the active ones took. W is taken over.
     *
     * @param accuracy what the errors of the projections must stay below, in the units of an eigenvalue
     */
    void advance(double[][] w, int[] active, double accuracy) {
        double[][] s = Tall.join(x, p, w);
        int old = s.length - w.length;
        project(s, hasDrifted(accuracy) ? 0 : old);
        if (x.length < width) {
            // The values to come may be of any size, and those far above a τ that is near the lowest are inexact.
            tau -= pencil.magnitudes().typicalRatio();
        }
        SmallMatrix basis = orthonormalBasis(s, old);
        SmallMatrix b = metric();

        // M·x = μ·B·x, where μ = 1/(λ − τ): the largest μ come last.
        SymmetricEigen ritz = SymmetricEigen.of(mass.congruent(basis));
        double[] mu = ritz.values();
        int[] lowest = IntStream.iterate(mu.length - 1, j -> j >= 0 && mu[j] * INFINITE > mu[mu.length - 1], j -> j - 1)
                .limit(width)
                .toArray();
        if (lowest.length == 0) {
            throw new ArithmeticException("the search space has no mass");
        }
        SmallMatrix newX = basis.times(ritz.vectors().columns(lowest));
        SmallMatrix moved = newX.columns(
                Arrays.stream(active).filter(j -> j < lowest.length).toArray());
        moved.set(0, 0, new SmallMatrix(x.length, moved.columns()));
        SmallMatrix newP = Whitening.beyond(newX, moved, b).above(1e-10);
        SmallMatrix c = newX.scaled(Arrays.stream(lowest)
                        .mapToDouble(j -> 1 / Math.sqrt(mu[j]))
                        .toArray())
                .beside(newP);

        pencil.tall().combine(s, c, Tall.range(s, 0, c.columns()));
        x = Tall.range(s, 0, lowest.length);
        p = Tall.range(s, lowest.length, c.columns());
        giveBack(Tall.range(s, c.columns(), s.length));
        carry(c);
    }

    private void carry(SmallMatrix c) {
        values = Arrays.copyOf(stiffness.congruent(c).diagonal(), x.length);
        // Rounding may put equal values out of order.
        for (int j = 1; j < values.length; j++) {
            values[j] = Math.max(values[j], values[j - 1]);
        }
        // A wide margin keeps B well conditioned, and costs ε times itself: up to this, less than K·x loses anyway.
        double free = Math.max(pencil.magnitudes().leastRatio() / 100, Shifts.clearance(pencil));
        tau = values[0] - Math.max(Pairs.scale(values), free);
        for (int i = 0; i < drift.rows(); i++) {
            drift.set(i, i, drift.get(i, i) + Math.abs(stiffness.get(i, i)) + Math.abs(tau * mass.get(i, i)));
        }
        drift = drift.congruent(c);
        stiffness = stiffness.congruent(c);
        mass = mass.congruent(c);
    }

    private SmallMatrix metric() {
        return stiffness.plus(-tau, mass);
    }

    private boolean hasDrifted(double accuracy) {
        double[] squares = metric().diagonal();
        double most = Math.min(MOST_DRIFT, accuracy / Math.ulp(Math.abs(tau) + Pairs.scale(values)));
        return IntStream.range(0, squares.length).anyMatch(i -> drift.get(i, i) > most * squares[i]);
    }

    /** Extends the projections to the whole basis, trusting those of so many first columns. */
    private void project(double[][] s, int trusted) {
        SmallMatrix oldStiffness = stiffness.resized(trusted, trusted);
        SmallMatrix oldMass = mass.resized(trusted, trusted);
        stiffness = pencil.projectStiffness(s, s.length - trusted);
        mass = pencil.projectMass(s, s.length - trusted);
        stiffness.set(0, 0, oldStiffness);
        mass.set(0, 0, oldMass);
        drift = drift.resized(trusted, trusted).resized(s.length, s.length);
    }

    /** The coefficients of a B-orthonormal basis. It may change τ, and the columns after the old ones. */
    private SmallMatrix orthonormalBasis(double[][] s, int old) {
        SmallMatrix identity = SmallMatrix.identity(s.length);
        for (int passes = 0, lowerings = 0; lowerings < MOST_LOWERINGS; ) {
            SmallMatrix b = metric();
            SmallMatrix kept = Whitening.beyond(identity.columns(0, 0), identity.columns(0, old), b)
                    .above(1e-10);
            Whitening added = Whitening.beyond(kept, identity.columns(old, s.length), b);
            boolean weak = added.leastShare() <= WEAK;
            if (added.leastShare() < -WEAK && (passes > 0 || added.leastShare() < -0.1)) {
                // A Ritz value lies below τ.
                tau -= 3 * Math.max(Math.abs(tau), Pairs.scale(values));
                lowerings++;
            } else if (weak && passes++ < MOST_PASSES) {
                pencil.tall().combine(s, added.coefficients(), Tall.range(s, old, s.length));
                project(s, old);
            } else {
                return kept.beside(added.above(WEAK));
            }
        }
        throw new ArithmeticException("the matrix is not positive on the vectors that have no mass");
    }
}

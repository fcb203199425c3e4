package io.github.vcycle.eigen.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Block Lanczos on C = (K − σ·M)⁻¹·M in the inner product of M (Ericsson and Ruhe 1980; Grimes, Lewis and Simon 1994),
 * a step at a time, with full reorthogonalisation and thick restarts (Wu and Simon 2000).
 *
 * <p>It keeps C·Q = Q·T + V·R, where V is the next block. An eigenvalue θ of T stands for λ = σ + 1/θ, so the largest
 * in size are those nearest to σ. Everything stays orthogonal to the pairs that are locked.
 */
final class Lanczos {
    static final int BLOCK = Pencil.BATCH;

    /** A direction of a new block that is this much shorter than the block was is rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    /** One pass of Gram-Schmidt is enough if it leaves every direction this share of its squared length. */
    private static final double AMPLE = 1e-3;

    private static final int MOST_PASSES = 4;

    private final Pencil pencil;
    private final Tall tall;
    private final BlockOperator inverse;
    private final double shift;
    private final double[][] locked;
    private final int wanted;

    private double[][] q = {};
    private SmallMatrix t = new SmallMatrix(0, 0);
    private SmallMatrix r;
    private double[][] v;

    /** M·V. */
    private final double[][] mv;

    /** The columns of Q before this one have no coupling to V. */
    private int coupled;

    private boolean impure;
    private boolean lostMass;

    /** The eigenvalues of T from the largest in size, and their vectors, for the T of the last {@link #solve}. */
    private double[] theta = {};

    private SmallMatrix s = new SmallMatrix(0, 0);

    /** Starts from a block in which the seeds are mixed, or from noise if there are none. */
    Lanczos(Pencil pencil, BlockOperator inverse, double shift, double[][] locked, double[][] seeds, int wanted) {
        this.pencil = pencil;
        this.inverse = inverse;
        this.shift = shift;
        this.locked = locked;
        this.wanted = wanted;
        tall = pencil.tall();
        mv = tall.zeros(BLOCK);
        v = pencil.noise(BLOCK);
        int seeded = Math.min(BLOCK, seeds.length);
        tall.combine(
                seeds,
                SmallMatrix.of(seeds.length, seeded, (i, j) -> i % BLOCK == j ? 1 : 0),
                Tall.range(v, 0, seeded));
        pencil.applyMass(v, mv);
        if (locked.length > 0) {
            // Before C is applied too, since it would magnify a locked pair that lies near σ.
            tall.combine(Tall.join(locked, v), tall.inner(locked, mv).negated().above(SmallMatrix.identity(BLOCK)), v);
            pencil.applyMass(v, mv);
        }
        inverse.apply(mv, v);
        r = new SmallMatrix(orthonormalise(new double[BLOCK]).rows(), 0);
    }

    /** The most vectors that the basis holds. */
    static int capacity(int wanted) {
        return 2 * wanted + 80;
    }

    /** Whether Q spans an invariant subspace, so that no step is left. */
    boolean isExhausted() {
        return v.length == 0;
    }

    boolean isFull() {
        return q.length + v.length > capacity(wanted);
    }

    /** Whether rounding errors have been magnified, which may have put parts without mass into the basis. */
    boolean mayBeImpure() {
        return impure;
    }

    /** Whether such parts have swamped a direction. They grow fast if σ lies far from all the eigenvalues. */
    boolean hasLostMass() {
        return lostMass;
    }

    /** Takes V into the basis, and finds the next block. */
    void step() {
        if (isFull()) {
            restart();
        }
        int size = q.length;
        int width = v.length;
        double[][] w = tall.zeros(width);
        inverse.apply(Tall.range(mv, 0, width), w);
        SmallMatrix diagonal = tall.inner(Tall.range(mv, 0, width), w);
        q = Tall.join(q, v);
        t = t.resized(q.length, q.length);
        t.setSymmetric(size, 0, r);
        t.set(size, size, diagonal.symmetrised());

        // The three-term recurrence removes nearly all that is in the basis.
        SmallMatrix known = r.columns(coupled, size).transpose().above(diagonal);
        tall.combine(
                Tall.join(Tall.range(q, coupled, q.length), w), known.negated().above(SmallMatrix.identity(width)), w);
        v = w;
        SmallMatrix coupling = orthonormalise(
                IntStream.range(0, width).mapToDouble(known::columnNorm).toArray());
        r = new SmallMatrix(v.length, size).beside(coupling);
        coupled = size;
    }

    /**
     * Makes V orthonormal and orthogonal to the basis, and drops what is left only of rounding.
     *
     * @param removed for each column, the length of what has been taken from it
     * @return the coefficients of the old columns in the new ones
     */
    private SmallMatrix orthonormalise(double[] removed) {
        double[][] basis = Tall.join(locked, q);
        SmallMatrix coupling = SmallMatrix.identity(v.length);
        double[] lengths = removed.clone();
        for (int pass = 0; v.length > 0; pass++) {
            double[][] all = Tall.join(basis, v);
            pencil.applyMass(v, Tall.range(mv, 0, v.length));
            SmallMatrix products = tall.inner(all, Tall.range(mv, 0, v.length));
            SmallMatrix along = products.rows(0, basis.length);
            SmallMatrix gram = products.rows(basis.length, all.length).symmetrised();
            SmallMatrix rest = gram.plus(-1, along.transpose().times(along));
            for (int j = 0; j < lengths.length && pass == 0; j++) {
                lengths[j] += Math.sqrt(Math.abs(gram.get(j, j)));
            }
            Whitening whitening = Whitening.of(rest, gram.diagonal());
            SmallMatrix inNew = whitening.inverse().times(coupling);
            double[] shares = whitening.shares();
            tall.combine(all, along.times(whitening.coefficients()).negated().above(whitening.coefficients()), v);
            boolean last = pass == MOST_PASSES - 1;
            int[] kept = IntStream.range(0, v.length)
                    .filter(i -> isSignificant(inNew, i, lengths)
                            && (!last || shares[i] > AMPLE)
                            && hasMass(v[i], shares[i]))
                    .toArray();
            coupling = inNew.transpose().columns(kept).transpose();
            v = Tall.select(v, kept);
            if (Arrays.stream(kept).allMatch(i -> shares[i] > AMPLE)) {
                break;
            }
        }
        pencil.applyMass(v, Tall.range(mv, 0, v.length));
        return coupling;
    }

    /** Whether a vector's unit mass is more than what rounding leaves of terms that cancel. */
    private boolean hasMass(double[] x, double share) {
        double terms = pencil.massTerms(x);
        if (share < -AMPLE && terms < 1 / Admission.ROUNDED) {
            throw Admission.negativeMass();
        }
        impure |= terms > 1 / AMPLE || share <= AMPLE;
        lostMass |= terms > 1 / Admission.ROUNDED;
        return terms <= 1 / Admission.ROUNDED && share > -AMPLE;
    }

    private static boolean isSignificant(SmallMatrix coupling, int row, double[] lengths) {
        return IntStream.range(0, lengths.length)
                .anyMatch(j -> Math.abs(coupling.get(row, j)) > NEGLIGIBLE * lengths[j]);
    }

    /** Keeps only the Ritz vectors nearest to σ. */
    private void restart() {
        solve();
        int keep = wanted + (q.length - wanted) / 4;
        double[] kept = theta;
        SmallMatrix c = s.columns(0, keep);
        tall.combine(q, c, Tall.range(q, 0, keep));
        q = Tall.range(q, 0, keep);
        t = SmallMatrix.of(keep, keep, (i, j) -> i == j ? kept[i] : 0);
        r = r.times(c);
        coupled = 0;
        theta = new double[0];
    }

    private void solve() {
        if (theta.length != q.length) {
            SymmetricEigen eigen = SymmetricEigen.of(t);
            int[] order = IntStream.range(0, q.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> -Math.abs(eigen.values()[j])))
                    .mapToInt(Integer::intValue)
                    .toArray();
            theta = Arrays.stream(order).mapToDouble(j -> eigen.values()[j]).toArray();
            s = eigen.vectors().columns(order);
        }
    }

    /** Up to so many Ritz values, from the nearest to σ. */
    double[] values(int count) {
        solve();
        return Arrays.stream(theta)
                .limit(count)
                .filter(value -> value != 0)
                .map(value -> shift + 1 / value)
                .toArray();
    }

    /** For the wanted ones, ‖R·s‖/θ²: the residual of the vector that {@link #vectors} gives, in the norm of M⁻¹. */
    double[] estimates() {
        int count = values(wanted).length;
        SmallMatrix tails = r.times(s.columns(0, count));
        return IntStream.range(0, count)
                .mapToDouble(j -> tails.columnNorm(j) / theta[j] / theta[j])
                .toArray();
    }

    /** The wanted Ritz vectors y, as C·y/θ. That step costs nothing, and damps what K would magnify. */
    double[][] vectors() {
        int count = values(wanted).length;
        SmallMatrix c = s.columns(0, count);
        double[] reciprocals = Arrays.stream(theta).map(value -> 1 / value).toArray();
        return tall.times(Tall.join(q, v), c.above(r.times(c).scaled(reciprocals)));
    }
}

package io.github.vcycle.nullspace;

import io.github.vcycle.analysis.Equilibration;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The null spaces of A and Aᵀ, which give the minimum-norm solution and the test for an inconsistent b. Every vector in
 * them has been checked against the matrix. One of the two is missing if it could not be found.
 *
 * @param dimension that of the null space, of which the vectors may span only a part
 * @param complete whether there is proof that no other null vector exists
 */
public record NullSpaces(Optional<NullSpace> right, Optional<NullSpace> left, long dimension, boolean complete) {
    /** Those of a matrix in which none were found. */
    public static final NullSpaces NONE = new NullSpaces(Optional.empty(), Optional.empty(), 0, false);

    /** Each vector is stored whole, so of a large matrix no more than this many are. */
    private static final int MOST_VECTORS = 30;

    /** A small matrix may have as many as can be made orthogonal in so many operations. */
    private static final double ORTHOGONALISING = 1e8;

    /** What the terms of A·v must cancel to, for a v from a factorisation. */
    private static final double FROM_FACTORS = 1e-9;

    private static final int ITERATIONS = 200;

    /** Takes them from the factors, or finds them among the constants and the set-up's suspects. */
    public static NullSpaces of(SystemMatrix a, Preconditioner m) {
        Findings findings = m.findings();
        int pivots = findings.nullVectors().size();
        double affordable = Math.max(MOST_VECTORS, Math.sqrt(ORTHOGONALISING / Math.max(1, Global.rows(a.matrix()))));
        boolean counted = findings.factors()
                .filter(factors -> !Global.any(a.matrix(), !factors.factors().rankIsClear()))
                .isPresent();
        NullSpaces known = pivots > 0 && pivots <= affordable ? fromVectors(a, m) : NONE;
        known = known.dimension > 0 || (counted && pivots == 0) ? known : amongSuspects(a, m);
        return new NullSpaces(
                known.right,
                known.left,
                counted ? Math.max(pivots, known.dimension) : known.dimension,
                counted
                        ? known.dimension >= pivots && known.right.isPresent()
                        : known.right.isPresent() && isMMatrix(a));
    }

    /** An M-matrix has one null vector at most on each connected component (Perron and Frobenius), if it is symmetric. */
    private static boolean isMMatrix(SystemMatrix a) {
        CsrMatrix m = a.matrix();
        double[] d = a.properties().diagonal();
        IntPredicate hasPositive = i -> {
            int positive = 0;
            for (int k = m.start(i), end = m.end(i); k < end; k++) {
                positive += m.value(k) * Math.signum(d[i]) > 0 ? 1 : 0;
            }
            return positive > 1;
        };
        return a.properties().mayBeDefinite()
                && !Global.any(m, Blocks.of(m.rows(), m.nonzeros()).first(hasPositive) >= 0);
    }

    private static NullSpaces fromVectors(SystemMatrix a, Preconditioner m) {
        Components components = Components.of(a.matrix());
        Optional<NullSpace> right =
                checked(a.matrix(), a.units(), components, m.findings().nullVectors());
        if (a.level().isSymmetric() || right.isEmpty()) {
            return found(right, right);
        }
        MatrixProperties transpose = MatrixProperties.of(a.matrix().transpose());
        return found(
                right,
                checked(
                        transpose.matrix(),
                        Equilibration.units(transpose),
                        components,
                        m.findings().leftNullVectors()));
    }

    private static Optional<NullSpace> checked(
            CsrMatrix a, double[] units, Components components, List<Supplier<double[]>> vectors) {
        NullSpace spanned = NullSpace.spannedBy(
                components, vectors.stream().map(Supplier::get).toList());
        return Optional.of(spanned.annihilatedBy(a, units, FROM_FACTORS))
                .filter(space -> !space.basis().isEmpty());
    }

    private static NullSpaces amongSuspects(SystemMatrix a, Preconditioner m) {
        CsrMatrix matrix = a.matrix();
        Optional<NullSpace> right = NullSpace.find(matrix, m.findings().suspects());
        if (a.level().isSymmetric()) {
            return found(right, right);
        }
        if (right.isEmpty()
                && !entriesCancel(matrix)
                && !Global.any(matrix, a.properties().empty().length > 0)) {
            return NONE;
        }
        return paired(
                a, m, right, NullSpace.find(matrix.transpose(), m.findings().leftSuspects()));
    }

    /** Solves for the space that is missing or smaller. */
    private static NullSpaces paired(
            SystemMatrix a, Preconditioner m, Optional<NullSpace> right, Optional<NullSpace> left) {
        long surplus = dimension(right) - dimension(left);
        if (surplus > 0) {
            MatrixProperties transpose = MatrixProperties.of(a.matrix().transpose());
            NullSearch search = new NullSearch(
                    transpose.matrix(),
                    Equilibration.units(transpose),
                    m.inverse().transpose(),
                    ITERATIONS);
            return found(right, right.flatMap(search::opposite).or(() -> left));
        }
        return surplus == 0
                ? found(right, left)
                : found(
                        left.flatMap(new NullSearch(a.matrix(), a.units(), m.inverse(), ITERATIONS)::opposite)
                                .or(() -> right),
                        left);
    }

    private static NullSpaces found(Optional<NullSpace> right, Optional<NullSpace> left) {
        return new NullSpaces(right, left, Math.max(dimension(right), dimension(left)), false);
    }

    private static long dimension(Optional<NullSpace> space) {
        return space.map(NullSpace::dimension).orElse(0L);
    }

    /** A cheap sign that the columns may sum to zero, as those of a Markov chain do. */
    private static boolean entriesCancel(CsrMatrix a) {
        double[] ones = new double[a.rows()];
        Vectors.fill(ones, 1);
        double[] sums = a.times(ones);
        double[] totals = {Vectors.dot(sums, ones), Vectors.sumAbs(sums)};
        Global.sum(a, totals);
        return Math.abs(totals[0]) <= 1e-9 * totals[1];
    }

    /** These with up to so many more vectors that a {@link NullSearch} finds, if it finds any. Each takes a few solves. */
    public Optional<NullSpaces> searched(SystemMatrix a, Preconditioner m, int most) {
        NullSpace known = right.orElseGet(() -> NullSpace.spannedBy(Components.of(a.matrix()), List.of()));
        Optional<NullSpace> grown =
                Optional.of(new NullSearch(a.matrix(), a.units(), m.inverse(), ITERATIONS).beyond(known, most));
        if (dimension(grown) == dimension(right)) {
            return Optional.empty();
        }
        return Optional.of(a.level().isSymmetric() ? found(grown, grown) : paired(a, m, grown, left));
    }

    /** Those of the transpose. */
    public NullSpaces transpose() {
        return new NullSpaces(left, right, dimension, complete && dimension(left) == dimension);
    }

    /**
     * Those of E·A, given E⁻ᵀ. That joins components, so the vectors of each are told apart by random factors.
     *
     * @param product the matrix E·A
     */
    public NullSpaces afterRowOperations(CsrMatrix product, LinearOperator inverseTranspose) {
        return new NullSpaces(right, left.map(space -> mapped(space, product, inverseTranspose)), dimension, complete);
    }

    private static NullSpace mapped(NullSpace space, CsrMatrix product, LinearOperator map) {
        Components parts = space.components();
        long offset = product.rows() == 0 ? 0 : parts.shared() + Global.index(product, 0);
        NullSpace mapped = NullSpace.spannedBy(Components.of(product), List.of());
        for (int round = 0; round < MOST_VECTORS && mapped.dimension() < space.dimension(); round++) {
            for (double[] v : space.basis()) {
                long seed = (round + 1L) << 40;
                double[] mixed = Vectors.of(v.length, i -> {
                    int part = parts.of()[i];
                    return v[i] * (0.5 + Vectors.noise(seed + part + (part < parts.shared() ? 0 : offset)));
                });
                double[] image = new double[v.length];
                map.apply(mixed, image);
                mapped = mapped.with(image);
            }
        }
        return mapped;
    }
}

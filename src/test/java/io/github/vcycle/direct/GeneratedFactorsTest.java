package io.github.vcycle.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Systems;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Draws matrices of each family, scales and permutes them, and compares the factors with dense complete pivoting. */
public final class GeneratedFactorsTest {
    private static final int QUICK_SEEDS = 40;

    /** The long run of the profile {@code fuzz}: takes the number of seeds for each family. */
    public static void main(String[] args) {
        List<String> failures = new ArrayList<>();
        for (Family family : Family.values()) {
            failures.addAll(failures(family, Integer.parseInt(args[0])));
        }
        assertThat(failures).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheDenseReference(Family family) {
        assertThat(failures(family, QUICK_SEEDS)).isEmpty();
    }

    static List<String> failures(Family family, int seeds) {
        List<String> failures = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
            try {
                check(family, seed);
            } catch (AssertionError | RuntimeException e) {
                failures.add(family + " " + seed + ": " + e);
            }
        }
        return failures;
    }

    static void check(Family family, int seed) {
        SplittableRandom random = new SplittableRandom(Hashing.of(family.name().hashCode(), seed));
        int n = 2 + random.nextInt(seed % 8 == 0 ? 250 : 90);
        double[][] plain = family.draw(n, random);
        boolean symmetric = Arrays.deepEquals(plain, Dense.transpose(plain)) && random.nextInt(5) > 0;
        int[] rowPlace = random.nextBoolean() ? Numbering.identity(n) : Examples.permutation(n, seed);
        int[] columnPlace = symmetric || random.nextInt(3) > 0 ? rowPlace : Examples.permutation(n, ~seed);
        Triplets entries = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (plain[i][j] != 0) {
                    entries.add(rowPlace[i], columnPlace[j], plain[i][j]);
                }
            }
        }
        CsrMatrix unscaled = entries.toMatrix();
        // A singular, reducible matrix has no one equilibration, so its rank is lost under far apart units.
        int orders = random.nextBoolean() ? 0 : 1 + random.nextInt(family.isSingular() && !symmetric ? 2 : 8);
        double[] left = Systems.scales(n, orders, seed);
        double[] right = symmetric ? left : Systems.scales(n, orders, ~seed);
        CsrMatrix a = unscaled.scaled(left, right);
        // Left to itself, a matrix this small would seldom get a tree with siblings.
        Symbolic plan = seed % 3 == 0
                ? Symbolic.of(a, symmetric)
                : Symbolic.of(a, symmetric, graph -> Ordering.reducingFill(graph, 1, Caller.current()));
        Factors factors = plan.factorise(a, null, done -> {});

        assertThat(plan.flops()).isLessThanOrEqualTo((symmetric ? 1 : 2) * EliminationTree.flops(n, n));
        assertThat(plan.bytes()).isLessThan((symmetric ? 4L : 8L) * n * n + 12L * a.nonzeros() + 700L * n + 2000);
        Examples.assertSameBitsTogether(factors, n, 1 + seed % 12);
        Reference reference = Reference.of(Dense.of(unscaled));
        if (!reference.hasGap(family)) {
            if (factors.nullity() == 0) {
                checkError(unscaled, left, right, factors, false);
            }
            return;
        }
        // The balancing of an unsymmetric matrix may stop short of undoing units that are very far apart.
        assertThat(factors.rankIsClear() || (!symmetric && orders > 4))
                .as("the rank is clear")
                .isTrue();
        assertThat(factors.nullity()).as("nullity").isEqualTo(n - reference.rank);
        checkSolve(unscaled, left, right, factors, false, reference, orders == 0);
        checkSolve(unscaled.transpose(), right, left, factors, true, reference, orders == 0);
        if (symmetric) {
            assertThat(factors.inertia()).contains(inertia(Dense.of(unscaled)));
        }
        assertThat(factors.determinantSign()).as("sign").isEqualTo(reference.rank < n ? 0 : reference.sign);
        if (reference.rank == n) {
            double scales = Arrays.stream(left).map(Math::log).sum()
                    + Arrays.stream(right).map(Math::log).sum();
            assertThat(factors.logAbsDeterminant()).isCloseTo(reference.logDeterminant + scales, within(1e-4));
        }
    }

    /** Solves diag(left)·A·diag(right)·x = b for a b in the range, and judges x in the units of A. */
    private static void checkSolve(
            CsrMatrix a,
            double[] left,
            double[] right,
            Factors factors,
            boolean transposed,
            Reference reference,
            boolean ownUnits) {
        int n = a.rows();
        double[] expected = Dense.randomVector(n, n);
        double[] b = a.times(expected);
        double[] x = Examples.solve(transposed ? factors.transpose() : factors, Vectors.of(n, i -> left[i] * b[i]));
        double[] plainX = Vectors.of(n, j -> right[j] * x[j]);
        assertThat(Systems.residual(a, plainX, b)).as("residual").isLessThan(1e-7);
        if (reference.rank == n) {
            checkError(a, left, right, factors, transposed);
        } else if (ownUnits && factors.nullity() > 6) {
            assertThat(Examples.norm(x)).as("length").isLessThan(3000 * Examples.norm(expected));
        }
        for (double[] z : transposed ? factors.leftNullVectors() : factors.nullVectors()) {
            double[] plainZ = Vectors.of(n, j -> right[j] * z[j]);
            assertThat(Examples.norm(a.times(plainZ))).as("A·z").isLessThan(1e-7 * Examples.norm(plainZ));
        }
    }

    private static void checkError(CsrMatrix a, double[] left, double[] right, Factors factors, boolean transposed) {
        int n = a.rows();
        double[] expected = Dense.randomVector(n, n);
        double[] b = a.times(expected);
        double[] x = Examples.solve(transposed ? factors.transpose() : factors, Vectors.of(n, i -> left[i] * b[i]));
        double error = Dense.distance(x, Vectors.of(n, j -> expected[j] / right[j])) / Vectors.maxAbs(x);
        assertThat(Math.min(1, error)).as("error").isLessThan(factors.errorBound(x, transposed));
    }

    private static Inertia inertia(double[][] a) {
        int n = a.length;
        double[] values;
        try {
            values = new SymmDenseEVD(n, true, false)
                    .factor(new UpperSymmDenseMatrix(new DenseMatrix(a)))
                    .getEigenvalues();
        } catch (NotConvergedException e) {
            throw new IllegalStateException(e);
        }
        int positive = (int) Arrays.stream(values).filter(v -> v > 1e-10).count();
        int negative = (int) Arrays.stream(values).filter(v -> v < -1e-10).count();
        return new Inertia(positive, negative, n - positive - negative);
    }

    /** Gaussian elimination with complete pivoting, up to the first pivot that is rounding error. */
    private record Reference(int rank, double leastPivot, double remainder, double logDeterminant, int sign) {
        static Reference of(double[][] a) {
            int n = a.length;
            double least = 1;
            double logarithm = 0;
            int sign = 1;
            for (int k = 0; k < n; k++) {
                int p = k;
                int q = k;
                double largest = 0;
                for (int i = k; i < n; i++) {
                    for (int j = k; j < n; j++) {
                        if (Math.abs(a[i][j]) > largest) {
                            largest = Math.abs(a[i][j]);
                            p = i;
                            q = j;
                        }
                    }
                }
                if (largest < 1e-14) {
                    return new Reference(k, least, largest, logarithm, sign);
                }
                double[] pivotRow = a[p];
                a[p] = a[k];
                a[k] = pivotRow;
                for (double[] row : a) {
                    Front.swap(row, k, row, q);
                }
                sign *= (p == k ? 1 : -1) * (q == k ? 1 : -1) * (pivotRow[k] > 0 ? 1 : -1);
                least = Math.min(least, largest);
                logarithm += Math.log(largest);
                for (int i = k + 1; i < n; i++) {
                    Vectors.add(-a[i][k] / pivotRow[k], pivotRow, a[i], k, n);
                }
            }
            return new Reference(n, least, 0, logarithm, sign);
        }

        /**
         * Whether the matrix is well conditioned apart from its null space. Unless it was built to be singular, a tiny
         * remainder may be genuine, and scaling may bring it out.
         */
        boolean hasGap(Family family) {
            return leastPivot > 1e-6 && (remainder == 0 || family.isSingular());
        }
    }
}

package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Families.Family;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.ComplexSolver;
import io.github.vcycle.complex.ComplexVector;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Small systems from many families, scaled, permuted and solved in many ways, against a dense reference. */
public class GeneratedSystemsTest {

    enum Route {
        DEFAULT,
        ITERATIVE,
        ONE_LEVEL,
        TRANSPOSED,
        REFRESHED,
        REUSED
    }

    @ParameterizedTest
    @EnumSource
    void everyClaimIsTrue(Family family) {
        assertThat(faults(family, 0, 36)).isEmpty();
    }

    /** The long run of the profile {@code fuzz}: takes the number of seeds for each family, and perhaps the first. */
    public static void main(String[] arguments) {
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0;
        List<String> faults = Arrays.stream(Family.values())
                .flatMap(family -> faults(family, first, Integer.parseInt(arguments[0])).stream())
                .toList();
        if (!faults.isEmpty()) {
            throw new AssertionError(faults.size() + " faults:\n" + String.join("\n", faults));
        }
    }

    private static List<String> faults(Family family, int first, int seeds) {
        List<String> faults = new ArrayList<>();
        for (int seed = first; seed < first + seeds; seed++) {
            Route route = Route.values()[seed % Route.values().length];
            Case drawn = new Case(
                    family,
                    new SplittableRandom(1000L * seed + List.of(Family.values()).indexOf(family)));
            try {
                drawn.check(route);
            } catch (AssertionError | RuntimeException fault) {
                faults.add(family + " " + seed + " " + route + ", " + drawn + ": "
                        + fault.toString().replaceAll("\\s+", " "));
            }
        }
        return faults;
    }

    /** A = diag(rows)·B·diag(columns), for a B whose entries are on one scale. A complex one is held as its real form. */
    private static final class Case {
        private final SplittableRandom random;
        private final boolean complex;
        private final double[][] base;
        private final int n;
        private final double[] rows;
        private final double[] columns;
        private final double orders;
        private String seen = "";

        Case(Family family, SplittableRandom random) {
            this.random = random;
            complex = family == Family.COMPLEX;
            double[][] drawn = Families.draw(family, random);
            if (random.nextInt(4) == 0) {
                Families.fixSomeRows(drawn, complex ? 2 : 1, random);
            }
            base = random.nextBoolean() && !complex ? Families.permuted(drawn, random.nextInt(5) == 0, random) : drawn;
            n = base.length;
            orders = new double[] {0, 0, 0.5, 3, 8}[random.nextInt(5)];
            rows = scales();
            columns = random.nextBoolean() ? rows : random.nextBoolean() ? scales() : Vectors.of(n, i -> 1);
        }

        /** Either two units, or one for each unknown. */
        private double[] scales() {
            double[] exponents = random.doubles(n, -1, 1).map(u -> orders * u).toArray();
            boolean two = random.nextBoolean();
            int parts = complex ? 2 : 1;
            return Vectors.of(
                    n, i -> Math.pow(10, two ? (i / parts * parts < 0.6 * n ? 0 : orders) : exponents[i / parts]));
        }

        void check(Route route) {
            RealMatrix b = new Array2DRowRealMatrix(base);
            SingularValueDecomposition svd = new SingularValueDecomposition(b);
            double[] sigma = svd.getSingularValues();
            int rank =
                    (int) Arrays.stream(sigma).filter(s -> s > 1e-13 * sigma[0]).count();
            double condition = sigma[0] / sigma[rank - 1];
            boolean consistent = rank == n || random.nextBoolean();
            double[] load = random.doubles(n, -0.5, 1).toArray();
            boolean smooth = consistent && (rank < n || condition > 1e6 || random.nextBoolean());
            double[] scaledLoad = smooth ? b.operate(load) : load;
            double[] scaledX = smooth
                    ? load
                    : svd.getSolver().solve(new ArrayRealVector(load)).toArray();
            double[] rhs = Vectors.of(n, i -> rows[i] * scaledLoad[i]);
            CsrMatrix a = matrix(base, rows, columns);

            Outcome outcome = solve(route, a, rhs);
            if (outcome == null || (rank < n && condition > 1e6)) {
                return;
            }
            Solution solution = outcome.solution();
            seen = String.format(
                    Locale.ROOT, "rank %d, condition %.0e, %s, %s", rank, condition, outcome.explanation(), solution);
            double residual = Systems.residual(a, solution.x(), rhs);
            boolean chosenFreely = route != Route.ITERATIVE && route != Route.ONE_LEVEL;
            if (solution.converged()) {
                assertThat(residual).as("the residual").isLessThan(1.1e-8);
            } else if (chosenFreely && consistent && condition < 1e5) {
                throw new AssertionError("a well-conditioned system is not solved");
            }
            if (solution.converged() && rank == n && condition < 1e11) {
                double[] exact = Vectors.of(n, i -> scaledX[i] / columns[i]);
                double error = Vectors.maxAbs(Vectors.of(n, i -> solution.x()[i] - exact[i])) / Vectors.maxAbs(exact);
                assertThat(error)
                        .as("the error")
                        .isLessThan(Math.max(1e-5 + 1e-15 * condition, 30 * solution.errorEstimate()));
            }
            if (solution.status() == Status.INCONSISTENT) {
                assertThat(consistent).as("b is in the range").isFalse();
            }
            if (!consistent && orders < 1) {
                assertThat(solution.message()).doesNotContain("cannot reach");
                assertThat(!chosenFreely || solution.message().contains("singular"))
                        .as("it is called singular")
                        .isTrue();
            }
            if (condition < 1e10) {
                checkExplanation(String.join("\n", outcome.explanation()), a, n - rank, solution, rhs);
            }
        }

        private void checkExplanation(String text, CsrMatrix a, int nullity, Solution solution, double[] rhs) {
            Matcher dimension = Pattern.compile("dimension (\\d+)( or more)?").matcher(text);
            if (dimension.find()) {
                int said = Integer.parseInt(dimension.group(1)) * (complex ? 2 : 1);
                assertThat(said).as("the nullity").isBetween(dimension.group(2) == null ? nullity : 1, nullity);
            }
            if (orders < 1 && nullity > 0) {
                double[] least = leastSquares(a, n - nullity, rhs);
                if (text.contains("minimum-norm")
                        && !solution.message().contains("too slow")
                        && solution.fallbacks().isEmpty()
                        && solution.converged()) {
                    assertThat(Dense.distance(solution.x(), least))
                            .as("the distance from the least x")
                            .isLessThan(1e-3 * Vectors.maxAbs(least));
                }
                if (solution.status() == Status.INCONSISTENT) {
                    assertThat(solution.relativeResidual())
                            .as("the least residual")
                            .isLessThan(1.001 * Systems.residual(a, least, rhs));
                }
            }
            double[][] free = Families.withoutFixedColumns(Dense.of(a));
            boolean symmetric = Families.isSymmetric(free);
            if (Pattern.compile("(?m)^[a-z]+: .*(matrix is not symmetric|convection|nonsymmetric)")
                            .matcher(text)
                            .find()
                    && !text.contains("reordered")
                    && !complex
                    && !text.contains("transpose")
                    && !text.contains("reuse")) {
                assertThat(symmetric).as("it is symmetric").isFalse();
            }
            if (text.contains("since the matrix is symmetric") && !text.contains("transpose") && !complex) {
                assertThat(symmetric).as("it is symmetric").isTrue();
            }
            if (text.contains("since the matrix is indefinite") && orders < 1 && symmetric) {
                double[] eigenvalues = new EigenDecomposition(new Array2DRowRealMatrix(Families.symmetricPart(free)))
                        .getRealEigenvalues();
                assertThat(eigenvalues[0] * eigenvalues[n - 1])
                        .as("the product of the extreme eigenvalues")
                        .isNegative();
            }
        }

        private static double[] leastSquares(CsrMatrix a, int rank, double[] rhs) {
            SingularValueDecomposition svd = new SingularValueDecomposition(new Array2DRowRealMatrix(Dense.of(a)));
            double[] along = svd.getUT().operate(rhs);
            double[] sigma = svd.getSingularValues();
            return svd.getV().operate(Vectors.of(along.length, k -> k < rank ? along[k] / sigma[k] : 0));
        }

        private record Outcome(Solution solution, List<String> explanation) {}

        /** Null if options that rule out the factorisation leave no method. */
        private Outcome solve(Route route, CsrMatrix a, double[] rhs) {
            Amg.Builder builder =
                    switch (route) {
                        case ITERATIVE -> Amg.builder().direct(false).coarseSize(random.nextBoolean() ? 8 : 100);
                        case ONE_LEVEL -> Amg.builder().maxLevels(1);
                        default -> Amg.builder();
                    };
            try {
                return complex ? solveComplex(route, builder, a, rhs) : solveReal(route, builder, a, rhs);
            } catch (IllegalArgumentException refusal) {
                assertThat(route).as(refusal.getMessage()).isIn(Route.ITERATIVE, Route.ONE_LEVEL);
                assertThat(refusal).hasMessageContaining("zero diagonal");
                return null;
            }
        }

        private Outcome solveReal(Route route, Amg.Builder builder, CsrMatrix a, double[] rhs) {
            Solver solver =
                    switch (route) {
                        case TRANSPOSED -> builder.solver(a.transpose()).transpose();
                        case REFRESHED -> builder.solver(earlier()).refresh(a);
                        case REUSED -> builder.solver(earlier()).reuseFor(a);
                        default -> builder.solver(a);
                    };
            return new Outcome(solver.attempt(rhs, SolveOptions.defaults()), solver.explanation());
        }

        private Outcome solveComplex(Route route, Amg.Builder builder, CsrMatrix form, double[] rhs) {
            int[] even = IntStream.range(0, n / 2).map(i -> 2 * i).toArray();
            int[] odd = Arrays.stream(even).map(i -> i + 1).toArray();
            CsrMatrix real = form.submatrix(even, even);
            CsrMatrix imaginary = form.submatrix(odd, even);
            ComplexSolver solver = route == Route.TRANSPOSED
                    ? ComplexSolver.of(ComplexMatrix.of(real.transpose(), imaginary.transpose()), builder)
                            .transpose()
                    : ComplexSolver.of(ComplexMatrix.of(real, imaginary), builder);
            ComplexVector b =
                    ComplexVector.of(Vectors.of(n / 2, i -> rhs[2 * i]), Vectors.of(n / 2, i -> rhs[2 * i + 1]));
            return new Outcome(solver.attempt(b, SolveOptions.defaults()).outcome(), solver.explanation());
        }

        /** Other values on the same pattern: nearly the same, in other units, with rows that sum to zero, or unrelated. */
        private CsrMatrix earlier() {
            int kind = random.nextInt(4);
            CsrMatrix a = matrix(base, kind == 1 ? scales() : rows, columns);
            double[] sums = a.times(Vectors.of(n, i -> 1));
            return Systems.mapped(a, (i, j, value) -> switch (kind) {
                case 0 -> value * (1 + 0.01 * Vectors.noise((long) (i + 1) * (j + 1)));
                case 2 -> i == j ? value - sums[i] : value;
                case 3 -> value * (2 * Vectors.noise((long) i * n + j) - 0.5);
                default -> value;
            });
        }

        private static CsrMatrix matrix(double[][] dense, double[] rows, double[] columns) {
            Triplets entries = new Triplets(dense.length, dense.length);
            for (int i = 0; i < dense.length; i++) {
                for (int j = 0; j < dense.length; j++) {
                    if (dense[i][j] != 0) {
                        entries.add(i, j, rows[i] * columns[j] * dense[i][j]);
                    }
                }
            }
            return entries.toMatrix();
        }

        @Override
        public String toString() {
            return n + " rows over " + orders + " orders, " + seen;
        }
    }
}

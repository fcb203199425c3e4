package io.github.vcycle.transform;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import io.github.vcycle.transform.EliminationRound.Factor;
import io.github.vcycle.transform.EliminationRound.Rest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Eliminates unknowns with at most three neighbours exactly, in rounds, and leaves the Schur complement to a method (Livne and
 * Brandt 2012). Chains and trees, which coarsen badly, vanish altogether.
 *
 * @param steps how often the method is applied each time; zero to balance its work against that on the whole matrix
 */
public record LowDegrees(int steps, Method method) implements Method {
    public static final String NAME = "low degrees eliminated";

    /** The most neighbours of an unknown that is eliminated. */
    public static final int DEGREE = EliminationRound.DEGREE;

    /** A round reads every entry, and is worth that if it eliminates an unknown for so many. */
    private static final double WORTH_A_ROUND = 50;

    /** The steps are weighted for a cycle that leaves the eigenvalues between this and 1. */
    private static final double LOWEST = 0.3;

    private static final int MOST_STEPS = 7;

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        return setUp(a, new int[0], method);
    }

    /** The second method takes the place of the first if the same unknowns are left as before. */
    private Preconditioner setUp(SystemMatrix a, int[] keptBefore, Method ifSame) {
        CsrMatrix whole = a.matrix();
        Require.oneProcess(whole, "the elimination of low degrees");
        boolean symmetric = a.level().isSymmetric();
        List<Factor> upper = new ArrayList<>();
        List<Factor> lower = symmetric ? upper : new ArrayList<>();
        Rest rest = Rest.of(whole, a.level().sharedDiagonal());
        while (true) {
            EliminationRound round = new EliminationRound(rest, symmetric);
            if (WORTH_A_ROUND * round.eliminated() <= rest.matrix().nonzeros()) {
                break;
            }
            rest = round.eliminate(lower, upper);
        }
        Method inner = Arrays.equals(rest.unknowns(), keptBefore) ? ifSame : method;
        return around(
                whole,
                new PartialFactors(whole.rows(), lower, upper, rest.unknowns()),
                rest.matrix(),
                inner.setUp(a.part(rest.matrix(), Hints.NONE)));
    }

    private Preconditioner around(CsrMatrix a, PartialFactors factors, CsrMatrix schur, Preconditioner inner) {
        double step = inner.inverse().work() + Cost.product(schur);
        double balanced = (factors.work() + Cost.product(a)) / step;
        int count = steps > 0
                ? steps
                : inner.findings().isExact() ? 1 : (int) Math.min(MOST_STEPS, 2 * Math.sqrt(balanced)) | 1;
        int[] kept = factors.kept();
        Method refreshing = Method.refreshing(inner);
        Findings found = inner.findings();
        return new Preconditioner(
                factors.around(count == 1 ? inner.inverse() : repeated(schur, inner.inverse(), count)),
                inner.linearity(),
                PlanNode.of(NAME).with("steps", count).with("method", inner.plan()),
                inner.outline()
                        .below(new Eliminated(a, factors))
                        .startingWith(
                                "set-up",
                                String.format(
                                        Locale.ROOT,
                                        "%,d unknowns eliminated exactly, since they had few neighbours",
                                        a.rows() - kept.length)),
                new Findings(
                        List.of(),
                        List.of(),
                        extended(found.suspects(), factors),
                        extended(found.leftSuspects(), factors.transpose()),
                        Optional.empty()),
                next -> new LowDegrees(count, method).setUp(next, kept, refreshing));
    }

    /** Richardson's iteration with the weights of Chebyshev. An odd number of steps keeps a definite M definite. */
    private static Operator repeated(CsrMatrix a, Operator m, int count) {
        return Operators.stages(
                Operators.of(a),
                IntStream.range(0, count)
                        .mapToDouble(k -> 2 / (1 + LOWEST + (1 - LOWEST) * StrictMath.cos(Math.PI * (k + 0.5) / count)))
                        .mapToObj(weight -> Operators.chain(m, Operators.diagonal(Vectors.of(a.rows(), i -> weight))))
                        .toList());
    }

    private static List<Supplier<double[]>> extended(List<Supplier<double[]>> vectors, PartialFactors factors) {
        return vectors.stream()
                .<Supplier<double[]>>map(v -> () -> factors.extended(v.get()))
                .toList();
    }

    public static LowDegrees read(PlanReader lines) {
        return new LowDegrees(lines.integer("steps", 1, 0), lines.method("method"));
    }

    /** The matrix as a level whose Galerkin product is the Schur complement. */
    private record Eliminated(CsrMatrix matrix, PartialFactors factors) implements Level {
        @Override
        public Optional<CsrMatrix> interpolation() {
            return Optional.of(factors.interpolation());
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return Optional.of(factors.transpose().interpolation().transpose());
        }

        @Override
        public Optional<Splitting> splitting() {
            return Optional.of(Splitting.of(matrix.rows(), i -> Arrays.binarySearch(factors.kept(), i) >= 0));
        }

        @Override
        public long bytes() {
            return 4L * matrix.rows() + 12L * matrix.nonzeros() + factors.bytes();
        }
    }
}

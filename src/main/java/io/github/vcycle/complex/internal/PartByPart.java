package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** A real matrix, which is solved for the real and then the imaginary part of b. The two count as one run, side by side. */
record PartByPart(Driver real) implements ComplexDriver {
    /** The outcome of both solves. */
    private record Both(
            double[] x,
            Status status,
            double relativeResidual,
            double errorEstimate,
            double[] history,
            String message,
            List<String> fallbacks,
            List<String> warnings)
            implements Solution {
        @Override
        public int iterations() {
            return history.length - 1;
        }

        @Override
        public double[] residualHistory() {
            return history.clone();
        }

        @Override
        public double convergenceFactor() {
            return Result.convergenceFactor(history);
        }

        @Override
        public String toString() {
            return message;
        }
    }

    @Override
    public int rows() {
        return 2 * real.rows();
    }

    static boolean hasOnlyZeros(CsrMatrix a) {
        return Blocks.of(a.nonzeros()).first(k -> a.value(k) != 0) < 0;
    }

    @Override
    public ComplexDriver refresh(CsrMatrix a, CsrMatrix b, Request request) {
        return hasOnlyZeros(b) ? new PartByPart(real.refresh(a)) : RealForm.of(a, b, request);
    }

    @Override
    public ComplexDriver transpose() {
        return new PartByPart(real.transpose());
    }

    @Override
    public Solution solve(double[] b, double[] x, SolveOptions options) {
        double[] f = ComplexArrays.real(b);
        double[] g = ComplexArrays.imaginary(b);
        SolveOptions each = options.absoluteTolerance(options.absoluteTolerance() / Math.sqrt(2));
        Solution first = real.solve(f, ComplexArrays.real(x), each);
        boolean stopped = first.status() == Status.STOPPED;
        Solution second = real.solve(g, ComplexArrays.imaginary(x), stopped ? each.maxIterations(0) : each);
        Vectors.copy(ComplexArrays.of(first.x(), second.x()), x);

        double unit = Vectors.normaliser(Vectors.maxAbs(b));
        double normF = norm(unit, f);
        double normG = norm(unit, g);
        double norm = Math.max(Double.MIN_NORMAL, StrictMath.hypot(normF, normG));
        DoubleBinaryOperator whole = (ofF, ofG) -> StrictMath.hypot(ofF * normF, ofG * normG) / norm;
        double[] one = first.residualHistory();
        double[] other = second.residualHistory();
        double[] history = Vectors.of(
                Math.max(one.length, other.length),
                k -> whole.applyAsDouble(one[Math.min(k, one.length - 1)], other[Math.min(k, other.length - 1)]));
        return new Both(
                x,
                first.converged() ? second.status() : first.status(),
                whole.applyAsDouble(first.relativeResidual(), second.relativeResidual()),
                Math.max(error(first), error(second)) / Math.max(Double.MIN_NORMAL, Vectors.maxAbs(x)),
                history,
                String.join(" ", lines(first, second, part -> List.of(sentence(part.message())))),
                lines(first, second, Solution::fallbacks),
                // A part of b that is zero is no news, and neither is what it does to the guess.
                lines(first, second, part -> norm > Double.MIN_NORMAL && isZero(part) ? List.of() : part.warnings()));
    }

    private static double norm(double unit, double[] v) {
        double[] scaled = Vectors.scaled(unit, v);
        return Math.sqrt(Vectors.dot(scaled, scaled));
    }

    private static boolean isZero(Solution part) {
        return Vectors.maxAbs(part.x()) == 0;
    }

    private static double error(Solution part) {
        return isZero(part) && part.converged() ? 0 : part.errorEstimate() * Vectors.maxAbs(part.x());
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    private static List<String> lines(Solution first, Solution second, Function<Solution, List<String>> of) {
        return Stream.concat(
                        of.apply(first).stream().map(line -> "real part: " + line),
                        of.apply(second).stream().map(line -> "imaginary part: " + line))
                .toList();
    }

    @Override
    public void removeNullSpace(double[] x) {
        ComplexArrays.onBothParts(real::removeNullSpace, x);
    }

    @Override
    public List<String> explanation() {
        return Stream.concat(
                        Stream.of("complex: a solve for each part of b, since the matrix is real"),
                        real.explanation().stream())
                .toList();
    }
}

package io.github.vcycle.method;

import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a set-up came upon. Vectors are made when they are asked for.
 *
 * @param nullVectors those that the matrix is known to annihilate
 * @param leftNullVectors the same for its transpose
 * @param suspects those beside the constant that the matrix may annihilate
 * @param leftSuspects the same for its transpose
 * @param factors those of the matrix, but for a change of variables, if the preconditioner is its inverse
 */
public record Findings(
        List<Supplier<double[]>> nullVectors,
        List<Supplier<double[]>> leftNullVectors,
        List<Supplier<double[]>> suspects,
        List<Supplier<double[]>> leftSuspects,
        Optional<Factorisation.Inverse> factors) {
    public static final Findings NONE = suspecting(List.of());

    public static Findings suspecting(List<Supplier<double[]>> vectors) {
        return new Findings(List.of(), List.of(), vectors, vectors, Optional.empty());
    }

    /** Those of the factors of the whole matrix. */
    static Findings of(Factorisation.Inverse inverse, List<Supplier<double[]>> suspects) {
        Function<Boolean, List<Supplier<double[]>>> vectors = left -> IntStream.range(0, inverse.nullity())
                .<Supplier<double[]>>mapToObj(k -> () -> inverse.nullVector(k, left))
                .toList();
        return new Findings(vectors.apply(false), vectors.apply(true), suspects, suspects, Optional.of(inverse));
    }

    public boolean isExact() {
        return factors.isPresent();
    }

    /** Those of A, given that these are of L·A·R. The constant of L·A·R becomes a suspect. */
    Findings seenFrom(Operator left, Operator right) {
        Lazy<Operator> back = new Lazy<>(left::transpose);
        return new Findings(
                mapped(nullVectors, () -> right),
                mapped(leftNullVectors, back),
                mapped(withConstant(suspects, right.columns()), () -> right),
                mapped(withConstant(leftSuspects, left.rows()), back),
                factors);
    }

    private static List<Supplier<double[]>> withConstant(List<Supplier<double[]>> vectors, int length) {
        return Stream.<Supplier<double[]>>concat(Stream.of(() -> Vectors.of(length, i -> 1)), vectors.stream())
                .toList();
    }

    private static List<Supplier<double[]>> mapped(List<Supplier<double[]>> vectors, Supplier<Operator> map) {
        return vectors.stream()
                .<Supplier<double[]>>map(v -> () -> Operators.times(map.get(), v.get()))
                .toList();
    }
}

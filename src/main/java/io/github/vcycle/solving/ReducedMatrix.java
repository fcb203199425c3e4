package io.github.vcycle.solving;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.nullspace.NullSpaces;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.operator.Operator;
import java.util.Optional;

/**
 * The user's matrix, and what is left of it for the methods once it is in the range of a double and its fixed unknowns are
 * eliminated. Nothing further in knows of either.
 *
 * @param scaled 2^exponent times the user's, which the iterations multiply with
 */
record ReducedMatrix(MatrixProperties scaled, int exponent, Optional<FixedRows> fixed, SystemMatrix inner) {
    /** A matrix whose diagonal lies beyond 2^±this is scaled, so that products of vectors stay in range. */
    private static final int EXTREME = 200;

    /** For a solver, which may scale the matrix. */
    static ReducedMatrix of(CsrMatrix a, Request request) {
        MatrixProperties plain = MatrixProperties.of(a, parts(request));
        int middle = (Math.getExponent(plain.largestDiagonal()) + Math.getExponent(plain.smallestDiagonal())) / 2;
        // A coarsening that is tied to the user's unknowns may make coarse matrices on the user's scale.
        Coarsening named = request.coarsening;
        boolean mayScale = named == null
                || named.allowsChangeOfVariables()
                || named.usesNearNullSpace()
                || !named.settings().isEmpty();
        return Math.abs(middle) > EXTREME && plain.largestDiagonal() > 0 && mayScale
                ? of(plain.matrix(), -middle & ~1, request)
                : of(plain, 0, request);
    }

    static ReducedMatrix of(CsrMatrix a, int exponent, Request request) {
        return of(
                MatrixProperties.of(exponent == 0 ? a : a.scaled(Math.scalb(1.0, exponent)), parts(request)),
                exponent,
                request);
    }

    private static int parts(Request request) {
        return request.hints.complex == null ? 1 : 2;
    }

    private static ReducedMatrix of(MatrixProperties scaled, int exponent, Request request) {
        Optional<FixedRows> fixed = FixedRows.of(scaled);
        MatrixProperties inner = fixed.map(rows -> MatrixProperties.of(rows.eliminated(), scaled.parts()))
                .orElse(scaled);
        return new ReducedMatrix(
                scaled, exponent, fixed, SystemMatrix.of(inner, request.hints, request.limits(scaled.matrix())));
    }

    CsrMatrix matrix() {
        return scaled.matrix();
    }

    /** Given an approximate inverse of the inner matrix, one of the whole. */
    Operator around(Operator inverse) {
        return fixed.map(rows -> rows.around(inverse)).orElse(inverse);
    }

    Outline around(Outline outline) {
        return fixed.map(rows ->
                        outline.seenFrom(matrix(), rows::elimination, () -> CsrMatrix.identity(matrix().rows())))
                .orElse(outline);
    }

    NullSpaces around(NullSpaces spaces) {
        return fixed.filter(rows -> spaces.left().isPresent())
                .map(rows ->
                        spaces.afterRowOperations(matrix(), rows.elimination().transpose()))
                .orElse(spaces);
    }

    /**
     * Satisfies the unit and penalty rows in A·x = b, after which an iteration stays where the matrix is symmetric.
     *
     * @param a this matrix or its transpose
     */
    void satisfyPinnedRows(CsrMatrix a, double[] b, double[] x) {
        double[] whole = Ghosts.values(a, x);
        for (int i : scaled.pinned()) {
            double rest = b[i];
            for (int k = a.start(i); k < a.end(i); k++) {
                rest -= a.column(k) == i ? 0 : a.value(k) * whole[a.column(k)];
            }
            x[i] = rest / scaled.diagonal()[i];
        }
    }
}

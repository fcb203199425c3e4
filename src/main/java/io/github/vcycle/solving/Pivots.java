package io.github.vcycle.solving;

import io.github.vcycle.direct.Factors;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.halo.Global;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * What the pivots of a factorisation tell of the user's matrix. Eliminating fixed unknowns changes no eigenvalue.
 *
 * @param inertia that of a symmetric matrix
 */
public record Pivots(Optional<Inertia> inertia, double logAbsDeterminant, int determinantSign) {
    /** From the factors of 2^exponent times the matrix, of which all ranks but one hold none. */
    static Pivots of(CsrMatrix a, Factors factors, int exponent) {
        IntUnaryOperator all = count -> (int) Global.sum(a, count);
        int sign = factors.determinantSign();
        return new Pivots(
                factors.inertia()
                        .map(own -> new Inertia(
                                all.applyAsInt(own.positive()),
                                all.applyAsInt(own.negative()),
                                all.applyAsInt(own.zero()))),
                Global.sum(a, factors.logAbsDeterminant()) - exponent * Global.rows(a) * StrictMath.log(2),
                Global.any(a, sign == 0) ? 0 : (int) Global.min(a, sign));
    }
}

package io.github.vcycle.eigen.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coefficients that make vectors orthonormal, from their Gram matrix alone: SVQB (Stathopoulos and Wu 2002).
 *
 * @param coefficients of the new vectors in the old ones
 * @param inverse the coefficients of the old vectors in the new ones
 * @param shares ascending: the squared length that each direction had, where the vectors had unit length. A direction
 *     is orthonormal to about ε/share, and one with a negative share shows that the inner product is not definite.
 */
record Whitening(SmallMatrix coefficients, SmallMatrix inverse, double[] shares) {
    /** A smaller share is rounding error, and is not enlarged any further. */
    private static final double NOISE = 1e-14;

    /** For vectors with this Gram matrix, which had these squared lengths before anything was projected out. */
    static Whitening of(SmallMatrix gram, double[] squares) {
        double[] unit = Arrays.stream(squares)
                .map(square -> square == 0 ? 0 : 1 / Math.sqrt(Math.abs(square)))
                .toArray();
        int size = unit.length;
        SymmetricEigen eigen =
                SymmetricEigen.of(SmallMatrix.of(size, size, (i, j) -> unit[i] * gram.get(i, j) * unit[j]));
        double[] stretch = Arrays.stream(eigen.values())
                .map(share -> 1 / Math.sqrt(Math.max(Math.abs(share), NOISE)))
                .toArray();
        SmallMatrix v = eigen.vectors();
        return new Whitening(
                SmallMatrix.of(size, size, (i, j) -> unit[i] * v.get(i, j) * stretch[j]),
                SmallMatrix.of(size, size, (i, j) -> unit[j] == 0 ? 0 : v.get(j, i) / stretch[i] / unit[j]),
                eigen.values());
    }

    static Whitening of(SmallMatrix gram) {
        return of(gram, gram.diagonal());
    }

    /** What the candidates add to the span of some orthonormal columns, all in the inner product that B gives. */
    static Whitening beyond(SmallMatrix orthonormal, SmallMatrix candidates, SmallMatrix b) {
        SmallMatrix dual = b.times(orthonormal).transpose();
        SmallMatrix rest = candidates.plus(-1, orthonormal.times(dual.times(candidates)));
        rest = rest.plus(-1, orthonormal.times(dual.times(rest)));
        Whitening among = of(b.congruent(rest), b.congruent(candidates).diagonal());
        return new Whitening(rest.times(among.coefficients), among.inverse, among.shares);
    }

    double leastShare() {
        return shares.length == 0 ? 1 : shares[0];
    }

    /** The coefficients of the directions with more than this share. */
    SmallMatrix above(double share) {
        return coefficients.columns(
                IntStream.range(0, shares.length).filter(j -> shares[j] > share).toArray());
    }
}

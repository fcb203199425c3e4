package io.github.vcycle.analysis;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The unknowns of [K B₁; B₂ C], in any order: those that lead, and the pressures or multipliers that trail. */
public record Split(int[] leading, int[] trailing) {
    /** So many multipliers are few enough to be eliminated one by one. */
    private static final int FEW = 32;

    /** A row is dense if it is this many times as long as the mean. */
    private static final int DENSE = 10;

    public static Split where(int rows, IntPredicate trails) {
        return new Split(
                IntStream.range(0, rows).filter(trails.negate()).toArray(),
                IntStream.range(0, rows).filter(trails).toArray());
    }

    /** The vector that is 1 on the trailing unknowns: a constant pressure. */
    public double[] indicator() {
        double[] indicator = new double[leading.length + trailing.length];
        Arrays.stream(trailing).forEach(i -> indicator[i] = 1);
        return indicator;
    }

    /** Whether both blocks exist, K has its diagonal, and the Schur complement will have one. */
    public boolean isSaddlePoint(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        double[] trails = indicator();
        int misfit = Blocks.of(a.rows(), a.nonzeros())
                .first(i -> properties.diagonal()[i] == 0
                        && a.end(i) > a.start(i)
                        && (trails[i] == 0
                                || IntStream.range(a.start(i), a.end(i))
                                        .map(a::column)
                                        .noneMatch(j -> j >= a.rows()
                                                || ((trails[j] == 0 || isDense(a, i)) && a.get(j, i) != 0))));
        return !Global.any(a, misfit >= 0) && Global.any(a, leading.length > 0) && Global.any(a, trailing.length > 0);
    }

    private static boolean isDense(CsrMatrix a, int i) {
        return a.end(i) - a.start(i) > (double) DENSE * a.nonzeros() / a.rows();
    }

    /** The split that sets a few multipliers apart: all that there are, or the dense ones. */
    public Optional<Split> border(CsrMatrix a) {
        if (Global.sum(a, trailing.length) <= FEW) {
            return Optional.of(this);
        }
        Split dense = where(a.rows(), i -> isDense(a, i) && Arrays.binarySearch(trailing, i) >= 0);
        double count = Global.sum(a, dense.trailing.length);
        return Optional.of(dense).filter(split -> count > 0 && count <= FEW);
    }

    /** Whether C is zero and B reaches only a minority of the leading unknowns, as with supports and ties. */
    public boolean areConstraints(CsrMatrix a) {
        double[] trails = Ghosts.values(a, indicator());
        IntPredicate reached = i -> IntStream.range(a.start(i), a.end(i)).anyMatch(k -> trails[a.column(k)] > 0);
        double count = Blocks.of(leading.length, a.nonzeros()).sum((from, to) ->
                (double) Arrays.stream(leading, from, to).filter(reached).count());
        return Global.sum(a, count - 0.5 * leading.length) < 0
                && !Global.any(a, Arrays.stream(trailing).anyMatch(reached));
    }
}

package io.github.vcycle.solving;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells whether new values have moved so far from those that an interpolation was built for that it no longer fits.
 * Ours. It compares a sample of rows, since trying the cycle would cost more than building a new interpolation.
 */
final class Drift {
    private static final int SAMPLES = 4000;
    private static final int LONG_ROW = 200;

    /** Interpolation tolerates couplings whose share of their row changes by less than this factor. */
    private static final double TOLERATED = 8;

    /** The Krylov method makes up for this share of rows. */
    private static final double FEW = 1e-3;

    /** Changes that a boundary or an interface brings stay under this share of rows. */
    private static final double MANY = 0.1;

    /** Interpolation keeps the constants, so it no longer fits once row sums have fallen by this share of their terms. */
    private static final double UNBALANCED = 0.02;

    /**
     * A row of the matrix that the interpolation was built for.
     *
     * @param sizes those of its couplings, over the largest
     * @param sum its sum over the largest coupling, with the sign that a positive diagonal would give
     * @param deficit its sum, if that is negative, over the sum of its magnitudes
     */
    private record Row(int[] columns, float[] sizes, double sum, double deficit) {
        static Row of(CsrMatrix a, int i) {
            int[] columns = new int[a.end(i) - a.start(i)];
            double largest = Double.MIN_NORMAL;
            double sum = 0;
            double total = Double.MIN_NORMAL;
            for (int k = a.start(i); k < a.end(i); k++) {
                columns[k - a.start(i)] = a.column(k);
                largest = Math.max(largest, a.column(k) == i ? 0 : Math.abs(a.value(k)));
                sum += a.value(k);
                total += Math.abs(a.value(k));
            }
            float[] sizes = new float[columns.length];
            for (int p = 0; p < sizes.length; p++) {
                sizes[p] = columns[p] == i ? 0 : (float) (Math.abs(a.value(a.start(i) + p)) / largest);
            }
            sum *= Math.signum(a.get(i, i));
            return new Row(columns, sizes, Math.min(1e3, Math.abs(sum) / largest), Math.max(0, -sum) / total);
        }

        double size(int column, int likelyPlace) {
            if (likelyPlace < columns.length && columns[likelyPlace] == column) {
                return sizes[likelyPlace];
            }
            int place = 0;
            while (place < columns.length && columns[place] != column) {
                place++;
            }
            return place < columns.length ? sizes[place] : 0;
        }

        /** Whether one of its couplings is much stronger than the other row's. */
        boolean outweighs(Row other) {
            for (int p = 0; p < columns.length; p++) {
                if (sizes[p] > Math.max(0.25, TOLERATED * other.size(columns[p], p))) {
                    return true;
                }
            }
            return false;
        }
    }

    private final int[] rows;
    private final Row[] sampled;

    Drift(CsrMatrix a) {
        int count = Math.min(SAMPLES, a.rows());
        rows = IntStream.range(0, count)
                .map(k -> Vectors.stratified(k, count, a.rows()))
                .filter(i -> i < a.rows() && a.end(i) - a.start(i) <= LONG_ROW)
                .toArray();
        sampled = new Row[rows.length];
        new Blocks(rows.length, 256).forEach((from, to) -> {
            for (int s = from; s < to; s++) {
                sampled[s] = Row.of(a, rows[s]);
            }
        });
    }

    /** What has changed too much in a matrix of the same size, if anything. */
    Optional<String> since(CsrMatrix a) {
        double unknowns = Global.rows(a);
        Blocks samples = new Blocks(rows.length, 256);
        double[] counts = {0, 0, 0, rows.length};
        for (double[] part : samples.map(block -> changes(a, unknowns, samples.start(block), samples.end(block)))) {
            Vectors.add(1, part, counts, 0, part.length);
        }
        Global.sum(a, counts);
        if (counts[0] > MANY * counts[3]) {
            return Optional.of("the diagonal has lost most of its dominance");
        }
        if (counts[1] > MANY * counts[3]) {
            return Optional.of("the rows sum to something else, as after a change of units");
        }
        return Optional.of("other couplings are now the strong ones").filter(change -> counts[2] > FEW * counts[3]);
    }

    /** How many of these samples have lost their dominance, have lost their balance, and have other strong couplings. */
    private double[] changes(CsrMatrix a, double unknowns, int from, int to) {
        double[] counts = new double[3];
        for (int s = from; s < to; s++) {
            Row old = sampled[s];
            Row now = Row.of(a, rows[s]);
            // A row sum ends the hierarchy at the level where it outweighs the couplings, unless the boundary does.
            counts[0] += old.sum > 1 / unknowns && old.sum > TOLERATED * now.sum ? 1 : 0;
            counts[1] += Math.abs(now.deficit - old.deficit) > UNBALANCED ? 1 : 0;
            counts[2] += old.outweighs(now) || now.outweighs(old) ? 1 : 0;
        }
        return counts;
    }
}

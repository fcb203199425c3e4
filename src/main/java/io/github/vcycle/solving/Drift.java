package io.github.vcycle.solving;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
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

    private final int[] rows;

    /** For each sampled row, see {@link #profile}. */
    private final float[][] profiles;

    /** The matrix must be the user's own, whose stored zeros keep its entries in place. */
    Drift(CsrMatrix a) {
        int count = Math.min(SAMPLES, a.rows());
        rows = IntStream.range(0, count)
                .map(k -> Vectors.stratified(k, count, a.rows()))
                .filter(i -> i < a.rows() && a.end(i) - a.start(i) <= LONG_ROW)
                .toArray();
        profiles = new float[rows.length][];
        new Blocks(rows.length, 256).forEach((from, to) -> {
            for (int s = from; s < to; s++) {
                profiles[s] = profile(a, rows[s]);
            }
        });
    }

    /** The sizes of row i's couplings in the order of their columns, then that of its sum, over the largest coupling. */
    private static float[] profile(CsrMatrix a, int i) {
        long[] order = new long[a.end(i) - a.start(i)];
        double largest = Double.MIN_NORMAL;
        double sum = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            order[k - a.start(i)] = (long) a.column(k) << Integer.SIZE | k;
            largest = Math.max(largest, a.column(k) == i ? 0 : Math.abs(a.value(k)));
            sum += a.value(k);
        }
        Arrays.sort(order);
        float[] profile = new float[order.length + 1];
        for (int p = 0; p < order.length; p++) {
            int k = (int) order[p];
            profile[p] = a.column(k) == i ? 0 : (float) (Math.abs(a.value(k)) / largest);
        }
        profile[order.length] = (float) Math.min(1e3, Math.abs(sum) / largest);
        return profile;
    }

    /** What has changed too much in a matrix of the same pattern, if anything. */
    Optional<String> since(CsrMatrix a) {
        double unknowns = Global.rows(a);
        Blocks samples = new Blocks(rows.length, 256);
        double[] counts = {0, 0, rows.length};
        for (double[] part : samples.map(block -> changes(a, unknowns, samples.start(block), samples.end(block)))) {
            Vectors.add(1, part, counts, 0, 2);
        }
        Global.sum(a, counts);
        if (counts[0] > 0.1 * counts[2]) {
            return Optional.of("the diagonal has lost most of its dominance");
        }
        return Optional.of("other couplings are now the strong ones").filter(change -> counts[1] > FEW * counts[2]);
    }

    /** How many of these samples have lost their dominance, and how many have other strong couplings. */
    private double[] changes(CsrMatrix a, double unknowns, int from, int to) {
        double[] counts = new double[2];
        for (int s = from; s < to; s++) {
            float[] old = profiles[s];
            float[] now = profile(a, rows[s]);
            int last = now.length - 1;
            // A row sum ends the hierarchy at the level where it outweighs the couplings, unless the boundary does.
            counts[0] += old[last] > 1 / unknowns && old[last] > TOLERATED * now[last] ? 1 : 0;
            counts[1] += IntStream.range(0, last).anyMatch(p -> differ(old[p], now[p])) ? 1 : 0;
        }
        return counts;
    }

    private static boolean differ(double old, double now) {
        return Math.max(old, now) > Math.max(0.25, TOLERATED * Math.min(old, now));
    }
}

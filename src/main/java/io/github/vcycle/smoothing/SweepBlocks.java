package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;

/** The blocks of rows that Gauss-Seidel sweeps side by side. They depend on the pattern alone. */
final class SweepBlocks {
    /** Beyond this share of entries between blocks, more threads are paid for with more iterations. */
    private static final double MOST_CROSSING = 0.06;

    private static final int SAMPLES = 1024;

    private SweepBlocks() {}

    static Blocks of(CsrMatrix a) {
        Blocks usual = Blocks.subdomains(a.rows(), a.nonzeros());
        Blocks finer = Blocks.smallSubdomains(a.rows(), a.nonzeros());
        return finer.count() > usual.count() && crossingShare(a, finer) <= MOST_CROSSING ? finer : usual;
    }

    private static double crossingShare(CsrMatrix a, Blocks blocks) {
        double crossing = 0;
        double entries = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            int i = Vectors.stratified(sample, SAMPLES, a.rows() - 1);
            int low = blocks.start(blocks.blockOf(i));
            for (int k = a.start(i); k < a.end(i); k++) {
                crossing += a.column(k) < low || a.column(k) - low >= blocks.size() ? 1 : 0;
            }
            entries += a.end(i) - a.start(i);
        }
        return crossing / entries;
    }
}

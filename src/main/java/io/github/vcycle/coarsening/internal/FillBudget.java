package io.github.vcycle.coarsening.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The most nonzeros that the next coarse matrix should have. Ours. On a mesh it is never reached. On a graph with hubs, where
 * neighbours share few of their own neighbours, smooth interpolation would make coarse matrices ever denser; there the
 * coarsenings fall back to fewer weights. The budget shrinks from level to level, which bounds the operator complexity.
 *
 * @param shrink the ratio of each level's budget to the one before
 */
public record FillBudget(double nonzeros, double shrink) {
    private static final int SAMPLES = 128;

    /** A level that could grow by this factor and still fit is not worth estimating. */
    private static final double WORST_GROWTH = 8;

    /** Any matrix may spend this much: it costs no time worth saving. */
    private static final double FREE = 50_000;

    /** A budget that lets the first coarse matrix have this multiple of the nonzeros of A. */
    public static FillBudget of(CsrMatrix a, double multiple, double shrink) {
        return new FillBudget(multiple * Global.nonzeros(a) + FREE, shrink);
    }

    public FillBudget next() {
        return new FillBudget(shrink * nonzeros, shrink);
    }

    /** The same budget, counted in square blocks of this size. */
    public FillBudget inBlocksOf(int size) {
        return new FillBudget(nonzeros / ((double) size * size), shrink);
    }

    /** Whether Pᵀ·A·P stays within the budget, judged from a sample of its rows. */
    public boolean allows(CsrMatrix a, CsrMatrix p) {
        double coarseRows = Global.columns(p);
        return Math.min(coarseRows * coarseRows, WORST_GROWTH * Global.nonzeros(a)) <= nonzeros
                || Global.sum(a, estimate(a, p)) <= nonzeros
                || (Global.isDistributed(a) && Global.sum(a, sampledProduct(a, p, coarseRows)) <= nonzeros);
    }

    /** Forms a sample of the rows across ranks, for when the estimate, which errs upwards there, is not enough. */
    private static double sampledProduct(CsrMatrix a, CsrMatrix p, double coarseRows) {
        double share = Math.min(1, SAMPLES / coarseRows);
        CsrMatrix sample = RowAssembly.build(p.rows(), Halos.of(p), p.nonzeros(), () -> (i, out) -> {
            for (int k = p.start(i); k < p.end(i); k++) {
                if (Global.noise(p, p.column(k)) < share) {
                    out.append(p.column(k), p.value(k));
                }
            }
        });
        return a.galerkin(sample.transpose(), p).nonzeros() / share;
    }

    /** Entries of A that lead to other ranks are taken to add as much fill as the rest do. */
    private static double estimate(CsrMatrix a, CsrMatrix p) {
        int stride = Integer.highestOneBit(Math.max(1, p.columns() / SAMPLES));
        Blocks blocks = Blocks.of(p.rows(), p.nonzeros());
        long[] pairs = sorted(blocks.map(block -> sampledEntries(p, blocks.start(block), blocks.end(block), stride)));
        Blocks shares = new Blocks(pairs.length, (pairs.length / 16 + 4) & ~3);
        List<Count> counts = shares.map(block -> Count.of(
                a,
                p,
                Arrays.copyOfRange(
                        pairs, nextColumn(pairs, shares.start(block)), nextColumn(pairs, shares.end(block)))));
        double local = (double) counts.stream().mapToLong(Count::local).sum();
        double entries = (double) counts.stream().mapToLong(Count::entries).sum();
        return local == 0 ? 0 : (double) counts.stream().mapToLong(Count::found).sum() * stride * (entries / local);
    }

    private static long[] sorted(List<long[]> parts) {
        LongBuffer all =
                LongBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        Arrays.sort(all.array());
        return all.array();
    }

    /** The first position from this one on at which a column begins. */
    private static int nextColumn(long[] pairs, int position) {
        int k = position;
        while (k > 0 && k < pairs.length && pairs[k] >> 32 == pairs[k - 1] >> 32) {
            k++;
        }
        return k;
    }

    /** The nonzeros that are found in some coarse rows, and the entries of A that were followed or could have been. */
    private record Count(long found, long local, long entries) {
        static Count of(CsrMatrix a, CsrMatrix p, long[] pairs) {
            int[] seenFor = new int[p.columns()];
            long found = 0;
            long entries = 0;
            long local = 0;
            for (long pair : pairs) {
                int i = (int) pair;
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    entries++;
                    if (a.column(k) < p.rows()) {
                        local++;
                        found += newColumns(p, a.column(k), seenFor, (int) (pair >> 32) + 1);
                    }
                }
            }
            return new Count(found, local, entries);
        }

        private static int newColumns(CsrMatrix p, int row, int[] seenFor, int mark) {
            int found = 0;
            for (int q = p.start(row), end = p.end(row); q != end; q++) {
                found += 1 - Branchless.isEqual(seenFor[p.column(q)], mark);
                seenFor[p.column(q)] = mark;
            }
            return found;
        }
    }

    /** The (column, row) pairs of P in one pseudo-random column out of every {@code stride}. */
    private static long[] sampledEntries(CsrMatrix p, int from, int to, int stride) {
        long[] pairs = new long[16];
        int count = 0;
        for (int row = from, k = p.start(from), end = p.start(to); (k = nextSampled(p, k, end, stride)) < end; k++) {
            while (p.end(row) <= k) {
                row++;
            }
            pairs = count < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * count);
            pairs[count++] = ((long) p.column(k) << 32) | row;
        }
        return Arrays.copyOf(pairs, count);
    }

    private static int nextSampled(CsrMatrix p, int from, int to, int stride) {
        int k = from;
        while (k != to && ((((p.column(k) + 1) * 0x9E3779B9) >>> 8) & (stride - 1)) != 0) {
            k++;
        }
        return k;
    }
}

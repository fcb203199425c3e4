package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.NoHalo;
import java.util.Arrays;
import java.util.List;

/**
 * Incomplete LDU of one diagonal block in Crout's order (Li, Saad and Chow 2003):
 * step k computes row k of U and column k of L. The two are
 * kept or dropped in pairs, so the factors of Aᵀ are the transposed factors of A. If a pivot collapses, the block is
 * begun again with its diagonal enlarged (Manteuffel 1980).
 */
final class CroutFactorisation {
    private static final double SMALLEST_PIVOT = 1e-6;
    private static final int MAX_FILL = 100;

    private final CsrMatrix a;
    private final CsrMatrix transpose;
    private final double[] diagonal;
    private final Blocks blocks;
    private final int from;
    private final int size;
    private final double dropTolerance;

    // Row k of U and column k of L share their indices, which are sorted and relative to the block.
    private final RowBuffer upper = new RowBuffer();
    private final RowBuffer lower = new RowBuffer();
    private final int[] start;
    private final double[] pivot;

    // Each earlier step waits in the list of the next index it has, which its cursor points at.
    private final int[] cursor;
    private final int[] firstWaiting;
    private final int[] nextWaiting;

    // The row and column being computed.
    private final double[] u;
    private final double[] l;
    private final int[] touchedAt;
    private final int[] touched;
    private final double[] importance;
    private int count;

    private CroutFactorisation(
            CsrMatrix a, CsrMatrix transpose, double[] diagonal, Blocks blocks, int block, double dropTolerance) {
        this.a = a;
        this.transpose = transpose;
        this.diagonal = diagonal;
        this.blocks = blocks;
        this.dropTolerance = dropTolerance;
        from = blocks.start(block);
        size = blocks.end(block) - from;
        start = new int[size + 1];
        pivot = new double[size];
        cursor = new int[size];
        firstWaiting = new int[size];
        nextWaiting = new int[size];
        u = new double[size];
        l = new double[size];
        touchedAt = new int[size];
        touched = new int[size];
        importance = new double[size];
    }

    /** The matrix L + D + U, for all blocks. */
    static CsrMatrix of(CsrMatrix a, CsrMatrix transpose, Blocks blocks, double dropTolerance) {
        double[] diagonal = a.diagonal();
        List<CroutFactorisation> parts = blocks.map(block -> {
            CroutFactorisation part = new CroutFactorisation(a, transpose, diagonal, blocks, block, dropTolerance);
            double shift = 0;
            while (!part.factorise(shift)) {
                shift = Math.max(1e-4, 3 * shift);
            }
            return part;
        });
        Halo local = new NoHalo(a.rows());
        CsrMatrix strictlyLower = RowAssembly.build(a.rows(), local, a.nonzeros(), () -> (i, out) -> {
                    CroutFactorisation part = parts.get(blocks.blockOf(i));
                    part.append(part.lower, i, out);
                })
                .transpose();
        return RowAssembly.build(a.rows(), local, a.nonzeros(), () -> (i, out) -> {
            out.appendRow(strictlyLower, i);
            CroutFactorisation part = parts.get(blocks.blockOf(i));
            out.append(i, part.pivot[i - part.from]);
            part.append(part.upper, i, out);
        });
    }

    private void append(RowBuffer factor, int i, RowBuffer out) {
        for (int p = start[i - from]; p < start[i - from + 1]; p++) {
            out.append(from + factor.column(p), factor.value(p));
        }
    }

    private boolean factorise(double shift) {
        upper.resize(0);
        lower.resize(0);
        Arrays.fill(firstWaiting, -1);
        Arrays.fill(touchedAt, -1);
        for (int k = 0; k < size; k++) {
            count = 0;
            load(a, k, u);
            load(transpose, k, l);
            int original = count;
            double d = diagonal[from + k];
            pivot[k] = (1 + shift) * d - eliminate(k);
            if (d != 0 && !(pivot[k] / d > SMALLEST_PIVOT)) {
                // A singular block ends on a zero pivot that no later step uses; past a huge shift, give up on this
                // one.
                if (count > 0 && shift < 1e6) {
                    return false;
                }
                pivot[k] = d;
            }
            store(k, original);
        }
        return true;
    }

    private void load(CsrMatrix m, int k, double[] into) {
        int i = from + k;
        int end = blocks.end(blocks.blockOf(i));
        for (int p = m.start(i); p < m.end(i); p++) {
            if (m.column(p) > i && m.column(p) < end) {
                touch(k, m.column(p) - from);
                into[m.column(p) - from] = m.value(p);
            }
        }
    }

    private void touch(int k, int j) {
        if (touchedAt[j] != k) {
            touchedAt[j] = k;
            touched[count++] = j;
            u[j] = 0;
            l[j] = 0;
        }
    }

    /** Subtracts the earlier steps that reach index k, and returns what they take from the pivot. */
    private double eliminate(int k) {
        double taken = 0;
        for (int i = firstWaiting[k], following; i >= 0; i = following) {
            following = nextWaiting[i];
            int at = cursor[i]++;
            double lki = lower.value(at) / pivot[i];
            double uik = upper.value(at) / pivot[i];
            taken += lki * upper.value(at);
            // A dense row would reach every later step with all its entries, at quadratic cost.
            int end = start[i + 1] - start[i] > 16 * MAX_FILL ? at : start[i + 1];
            for (int p = at + 1; p < end; p++) {
                int j = upper.column(p);
                if (dropTolerance < 1 || touchedAt[j] == k) {
                    touch(k, j);
                    u[j] -= lki * upper.value(p);
                    l[j] -= uik * lower.value(p);
                }
            }
            enlist(i);
        }
        return taken;
    }

    private void store(int k, int original) {
        int kept = pivot[k] == 0 ? 0 : original + selectFill(k, original);
        Arrays.sort(touched, 0, kept);
        for (int p = 0; p < kept; p++) {
            upper.append(touched[p], u[touched[p]]);
            lower.append(touched[p], l[touched[p]]);
        }
        start[k + 1] = upper.size();
        cursor[k] = start[k];
        enlist(k);
    }

    /** Moves the fill worth keeping to just after the original entries, and returns how much there is. */
    private int selectFill(int k, int original) {
        int kept = count;
        for (int p = original; p < count; p++) {
            int j = touched[p];
            double scale = Math.sqrt(Math.abs(pivot[k])) * Math.sqrt(Math.abs(diagonal[from + j]));
            importance[j] = Math.max(Math.abs(u[j]), Math.abs(l[j])) / scale;
        }
        for (double least = dropTolerance; kept > original; least = Math.max(1e-12, 1.5 * least)) {
            int candidates = kept;
            kept = original;
            for (int p = original; p < candidates; p++) {
                if (importance[touched[p]] > least) {
                    touched[kept++] = touched[p];
                }
            }
            if (kept - original <= MAX_FILL) {
                break;
            }
        }
        return kept - original;
    }

    private void enlist(int i) {
        if (cursor[i] < start[i + 1]) {
            int j = upper.column(cursor[i]);
            nextWaiting[i] = firstWaiting[j];
            firstWaiting[j] = i;
        }
    }
}

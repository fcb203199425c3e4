package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halos;

/**
 * The symbolic phase of R·A·P in one process, for a fixed R and P and a fixed pattern of A. Entries that cancel stay
 * stored, so every product has the same pattern. {@link Products#galerkin} is the plain reference.
 */
public final class GalerkinPattern {
    private static final double[] NO_VALUES = {};

    private final CsrMatrix r;
    private final CsrMatrix p;

    private final CsrMatrix raPattern;
    private final CsrMatrix rapPattern;

    public GalerkinPattern(CsrMatrix r, CsrMatrix a, CsrMatrix p) {
        this.r = r;
        this.p = p;

        raPattern = product(r, a);
        rapPattern = product(raPattern, p);
    }

    private static CsrMatrix product(CsrMatrix left, CsrMatrix right) {
        return RowAssembly.build(left.rows(), Halos.of(right), 4L * right.nonzeros(), () -> {
                    boolean[] seen = new boolean[right.columns()];
                    return (i, out) -> {
                        int first = out.size;
                        for (int q = left.start(i); q < left.end(i); q++) {
                            addColumns(right, left.column(q), seen, out);
                        }
                        for (int k = first; k < out.size; k++) {
                            seen[out.column[k]] = false;
                        }
                    };
                })
                .withValues(NO_VALUES);
    }

    private static void addColumns(CsrMatrix m, int i, boolean[] seen, RowBuffer out) {
        out.reserve(m.end(i) - m.start(i));
        int size = out.size;
        for (int k = m.start(i), end = m.end(i); k != end; k++) {
            int j = m.column(k);
            out.column[size] = j;
            size += seen[j] ? 0 : 1;
            seen[j] = true;
        }
        out.size = size;
    }

    public CsrMatrix restriction() {
        return r;
    }

    /** R·A·P, for a matrix with the pattern of the first. */
    public CsrMatrix galerkin(CsrMatrix a) {
        double[] values = new double[rapPattern.nonzeros()];
        Blocks blocks = Blocks.of(r.rows(), 4L * a.nonzeros());
        Parallel.runWithScratch(blocks.count(), () -> {
            double[] ra = new double[a.columns()];
            double[] rap = new double[p.columns()];
            return block -> {
                for (int i = blocks.start(block); i < blocks.end(block); i++) {
                    row(a, i, ra, rap, values);
                }
            };
        });
        return rapPattern.withValues(values);
    }

    /** Leaves the two dense rows zero, as it found them. */
    private void row(CsrMatrix a, int i, double[] ra, double[] rap, double[] values) {
        for (int q = r.start(i), end = r.end(i); q != end; q++) {
            addRow(r.value(q), a, r.column(q), ra);
        }
        for (int q = raPattern.start(i), end = raPattern.end(i); q != end; q++) {
            int j = raPattern.column(q);
            addRow(ra[j], p, j, rap);
            ra[j] = 0;
        }
        for (int q = rapPattern.start(i), end = rapPattern.end(i); q != end; q++) {
            values[q] = rap[rapPattern.column(q)];
            rap[rapPattern.column(q)] = 0;
        }
    }

    private static void addRow(double factor, CsrMatrix m, int i, double[] sum) {
        for (int k = m.start(i), end = m.end(i); k != end; k++) {
            sum[m.column(k)] += factor * m.value(k);
        }
    }
}

package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import org.jspecify.annotations.Nullable;

/**
 * A matrix laid out for many products. Across ranks it has a local block and a ghost block, and the ghosts' values
 * travel while the local block is multiplied. {@link CsrMatrix#apply} is the plain reference.
 */
public final class PackedMatrix implements Product {
    private final Halo halo;
    private final SlicedMatrix local;
    private final @Nullable SlicedMatrix ghost;

    public PackedMatrix(CsrMatrix a, Precision precision) {
        halo = Halos.of(a);
        boolean hasGhosts = halo.size() > halo.owned();
        local = new SlicedMatrix(hasGhosts ? columns(a, 0, halo.owned()) : a, precision);
        ghost = hasGhosts ? new SlicedMatrix(columns(a, halo.owned(), halo.size()), precision) : null;
    }

    /** The entries in columns first ≤ j < last, which are then counted from the first. */
    private static CsrMatrix columns(CsrMatrix a, int first, int last) {
        return RowAssembly.build(a.rows(), new NoHalo(last - first), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                if (a.column(k) >= first && a.column(k) < last) {
                    out.append(a.column(k) - first, a.value(k));
                }
            }
        });
    }

    /** The precision asked for, unless entries on the scale of this diagonal would leave the range of float. */
    public static Precision safe(Precision wanted, double[] diagonal) {
        double outside = Blocks.of(diagonal.length).sum((from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                double size = Math.abs(diagonal[i]);
                count += !(size <= 1e25) || (size < 1e-25 && size > 0) ? 1 : 0;
            }
            return count;
        });
        return outside == 0 ? wanted : Precision.DOUBLE;
    }

    @Override
    public void apply(double[] x, double[] y) {
        halo.send(x);
        local.apply(x, y);
        addGhosts(1, y);
    }

    @Override
    public void add(double alpha, double[] x, double[] y) {
        halo.send(x);
        local.add(alpha, x, y);
        addGhosts(alpha, y);
    }

    private void addGhosts(double alpha, double[] y) {
        double[] ghostValues = halo.receive();
        if (ghost != null) {
            ghost.add(alpha, ghostValues, y);
        }
    }

    @Override
    public Product interleaved() {
        return new InterleavedMatrix(local.unpacked(halo));
    }

    @Override
    public long bytes() {
        return local.bytes() + (ghost == null ? 0 : ghost.bytes());
    }
}

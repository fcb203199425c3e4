package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import org.jspecify.annotations.Nullable;

/**
 * A matrix laid out for many products. Across ranks it has a local block and a ghost block, and the ghosts' values
 * travel while the local block is multiplied. {@link CsrMatrix#apply} is the plain reference.
 */
public final class PackedMatrix implements LinearOperator {
    private final Halo halo;
    private final SlicedMatrix local;
    private final @Nullable SlicedMatrix ghost;

    public PackedMatrix(CsrMatrix a, Precision precision) {
        halo = a.halo();
        boolean hasGhosts = halo.size() > halo.owned();
        local = new SlicedMatrix(a, 0, halo.owned(), precision);
        ghost = hasGhosts ? new SlicedMatrix(a, halo.owned(), halo.size(), precision) : null;
    }

    /** The precision asked for, unless entries on the scale of this diagonal would leave the range of float. */
    public static Precision safe(Precision wanted, double[] diagonal) {
        int outside = Blocks.of(diagonal.length).first(i -> {
            double size = Math.abs(diagonal[i]);
            return size > 1e25 || (size < 1e-25 && size > 0);
        });
        return outside < 0 ? wanted : Precision.DOUBLE;
    }

    @Override
    public void apply(double[] x, double[] y) {
        multiply(null, 1, x, y);
    }

    /** Sets y = base + α·A·x. The base may be y itself, or null for zero. */
    public void multiply(double @Nullable [] base, double alpha, double[] x, double[] y) {
        halo.send(x);
        local.multiply(base, alpha, x, y);
        double[] ghostValues = halo.receive();
        if (ghost != null) {
            ghost.multiply(y, alpha, ghostValues, y);
        }
    }

    public long bytes() {
        return local.bytes() + (ghost == null ? 0 : ghost.bytes());
    }
}

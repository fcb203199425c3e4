package io.github.vcycle.coarsening;

import io.github.vcycle.coarsening.internal.StrengthBounds;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import io.github.vcycle.sparse.internal.Require;

/**
 * Which points depend strongly on which (Ruge and Stüben 1987). With a positive diagonal, i depends strongly on j if
 * −aᵢⱼ ≥ θ·maxₖ(−aᵢₖ) and aᵢⱼ is negative; a negative diagonal reverses the signs. A row whose diagonal is at least
 * five times the rest depends on nothing, since the smoother alone solves it.
 */
public final class StrengthGraph {

    private final CsrMatrix matrix;
    private final CsrMatrix filtered;
    private final double theta;

    private StrengthGraph(CsrMatrix matrix, CsrMatrix filtered, double theta) {
        this.theta = theta;
        this.matrix = matrix;
        this.filtered = filtered;
    }

    /** {@return the strength graph of a square matrix for the threshold θ, from 0 to 1} */
    public static StrengthGraph of(CsrMatrix a, double theta) {
        return of(a, theta, Strength.SIZE);
    }

    /** {@return the same by another measure} */
    public static StrengthGraph of(CsrMatrix a, double theta, Strength measure) {
        Require.fraction("the strength threshold", theta);
        CsrMatrix filtered =
                switch (measure) {
                    case SIZE -> bySize(a, theta);
                    case NET ->
                        RowAssembly.build(
                                a.rows(),
                                Halos.of(a),
                                2L * a.nonzeros(),
                                () -> (i, out) -> filter(a, i, StrengthBounds.net(a, i, theta), out));
                    case EVOLUTION -> Evolution.filtered(a, theta);
                };
        return new StrengthGraph(a, filtered, theta);
    }

    private static CsrMatrix bySize(CsrMatrix a, double theta) {
        return Blocks.of(a.rows(), a.nonzeros()).first(i -> !allStrong(a, i, theta)) < 0
                ? a
                : RowAssembly.build(
                        a.rows(),
                        Halos.of(a),
                        a.nonzeros(),
                        () -> (i, out) -> filter(a, i, StrengthBounds.bySize(a, i, theta), out));
    }

    /** {@return the matrix that the graph was made from} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return the threshold θ} */
    public double theta() {
        return theta;
    }

    /** {@return the graph as a matrix: the strong entries, and a diagonal to which the weak ones have been added} */
    public CsrMatrix filtered() {
        return filtered;
    }

    /** {@return whether i depends strongly on j} */
    public boolean isStrong(int i, int j) {
        return i != j && filtered.get(i, j) != 0;
    }

    /** {@return whether i depends strongly on no point} */
    public boolean isIsolated(int i) {
        return filtered.end(i) - filtered.start(i) <= 1;
    }

    private static boolean allStrong(CsrMatrix a, int i, double theta) {
        double bound = StrengthBounds.bySize(a, i, theta);
        double sign = Math.signum(bound);
        int weak = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            weak += sign * a.value(k) >= sign * bound ? 0 : 1;
        }
        // The diagonal, having the other sign, is the one entry that may fail.
        return weak <= 1 && (Double.isFinite(bound) || a.end(i) - a.start(i) <= 1);
    }

    private static void filter(CsrMatrix a, int i, double bound, RowBuffer out) {
        double sign = Math.signum(bound);
        double lumped = 0;
        int size = out.size();
        out.reserve(a.end(i) - a.start(i) + 1);
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            int weak = Branchless.isLess(sign * a.value(k), sign * bound);
            out.set(size, a.column(k), a.value(k));
            size += 1 - weak;
            lumped += weak * a.value(k);
        }
        out.set(size, i, lumped);
        out.resize(size + 1);
    }
}

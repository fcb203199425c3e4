package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.packed.StoredSplit;
import io.github.vcycle.sparse.packed.Triangles;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gauss-Seidel, and with ω ≠ 1 successive over-relaxation (Young 1954): a forward sweep is x ← x + (D/ω + L)⁻¹·(b − A·x), and a
 * backward one has U for L.
 *
 * <p>A large matrix is cut into blocks of rows, which are swept side by side and see each other's old values. Where
 * a row leans heavily on other blocks its diagonal is enlarged (Baker, Falgout, Kolev and Yang 2011), so that the sweep still converges
 * for every positive definite matrix. The blocks depend on the matrix alone.
 */
public final class GaussSeidel implements Smoother {

    private static final double STABLE = 0.8;

    private final Sweep before;
    private final Sweep after;
    private final double omega;
    private final boolean stabilised;

    private GaussSeidel(Sweep before, Sweep after, double omega, boolean stabilised) {
        this.stabilised = stabilised;
        this.before = before;
        this.after = after;
        this.omega = omega;
    }

    /** {@return a forward sweep before the coarse correction and a backward one after it} The cycle is symmetric. */
    public static GaussSeidel defaults() {
        return new GaussSeidel(Sweep.FORWARD, Sweep.BACKWARD, 1, false);
    }

    /** {@return forward sweeps only} */
    public static GaussSeidel forward() {
        return new GaussSeidel(Sweep.FORWARD, Sweep.FORWARD, 1, false);
    }

    /** {@return backward sweeps only} */
    public static GaussSeidel backward() {
        return new GaussSeidel(Sweep.BACKWARD, Sweep.BACKWARD, 1, false);
    }

    /** {@return sweeps that each go forward and then backward} With ω ≠ 1 this is SSOR. */
    public static GaussSeidel symmetric() {
        return new GaussSeidel(Sweep.SYMMETRIC, Sweep.SYMMETRIC, 1, false);
    }

    /** {@return the same sweeps with this relaxation factor, between 0 and 2} */
    public GaussSeidel omega(double omega) {
        return new GaussSeidel(before, after, Require.inside("omega", omega, 0, 2), stabilised);
    }

    /**
     * {@return the same sweeps with every pivot at least 0.8·Σⱼ≠ᵢ|aᵢⱼ|} Ours. Convection that is not upwinded, as on any
     * coarse level, outweighs the diagonal, and a plain sweep then grows along the flow. A dominant row is left as it is.
     */
    public GaussSeidel stabilised() {
        return new GaussSeidel(before, after, omega, true);
    }

    @Override
    public Relaxation prepare(CsrMatrix a, Precision precision) {
        return relaxation(a, split(a, precision));
    }

    /**
     * Not part of the API: these sweeps for many matrices of one pattern, whose layout is found only once.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag")
    public Smoother forOnePattern() {
        StoredSplit stored = new StoredSplit();
        return (a, precision) -> relaxation(a, stored.of(a, blocks(a), precision));
    }

    private Relaxation relaxation(CsrMatrix a, Triangles parts) {
        return new TriangularRelaxation(parts, parts.diagonal(), pivots(a, parts), before, after);
    }

    @Override
    public Relaxation prepareTranspose(CsrMatrix a, Precision precision) {
        Triangles parts = split(a, precision);
        Triangles transposed = Triangles.of(a.transpose(), blocks(a), precision);
        return new TriangularRelaxation(
                transposed, parts.diagonal(), pivots(a, parts), after.adjoint(), before.adjoint());
    }

    private Triangles split(CsrMatrix a, Precision precision) {
        return Triangles.of(a, blocks(a), precision);
    }

    /** Over-relaxation gains nothing unless the sweep is sequential throughout, so it gets a single block. */
    private Blocks blocks(CsrMatrix a) {
        return omega > 1 ? Blocks.single(a.rows()) : SweepBlocks.of(a);
    }

    /** The diagonal D̃ of the sweep: the array of D itself, where the two are equal. */
    private double[] pivots(CsrMatrix a, Triangles parts) {
        CsrMatrix e = parts.external();
        double[] d = Ghosts.values(e, parts.diagonal());
        Blocks rows = Blocks.of(e.rows(), (long) e.rows() + e.nonzeros());
        if (omega == 1 && !stabilised && rows.sum((from, to) -> unsafeRows(e, d, from, to)) == 0) {
            return parts.diagonal();
        }
        double[] pivot = new double[e.rows()];
        rows.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double size = Math.abs(d[i] / omega);
                size = e.start(i) < e.end(i) ? Math.max(size, safePivot(e, d, i)) : size;
                pivot[i] = stabilised ? stablePivot(a, i, Math.copySign(size, d[i])) : Math.copySign(size, d[i]);
            }
        });
        return pivot;
    }

    private static int unsafeRows(CsrMatrix e, double[] d, int from, int to) {
        int count = 0;
        for (int i = from, last = e.start(to); e.start(i) < last; i++) {
            count += e.start(i) < e.end(i) && safePivot(e, d, i) > Math.abs(d[i]) ? 1 : 0;
        }
        return count;
    }

    /** The sweep converges if 2D̃ − D − E is positive definite: 2d̃ᵢ > dᵢ + Σ|eᵢⱼ| will do. */
    private static double safePivot(CsrMatrix e, double[] d, int i) {
        return d[i] == 0 ? 0 : 0.5 * Math.abs(d[i]) + 0.8 * outside(e, d, i);
    }

    static double stablePivot(CsrMatrix a, int i, double pivot) {
        double couplings = 0;
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            couplings += a.column(k) == i ? 0 : Math.abs(a.value(k));
        }
        return Math.copySign(Math.max(Math.abs(pivot), STABLE * couplings), pivot);
    }

    private static double outside(CsrMatrix e, double[] d, int i) {
        double own = Math.abs(d[i]);
        double sum = 0;
        for (int k = e.start(i), end = e.end(i); k < end; k++) {
            double size = Math.abs(e.value(k));
            double other = Math.abs(d[e.column(k)]);
            // Between rows of very different scale, each takes its share of the entry.
            sum += (size <= own && size <= other) || other == 0 ? size : size * Math.sqrt(own / other);
        }
        return sum;
    }

    @Override
    public boolean keepsSymmetry() {
        return after == before.adjoint();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaussSeidel that
                && before == that.before
                && after == that.after
                && omega == that.omega
                && stabilised == that.stabilised;
    }

    @Override
    public int hashCode() {
        return Objects.hash(before, after, omega, stabilised);
    }

    @Override
    public String toString() {
        String direction = before == after ? before.name().toLowerCase(Locale.ROOT) + " " : "";
        return (stabilised ? "stabilised " : "")
                + direction
                + (omega == 1 ? "gauss-seidel" : "sor (omega " + omega + ")");
    }
}

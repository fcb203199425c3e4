package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.PackedMatrix;
import io.github.vcycle.sparse.packed.Product;
import io.github.vcycle.sparse.packed.Substitution;
import io.github.vcycle.sparse.packed.Triangles;

/**
 * Gauss-Seidel sweeps on A = D̃ + L + U + E, where E also holds D − D̃. A forward sweep from zero reads only L and
 * leaves the residual −(U + E)·x, so a V-cycle passes over the matrix twice instead of three times, as in
 * Eisenstat (1981).
 */
final class TriangularRelaxation implements Relaxation, Interleaved.Twin<Relaxation> {
    private final double[] inversePivot;
    private final Substitution lower;
    private final Substitution upper;
    private final Product rest;
    private final Sweep before;
    private final Sweep after;

    /** Takes the pivots D̃ over, which may be the array of the diagonal, and moves each so that its distance from D is stored exactly. */
    TriangularRelaxation(Triangles parts, double[] diagonal, double[] pivot, Sweep before, Sweep after) {
        this.lower = parts.lower();
        this.upper = parts.upper();
        this.rest = new PackedMatrix(rest(parts, diagonal, pivot), parts.precision());
        this.inversePivot = Spectrum.reciprocals(pivot, pivot);
        this.before = before;
        this.after = after;
    }

    private TriangularRelaxation(TriangularRelaxation single) {
        lower = single.lower.interleaved();
        upper = single.upper.interleaved();
        rest = single.rest.interleaved();
        inversePivot = single.inversePivot;
        before = single.before;
        after = single.after;
    }

    @Override
    public Relaxation interleaved() {
        return new TriangularRelaxation(this);
    }

    private static CsrMatrix rest(Triangles parts, double[] diagonal, double[] pivot) {
        CsrMatrix e = parts.external();

        if (diagonal == pivot) {
            return e;
        }
        if (parts.precision() == Precision.MIXED) {
            Blocks.of(pivot.length).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    pivot[i] = diagonal[i] - (float) (diagonal[i] - pivot[i]);
                }
            });
        }
        return RowAssembly.build(e.rows(), Halos.of(e), (long) e.rows() + e.nonzeros(), () -> (i, out) -> {
            out.appendRow(e, i);
            if (pivot[i] != diagonal[i]) {
                out.append(i, diagonal[i] - pivot[i]);
            }
        });
    }

    @Override
    public void before(double[] b, double[] x, double[] work) {
        sweep(before, b, x, work);
    }

    @Override
    public void after(double[] b, double[] x, double[] work) {
        sweep(after, b, x, work);
    }

    private void sweep(Sweep sweep, double[] b, double[] x, double[] work) {
        if (sweep != Sweep.BACKWARD) {
            sweep(lower, upper, b, x, work);
        }
        if (sweep != Sweep.FORWARD) {
            sweep(upper, lower, b, x, work);
        }
    }

    private void sweep(Substitution withNewValues, Substitution withOldValues, double[] b, double[] x, double[] work) {
        withOldValues.subtract(b, x, work);
        rest.add(-1, x, work);
        withNewValues.solve(inversePivot, work, x);
    }

    @Override
    public void beforeFromZero(double[] b, double[] x, double[] work) {
        (before == Sweep.BACKWARD ? upper : lower).solve(inversePivot, b, x);
        if (before == Sweep.SYMMETRIC) {
            sweep(upper, lower, b, x, work);
        }
    }

    @Override
    public void firstResidual(double[] b, double[] x, double[] r) {
        if (before == Sweep.SYMMETRIC) {
            // The backward sweep left (D̃ + U)·x in r.
            Vectors.combine(b, -1, r, r);
            lower.subtract(r, x, r);
        } else {
            (before == Sweep.FORWARD ? upper : lower).subtract(null, x, r);
        }
        rest.add(-1, x, r);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        int shift = x.length > inversePivot.length ? Integer.numberOfTrailingZeros(Interleaved.WIDTH) : 0;
        Blocks.of(x.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double inverse = inversePivot[i >> shift];
                r[i] = inverse == 0 ? b[i] : b[i] - x[i] / inverse;
            }
        });
        lower.subtract(r, x, r);
        upper.subtract(r, x, r);
        rest.add(-1, x, r);
    }

    @Override
    public long bytes() {
        return 8L * inversePivot.length + lower.bytes() + upper.bytes() + rest.bytes();
    }
}

package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PackedMatrix;
import io.github.vcycle.sparse.packed.Triangle;
import io.github.vcycle.sparse.packed.Triangles;

/**
 * Incomplete factorisation (Meijerink and van der Vorst 1977):
 * x ← x + ω·M⁻¹·(b − A·x) with M = (D + L)·D⁻¹·(D + U) ≈ A, for matrices on which
 * Gauss-Seidel is weak or diverges. M is symmetric if A is. A large matrix is factorised in diagonal blocks, side by
 * side. The damping ω is below 1 only where the plain iteration would diverge.
 */
public final class IncompleteLu implements Smoother {
    /** Factorising across a border is worth more than sweeping across it, so blocks are this many times larger. */
    private static final int LARGER_BLOCKS = 8;

    private static final double LARGEST_STEP = 1.6;

    private final double dropTolerance;

    private IncompleteLu(double dropTolerance) {
        this.dropTolerance = dropTolerance;
    }

    /** {@return ILU(0), whose factors keep the pattern of A + Aᵀ} */
    public static IncompleteLu defaults() {
        return new IncompleteLu(1);
    }

    /**
     * {@return a factorisation that also keeps fill larger than τ·√|dᵢ·aⱼⱼ|} The fill in a row is limited, so that
     * the cost stays linear.
     *
     * @param tau from 0 to 1, which keeps none
     */
    public IncompleteLu dropTolerance(double tau) {
        return new IncompleteLu(Require.fraction("the drop tolerance", tau));
    }

    @Override
    public Relaxation prepare(CsrMatrix a, Precision precision) {
        IncompleteFactors factors = factorise(a, a.transpose(), precision);
        return new Sweeps(a, a, factors, damping(a, factors), precision);
    }

    @Override
    public Relaxation prepareTranspose(CsrMatrix a, Precision precision) {
        CsrMatrix transpose = a.transpose();
        IncompleteFactors forward = factorise(a, transpose, precision);
        IncompleteFactors backward = factorise(transpose, a, precision);
        // The pivots of the two differ by what each took up of the rounding.
        IncompleteFactors adjoint =
                new IncompleteFactors(backward.lower(), backward.upper(), forward.pivot(), forward.inverse());
        return new Sweeps(a, transpose, adjoint, damping(a, forward), precision);
    }

    private IncompleteFactors factorise(CsrMatrix a, CsrMatrix transpose, Precision precision) {
        Blocks blocks = Blocks.subdomains(a.rows(), a.nonzeros() / LARGER_BLOCKS);
        Triangles parts = Triangles.of(CroutFactorisation.of(a, transpose, blocks, dropTolerance), blocks, precision);
        return new IncompleteFactors(
                parts.lower(), parts.upper(), parts.diagonal(), Spectrum.reciprocals(parts.diagonal()));
    }

    private static double damping(CsrMatrix a, IncompleteFactors factors) {
        double rho = Spectrum.radius(a, factors, Spectrum.reciprocals(a.diagonal()), Spectrum.steps(a));
        return rho > LARGEST_STEP && Double.isFinite(rho) ? LARGEST_STEP / rho : 1;
    }

    @Override
    public String toString() {
        return dropTolerance == 1 ? "ilu" : "ilu (drop tolerance " + dropTolerance + ")";
    }

    /** M⁻¹, which may be applied in place. */
    private record IncompleteFactors(Triangle lower, Triangle upper, double[] pivot, double[] inverse)
            implements LinearOperator {
        @Override
        public void apply(double[] r, double[] z) {
            lower.solve(inverse, r, z);
            Vectors.multiply(pivot, z, z);
            upper.solve(inverse, z, z);
        }
    }

    private record Sweeps(PackedResidual a, IncompleteFactors factors, double omega) implements Relaxation {
        Sweeps(CsrMatrix a, CsrMatrix relaxed, IncompleteFactors factors, double omega, Precision precision) {
            this(PackedResidual.of(a, relaxed, PackedMatrix.safe(precision, factors.pivot())), factors, omega);
        }

        @Override
        public void before(double[] b, double[] x, double[] work) {
            residual(b, x, work);
            factors.apply(work, work);
            Vectors.add(omega, work, x);
        }

        @Override
        public void beforeFromZero(double[] b, double[] x, double[] work) {
            factors.apply(b, x);
            Vectors.scale(omega, x, x);
        }

        @Override
        public void residual(double[] b, double[] x, double[] r) {
            a.compute(b, x, r);
        }

        @Override
        public long bytes() {
            return a.bytes() + factors.lower().bytes() + factors.upper().bytes() + 16L * factors.pivot().length;
        }
    }
}

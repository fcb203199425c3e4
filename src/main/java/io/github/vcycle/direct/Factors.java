package io.github.vcycle.direct;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The factors L·D·U of a scaled and permuted matrix A, as the operator A⁻¹. They are immutable, and several threads may
 * solve with them at once.
 *
 * <p>If A is singular, its zero pivots stay zero in D⁻¹. The operator is then a generalised inverse G with A·G·A = A,
 * symmetric or semidefinite if A is. It solves every consistent system, though not with the least norm.
 */
public final class Factors implements LinearOperator {
    /** Fewer right-hand sides than this are faster one at a time. */
    private static final int MIN_BATCH = 8;

    /** The most that go through the factors together, and the least to which a want of memory can cut that. */
    private static final int MAX_BATCH = 64;

    private static final int LEAN_BATCH = 16;

    /** The rows or the columns: their order of elimination, and their factors in the matrix's own numbering. */
    private record Axis(int[] position, double[] scale) {}

    private record Pivot(Supernode supernode, int index) {}

    private final Axis rows;
    private final Axis columns;
    private final TriangularSolves triangles;
    private final Pool<TriangularSolves.Single> solves;
    private final List<Pivot> zeroPivots = new ArrayList<>();
    private final Supernode[] supernodes;
    private final Stability stability;
    private final boolean symmetric;
    private final int negativePivots;
    private final long bytes;

    Factors(
            AssemblyTree tree,
            Supernode[] supernodes,
            Stability stability,
            boolean symmetric,
            Numbering rows,
            Numbering columns,
            Scaling scaling) {
        this.rows = new Axis(rows.position(), scaling.row());
        this.columns = new Axis(columns.position(), scaling.column());
        triangles = new TriangularSolves(tree, supernodes);
        solves = new Pool<>(() -> triangles.new Single());
        this.supernodes = supernodes;
        this.stability = stability;
        this.symmetric = symmetric;
        int sides = symmetric ? 1 : 2;
        long size = new Footprint(tree, sides).vectors();
        int negative = 0;
        for (Supernode supernode : supernodes) {
            size += Footprint.supernode(sides, supernode.pivots(), supernode.size());
            for (int p = 0; p < supernode.pivots(); p++) {
                negative += supernode.sign(p) < 0 ? 1 : 0;
                if (supernode.isZero(p)) {
                    zeroPivots.add(new Pivot(supernode, p));
                }
            }
        }
        bytes = size;
        negativePivots = negative;
    }

    /** Solves A·x = b. */
    @Override
    public void apply(double[] b, double[] x) {
        solve(false, b, x);
    }

    /** The operator that solves Aᵀ·x = b. */
    public LinearOperator transpose() {
        return (b, x) -> solve(true, b, x);
    }

    /**
     * Solves A·x[k] = b[k] for each k, with the bits that {@link #apply} gives if they are finite. Up to 64 go through
     * the factors together, in a workspace no larger than the factors or than 16 vectors.
     */
    public void applyAll(double[][] b, double[][] x) {
        solveAll(false, b, x);
    }

    /** The same for Aᵀ. */
    public void applyAllTransposed(double[][] b, double[][] x) {
        solveAll(true, b, x);
    }

    /** The memory that the factors hold, with the vectors of one solve. */
    public long bytes() {
        return bytes;
    }

    /** How many pivots were enlarged; each changes the matrix by rank one, which a Krylov method must make up for. */
    public int perturbedPivots() {
        return stability.perturbed();
    }

    /** Whether the matrix is symmetric and all its nonzero pivots have one sign. */
    public boolean definite() {
        int nonzero = rows.position.length - nullity();
        return symmetric && !Double.isNaN(stability.growth()) && (negativePivots == 0 || negativePivots == nonzero);
    }

    /**
     * The signs of the eigenvalues, which are those of D by Sylvester's law, if the matrix was factorised as symmetric.
     * Unless {@link #rankIsClear}, eigenvalues near zero may be counted on the wrong side.
     */
    public Optional<Inertia> inertia() {
        int positive = rows.position.length - negativePivots - nullity();
        return symmetric ? Optional.of(new Inertia(positive, negativePivots, nullity())) : Optional.empty();
    }

    /** The natural logarithm of |det A|, which is −∞ if a pivot is zero. */
    public double logAbsDeterminant() {
        if (nullity() > 0) {
            return Double.NEGATIVE_INFINITY;
        }
        long exponents = 0;
        for (int i = 0; i < rows.scale.length; i++) {
            exponents += Math.getExponent(rows.scale[i]) + Math.getExponent(columns.scale[i]);
        }
        double sum = 0;
        for (Supernode supernode : supernodes) {
            sum += supernode.logAbsDeterminant();
        }
        return sum - (double) exponents * StrictMath.log(2);
    }

    /** The sign of det A: 1, −1, or 0 if a pivot is zero. */
    public int determinantSign() {
        int[] columnOfRow = new int[rows.position.length];
        for (Supernode supernode : supernodes) {
            for (int p = 0; p < supernode.pivots(); p++) {
                columnOfRow[supernode.rowLabel(p, false)] = supernode.rowLabel(p, true);
            }
        }
        int exchanges = Numbering.sign(rows.position) * Numbering.sign(columnOfRow) * Numbering.sign(columns.position);
        return nullity() > 0 ? 0 : negativePivots % 2 == 0 ? exchanges : -exchanges;
    }

    /**
     * Whether a gap parts the pivots that were kept from rounding error and from those taken for zero. If not, the
     * scaled matrix is singular or nearly so in more directions than were found, or perhaps in fewer, and
     * {@link #nullity} and the null vectors are only a guess.
     */
    public boolean rankIsClear() {
        return stability.rankIsClear();
    }

    /**
     * A generous estimate of max |x − x*| / max |x| for an x that these factors gave, from figures that the elimination
     * gathered and with no substitution. It is often a thousand times too large, so only a small value is informative.
     * It is infinite if a pivot is zero or perturbed.
     */
    public double errorBound(double[] x, boolean transposed) {
        double[] scale = (transposed ? rows : columns).scale;
        Vectors.requireLength("x", x, scale.length);
        double largest = Vectors.maxAbs(x);
        double largestScale = Vectors.maxAbs(scale);
        double sum = 0;
        for (int j = 0; j < x.length && largest > 0; j++) {
            double scaled = x[j] / largest * (largestScale / scale[j]);
            sum += scaled * scaled;
        }
        double bound = stability.relativeError() * Math.sqrt(sum);
        return nullity() == 0 && bound >= 0 ? bound : Double.POSITIVE_INFINITY;
    }

    /** The number of zero pivots. */
    public int nullity() {
        return zeroPivots.size();
    }

    /** A basis of the z with A·z = 0, of unit length but not orthogonal. Each {@code get} costs half a solve. */
    public List<double[]> nullVectors() {
        return nullSpace(false);
    }

    /** The same for Aᵀ. */
    public List<double[]> leftNullVectors() {
        return nullSpace(true);
    }

    private void solve(boolean transposed, double[] b, double[] x) {
        int n = rows.position.length;
        Vectors.requireOperands(b, n, x, n);
        Axis equations = transposed ? columns : rows;
        solves.use(solve -> {
            Blocks.of(n).forEach((from, to) -> {
                for (int i = from; i < to; i++) {
                    solve.y[equations.position[i]] = equations.scale[i] * b[i];
                }
            });
            solve.forward(transposed);
            finish(transposed, solve, x);
        });
    }

    private void solveAll(boolean transposed, double[][] b, double[][] x) {
        if (b.length != x.length) {
            throw new IllegalArgumentException(b.length + " right-hand sides need as many solutions, not " + x.length);
        }
        int n = rows.position.length;
        for (int k = 0; k < b.length; k++) {
            Vectors.requireOperands(b[k], n, x[k], n);
        }
        if (b.length < MIN_BATCH || n == 0) {
            for (int k = 0; k < b.length; k++) {
                solve(transposed, b[k], x[k]);
            }
            return;
        }
        long most = Math.max(LEAN_BATCH, Math.min(MAX_BATCH, bytes / (8L * n)));
        for (int from = 0, left = (int) ((b.length + most - 1) / most); left > 0; left--) {
            int to = from + (b.length - from) / left;
            solveBatch(transposed, Arrays.copyOfRange(b, from, to), Arrays.copyOfRange(x, from, to));
            from = to;
        }
    }

    private void solveBatch(boolean transposed, double[][] b, double[][] x) {
        Axis equations = transposed ? columns : rows;
        Axis unknowns = transposed ? rows : columns;
        double[][] y = new double[rows.position.length][];
        Blocks blocks = Blocks.of(y.length, (long) y.length * b.length);
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double[] values = new double[b.length];
                for (int k = 0; k < b.length; k++) {
                    values[k] = equations.scale[i] * b[k][i];
                }
                y[equations.position[i]] = values;
            }
        });
        double[][] solved = triangles.solveAll(transposed, y);
        blocks.forEach((from, to) -> {
            for (int j = from; j < to; j++) {
                double[] values = solved[unknowns.position[j]];
                for (int k = 0; k < x.length; k++) {
                    x[k][j] = unknowns.scale[j] * values[k] + 0.0;
                }
            }
        });
    }

    private void finish(boolean transposed, TriangularSolves.Single solve, double[] x) {
        solve.backward(transposed);
        Axis unknowns = transposed ? rows : columns;
        Blocks.of(x.length).forEach((from, to) -> {
            for (int j = from; j < to; j++) {
                // Adding zero gives all zeros one sign, as in a batch.
                x[j] = unknowns.scale[j] * solve.x[unknowns.position[j]] + 0.0;
            }
        });
    }

    private List<double[]> nullSpace(boolean transposed) {
        return new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return nullVector(transposed, zeroPivots.get(index));
            }

            @Override
            public int size() {
                return nullity();
            }
        };
    }

    /** The pivot's column of U⁻¹. */
    private double[] nullVector(boolean transposed, Pivot pivot) {
        double[] z = new double[rows.position.length];
        solves.use(solve -> {
            Arrays.fill(solve.y, 0);
            solve.y[pivot.supernode.rowLabel(pivot.index, transposed)] = 1;
            finish(transposed, solve, z);
        });
        Vectors.scale(1 / Vectors.maxAbs(z), z, z);
        Vectors.scale(1 / Math.sqrt(Vectors.dot(z, z)), z, z);
        return z;
    }
}

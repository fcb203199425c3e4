package io.github.vcycle.coarsening;

import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of a level, and what is known about it: what the user gave or the analysis found for the finest, and what
 * the {@link Transfer} above says for the others. Immutable; each option gives a copy.
 */
public final class LevelInfo {
    private static final double[][] NONE = {};

    private final CsrMatrix matrix;
    private final Lazy<double[]> diagonal;
    private final Lazy<Boolean> symmetric;
    private int blockSize = 1;
    private double[][] nearNullSpace = NONE;
    private double[][] coordinates = NONE;
    private @Nullable Splitting splitting;

    private LevelInfo(CsrMatrix matrix, Lazy<double[]> diagonal, Lazy<Boolean> symmetric) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.symmetric = symmetric;
    }

    /** {@return a level of single unknowns, of which only the square matrix is known} */
    public static LevelInfo of(CsrMatrix a) {
        Lazy<double[]> diagonal = new Lazy<>(a::diagonal);
        return new LevelInfo(a, diagonal, new Lazy<>(() -> Symmetry.holds(a, diagonal.get())));
    }

    /**
     * Not part of the API: a level that has been looked at already.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag")
    public static LevelInfo of(CsrMatrix a, double[] diagonal, boolean symmetric) {
        return new LevelInfo(a, new Lazy<>(() -> diagonal), new Lazy<>(() -> symmetric));
    }

    private LevelInfo with(Consumer<LevelInfo> change) {
        LevelInfo copy = new LevelInfo(matrix, diagonal, symmetric);
        copy.blockSize = blockSize;
        copy.nearNullSpace = nearNullSpace;
        copy.coordinates = coordinates;
        copy.splitting = splitting;
        change.accept(copy);
        return copy;
    }

    /** {@return the matrix A, whose rows need not be sorted by column} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return the entry a(i, i)} */
    public double diagonal(int i) {
        return diagonal.get()[i];
    }

    /**
     * Not part of the API: the diagonal itself, which must not be changed.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag")
    public double[] sharedDiagonal() {
        return diagonal.get();
    }

    /** {@return whether A is symmetric} A solver eliminates the unknowns that unit rows fix before it builds any level. */
    public boolean isSymmetric() {
        return symmetric.get();
    }

    /** {@return the number of interleaved unknowns at each node} */
    public int blockSize() {
        return blockSize;
    }

    /** {@return a copy with this many unknowns at each node, which must divide the rows} */
    public LevelInfo blockSize(int unknowns) {
        Unknowns.requireWholeNodes(matrix, Require.atLeast("the block size", unknowns, 1));
        return with(level -> level.blockSize = unknowns);
    }

    /** {@return whether vectors are known on which A is nearly zero} If not, the constants are taken to be. */
    public boolean hasNearNullSpace() {
        return nearNullSpace.length > 0;
    }

    /** {@return a copy of the vectors on which A is nearly zero; none if they are the constants} */
    public double[][] nearNullSpace() {
        return Vectors.copies(nearNullSpace);
    }

    /** {@return a copy with these near-null vectors} */
    public LevelInfo nearNullSpace(double[][] vectors) {
        for (int c = 0; c < vectors.length; c++) {
            Require.vector(Global.ranks(matrix), "near-null vector " + (c + 1), vectors[c], matrix.rows());
        }
        return with(level -> level.nearNullSpace = Vectors.copies(vectors));
    }

    /** {@return for each axis a copy of the nodes' coordinates; none unless they were given for this level} */
    public double[][] coordinates() {
        return Vectors.copies(coordinates);
    }

    /** {@return a copy with these coordinates, an array for each axis} */
    public LevelInfo coordinates(double[][] axes) {
        return with(level -> level.coordinates = Vectors.copies(axes));
    }

    /** {@return the C points} A smoother sees them if the coarsening of its level has any. */
    public Optional<Splitting> splitting() {
        return Optional.ofNullable(splitting);
    }

    /** {@return a copy with these C points} */
    public LevelInfo splitting(Splitting points) {
        return with(level -> level.splitting = points);
    }
}

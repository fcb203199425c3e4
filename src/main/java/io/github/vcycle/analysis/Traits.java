package io.github.vcycle.analysis;

/**
 * The features of a matrix that the choice of multigrid reads or a report shows. The shares are of sampled rows, after
 * any rescaling.
 *
 * @param definite see {@link MatrixProperties#mayBeDefinite}
 * @param positiveShare see {@link RowSample#positiveShare}
 * @param misleadingShare see {@link RowSample#misleadingShare}
 * @param oneWayShare see {@link RowSample#oneWayShare}
 * @param jumpShare see {@link RowSample#jumpShare}
 * @param dominance see {@link RowSample#surplus}
 * @param deficit see {@link RowSample#deficit}
 */
public record Traits(
        RowSample sample,
        boolean symmetric,
        boolean definite,
        int blockSize,
        double positiveShare,
        double misleadingShare,
        double oneWayShare,
        double jumpShare,
        double dominance,
        double deficit) {
    /** Up to this share of positive couplings, a matrix is as good as an M-matrix. */
    private static final double FEW_POSITIVE = 0.04;

    /** Anisotropic diffusion on bilinear elements has a tenth if it runs diagonally, and a quarter along the grid. */
    private static final double STRETCHED = 0.21;

    private static final double MANY_POSITIVE = 0.28;

    /** Linear tetrahedra of a good mesh have a tenth; quadratic, discontinuous and stretched elements a sixth or more. */
    private static final double MISLEADING = 0.15;

    private static final double TRANSPORT = 0.15;

    /** Rows whose couplings outweigh the diagonal by less than this share on average still take constants to be smooth. */
    public static final double BALANCED = 0.01;

    /** Entries that were printed with six digits leave row sums of this size. */
    private static final double PRINTED = 1e-6;

    public static Traits of(MatrixProperties properties, RowSample sample, int blockSize) {
        double positive = sample.positiveShare();
        return new Traits(
                sample,
                properties.symmetric(),
                properties.mayBeDefinite(),
                blockSize,
                positive,
                positive == 0 ? 0 : sample.misleadingShare(),
                properties.symmetric() ? 0 : sample.oneWayShare(),
                sample.jumpShare(),
                sample.surplus(j -> 1),
                sample.deficit(j -> 1));
    }

    public boolean isScalar() {
        return blockSize == 1;
    }

    public boolean isNearlyMMatrix() {
        return positiveShare <= FEW_POSITIVE;
    }

    /** Whether the matrix is of the kind that multigrid was made for, so that it needs no trial. Rows that sum to less than zero may make it indefinite. */
    public boolean isLikeALaplacian() {
        return isScalar() && isNearlyMMatrix() && deficit < PRINTED / 2 && !isIrregularlyNonsymmetric();
    }

    /** Diffusion along lines, with rows that sum to zero and a coefficient that does not jump. */
    public boolean isAnisotropicDiffusion() {
        return definite
                && isScalar()
                && deficit < PRINTED / 2
                && jumpShare == 0
                && !hasMisleadingCouplings()
                && !isLikeAShell()
                && sample.lineShare() >= 0.5;
    }

    /** Whether constants are far from smooth, though every coarsening takes them to be. */
    public boolean resistsConstants() {
        return deficit >= BALANCED;
    }

    /** For a Laplacian less σ times a mass matrix, whose inner rows have negative sums, (k·h)² for the wavenumber k = √σ. */
    public double negativeShift() {
        double sum = isScalar() && deficit > PRINTED / 2 ? sample.rowSumQuantile(0.5) : 0;
        return sum < -PRINTED ? -sum : 0;
    }

    /** Whether many couplings go one way only, as when a flow carries something that does not diffuse. */
    public boolean isTransport() {
        return oneWayShare > TRANSPORT;
    }

    /** Convection without full upwinding gives positive couplings. */
    public boolean isConvective() {
        return !symmetric && !isNearlyMMatrix();
    }

    /** Not symmetric, and not the uniform M-matrix that upwinding gives either. */
    public boolean isIrregularlyNonsymmetric() {
        return isConvective() || (!symmetric && jumpShare > 0.1);
    }

    /** Diffusion, whose rows sum to zero, on elements that make couplings look stronger than they are. */
    public boolean hasMisleadingCouplings() {
        return isScalar() && misleadingShare > MISLEADING && !resistsConstants();
    }

    /** Jumps, and no uniform stencil between them, as in the pixels of a photograph. */
    public boolean hasIrregularWeights() {
        return jumpShare > 0.03 && sample.lopsidedShare() > 0.03;
    }

    /** Many positive couplings, and no uniform nodes to explain them, as in shells, plates and beams. */
    public boolean isLikeAShell() {
        return !hasMisleadingCouplings() && positiveShare > MANY_POSITIVE && (isScalar() || jumpShare >= 0.5);
    }

    /** Whether the positive couplings are as large as those of elements that are stretched along the grid. */
    public boolean isStretched() {
        return positiveShare > STRETCHED;
    }
}

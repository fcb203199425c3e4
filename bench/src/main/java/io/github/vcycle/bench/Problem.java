package io.github.vcycle.bench;

import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** The gallery's large problems. */
public enum Problem {
    POISSON2D(1000),
    POISSON3D(100),
    POISSON27(80),
    ANISOTROPIC2D(700),
    JUMPS3D(96),
    MESH2D(800),
    MESH3D(60),
    CONVECTION2D(700),
    ELASTICITY3D(36),
    POWERLAW(200_000),
    SOLID1(30),
    SOLID2(14),
    STOKES3D(24),
    DARCY3D(32),
    MAXWELL3D(32);

    /** The ten that multigrid alone was made for. */
    static final List<Problem> MODELS = List.copyOf(EnumSet.range(POISSON2D, POWERLAW));

    private static final long SEED = 1;

    private final int size;

    Problem(int size) {
        this.size = size;
    }

    /** The matrix with each side, or the graph's nodes, multiplied by the scale. */
    CsrMatrix matrix(double scale) {
        int n = side(scale);
        return switch (this) {
            case POISSON2D -> Gallery.poisson(n, n);
            case POISSON3D -> Gallery.poisson(n, n, n);
            case POISSON27 -> Gallery.poisson27(n);
            case ANISOTROPIC2D -> Gallery.anisotropic(n, 1e-3, 45);
            case JUMPS3D -> Gallery.jumps(n, 8, SEED);
            case MESH2D -> Gallery.mesh2d(n, SEED);
            case MESH3D -> Gallery.mesh3d(n, SEED);
            case CONVECTION2D -> Gallery.convectionDiffusion(n, 1e-4);
            case ELASTICITY3D -> Elasticity.cube(n).matrix();
            case SOLID1 -> Elasticity.tetrahedra(n, 1).matrix();
            case SOLID2 -> Elasticity.tetrahedra(n, 2).matrix();
            case STOKES3D -> Staggered.cube(n).stokes(Problem::thousandfold);
            case DARCY3D -> Staggered.cube(n).darcy(Problem::thousandfold);
            case MAXWELL3D -> Staggered.cube(n).maxwell(Problem::thousandfold);
            case POWERLAW -> Gallery.powerLawGraph(n, SEED);
        };
    }

    private int side(double scale) {
        return Math.max(2, (int) Math.round(size * scale));
    }

    private static double thousandfold(double[] x) {
        return Math.exp(3.45 * Math.sin(5 * x[0]) * Math.cos(4 * x[1] + 3 * x[2]));
    }

    /** The right-hand side is noise, less its mean where the constants are a null space, and zero for pressures. */
    Equations equations(double scale) {
        CsrMatrix a = matrix(scale);
        double[] noise = Equations.noise(a.rows());
        double mean = this == POWERLAW ? Arrays.stream(noise).sum() / noise.length : 0;
        double[] diagonal = a.diagonal();
        Arrays.setAll(noise, i -> diagonal[i] == 0 ? 0 : noise[i] - mean);
        int blockSize = this == ELASTICITY3D || this == SOLID1 || this == SOLID2 ? 3 : 1;
        return Equations.of(a, noise, blockSize, this == MAXWELL3D ? side(scale) : 0);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

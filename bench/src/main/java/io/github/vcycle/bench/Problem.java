package io.github.vcycle.bench;

import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.Locale;

/** The gallery's ten large problems. */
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
    POWERLAW(200_000);

    private static final long SEED = 1;

    private final int size;

    Problem(int size) {
        this.size = size;
    }

    /** The matrix with each side, or the graph's nodes, multiplied by the scale. */
    CsrMatrix matrix(double scale) {
        int n = Math.max(2, (int) Math.round(size * scale));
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
            case POWERLAW -> Gallery.powerLawGraph(n, SEED);
        };
    }

    /** The right-hand side is noise, less its mean where the constants are a null space. */
    Equations equations(double scale) {
        CsrMatrix a = matrix(scale);
        double[] noise = Equations.noise(a.rows());
        double mean = this == POWERLAW ? Arrays.stream(noise).sum() / noise.length : 0;
        return Equations.of(a, Arrays.stream(noise).map(v -> v - mean).toArray(), this == ELASTICITY3D ? 3 : 1);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

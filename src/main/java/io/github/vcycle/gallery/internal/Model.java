package io.github.vcycle.gallery.internal;

import io.github.vcycle.gallery.internal.RowRule.RowSink;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The problems that the command line knows by name, each with a size as its only parameter. */
public enum Model {
    POISSON1D(63, "Poisson, 3-point stencil, on a line of N points"),
    POISSON2D(63, "Poisson, 5-point stencil, on N x N points"),
    POISSON3D(31, "Poisson, 7-point stencil, on N x N x N points"),
    POISSON27(15, "Poisson, 27-point stencil, on N x N x N points"),
    NEUMANN2D(63, "Poisson with Neumann boundaries (singular) on N x N points"),
    ANISOTROPIC2D(63, "diffusion 1000 times stronger along the diagonal, Q1 elements, on N x N points"),
    JUMPS3D(31, "diffusion that jumps by up to 1e6 between cubes of 8 cells a side, on N x N x N cells"),
    CONVECTION2D(63, "recirculating flow with diffusion 1e-4 (nonsymmetric), upwind, on N x N points"),
    MESH2D(63, "Poisson, P1 elements on irregular triangles, on N x N jittered points"),
    MESH3D(15, "Poisson, P1 elements on irregular tetrahedra, on N x N x N jittered points"),
    ELASTICITY2D(32, "plane strain, clamped on one edge, on N x N Q1 elements"),
    ELASTICITY3D(10, "elasticity, clamped on one face, on N x N x N Q1 elements"),
    SOLID1(12, "elasticity, clamped on one face, P1 elements on six tetrahedra in each of N x N x N cubes"),
    SOLID2(5, "the same with P2 elements"),
    LSHAPE(32, "Poisson, P1 elements on a refined L, with N cells along half a side, rounded up to a power of two"),
    POWERLAW(5000, "Laplacian (singular) of a weighted graph with hubs, on N nodes"),
    STOKES3D(16, "Stokes flow with a viscosity that varies by 1e3 (singular), on N x N x N staggered cells"),
    DARCY3D(16, "mixed Darcy flow with a permeability that varies by 1e3 (singular), on N x N x N cells"),
    MAXWELL3D(16, "curl-curl plus a conductivity that varies by 1e3, on the edges of N x N x N cells"),
    CAVITY3D(16, "a Navier-Stokes step of 0.1 in a lid-driven cavity at Re = 1000 (singular), on N x N x N cells"),
    BIOT3D(12, "a step of poroelasticity, displacements then pressures, on N x N x N stabilised Q1 elements"),
    TWOPHASE3D(16, "a Newton step of a waterflood, pressure and saturation interleaved, on N x N x N cells"),
    SPECIES3D(16, "a Newton step of three species that diffuse and react fast, interleaved, on N x N x N cells");

    private static final long SEED = 1;

    private final int defaultSize;
    private final String description;

    Model(int defaultSize, String description) {
        this.defaultSize = defaultSize;
        this.description = description;
    }

    public static Optional<Model> named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.toString().equals(name))
                .findFirst();
    }

    /** One line, in which N is the size. */
    public String description() {
        return description;
    }

    public int defaultSize() {
        return defaultSize;
    }

    /** The number of interleaved unknowns at a node. */
    public int blockSize() {
        return switch (this) {
            case ELASTICITY2D -> 2;
            case ELASTICITY3D, SOLID1, SOLID2 -> 3;
            default -> 1;
        };
    }

    /** The number of rows, found without making any. */
    public long rows(int size) {
        return switch (this) {
            case LSHAPE -> LShapeMesh.unknowns(LShapeMesh.refinementsFor(size));
            case POWERLAW -> PowerLawGraph.rows(size);
            case MAXWELL3D -> new StaggeredGrid(size).edges();
            default -> rule(size).rows();
        };
    }

    public Problem generate(int size) {
        return switch (this) {
            case LSHAPE -> LShapeMesh.refined(LShapeMesh.refinementsFor(size)).toProblem();
            case POWERLAW -> Problem.of(PowerLawGraph.laplacian(size, SEED));
            case MAXWELL3D -> new EdgeElements(new StaggeredGrid(size)).toProblem(Model::thousandfold);
            default -> rule(size).toProblem();
        };
    }

    /**
     * Emits rows from ≤ i < to of the matrix that {@link #generate} gives, on the calling thread and in constant memory.
     *
     * @throws IllegalArgumentException if the size or the range is wrong, or this model can only be made whole
     */
    public void generateRows(int size, long from, long to, RowSink sink) {
        RowRule rule = rule(size);
        if (from < 0 || from > to || to > rule.rows()) {
            throw new IllegalArgumentException("rows " + from + " to " + to + " are not a range within the "
                    + rule.rows() + " rows of " + this + " at size " + size);
        }
        rule.write(from, to, sink);
    }

    /** Gives rows from {@link #generateRows}, the first of which has this number, their fields, nodes and load. */
    public Problem part(int size, CsrMatrix rows, long first) {
        return rule(size).part(rows, first);
    }

    private SolidBody body(int size) {
        return switch (this) {
            case SOLID1 -> TetrahedralBody.of(1, size);
            case SOLID2 -> TetrahedralBody.of(2, size);
            default -> ElasticBody.of(blockSize(), size);
        };
    }

    /** A rule that holds nothing in proportion to the problem. */
    private RowRule rule(int size) {
        return switch (this) {
            case POISSON1D -> StarStencil.poisson(size);
            case POISSON2D -> StarStencil.poisson(size, size);
            case POISSON3D -> StarStencil.poisson(size, size, size);
            case POISSON27 -> BoxStencil.poisson27(size);
            case NEUMANN2D -> StarStencil.neumann(size, size);
            case ANISOTROPIC2D -> BoxStencil.anisotropic(size, 1e-3, 45);
            case JUMPS3D -> StarStencil.jumps(size, 8, SEED);
            case CONVECTION2D -> StarStencil.convectionDiffusion(size, 1e-4);
            case MESH2D -> JitteredMesh.triangles(size, SEED);
            case MESH3D -> JitteredMesh.tetrahedra(size, SEED);
            case ELASTICITY2D, ELASTICITY3D, SOLID1, SOLID2 -> body(size);
            case STOKES3D -> new StokesFlow(new StaggeredGrid(size), Model::thousandfold);
            case DARCY3D -> darcy(new StaggeredGrid(size));
            case CAVITY3D -> cavity(new StaggeredGrid(size));
            case BIOT3D -> new Poroelasticity(size, 100);
            // The step shrinks with the cells, which keeps the Courant number.
            case TWOPHASE3D -> new TwoPhaseFlow(size, 3000 * TwoPhaseFlow.DAY / size, SEED);
            case SPECIES3D -> new ReactingSpecies(size, 50);
            case MAXWELL3D ->
                throw new IllegalArgumentException(
                        this + " cannot be generated in parts, since its discrete gradient needs one process");
            case LSHAPE, POWERLAW ->
                throw new IllegalArgumentException(
                        this + " cannot be generated in parts; write it to a file and solve that");
        };
    }

    private static RowRule darcy(StaggeredGrid grid) {
        return new DarcyFlow(grid, cell -> thousandfold(grid.cellCentre(cell)));
    }

    private static RowRule cavity(StaggeredGrid grid) {
        return new CavityFlow(grid, CavityFlow.vortex(grid), 1000, 0.1);
    }

    /** A smooth coefficient whose extremes differ by a factor of a thousand. */
    private static double thousandfold(double[] x) {
        return StrictMath.exp(3.45 * StrictMath.sin(5 * x[0]) * StrictMath.cos(4 * x[1] + 3 * x[2]));
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

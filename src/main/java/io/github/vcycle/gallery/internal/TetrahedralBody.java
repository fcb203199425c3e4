package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * P1 or P2 elasticity on a box of unit cubes, clamped where z = 0. Each cube is cut into six tetrahedra around its
 * diagonal (Kuhn 1960), so that the nodes are the points of a lattice with spacing 1/degree. With G(p, q) = ∫∂ₚφᵢ·∂_qφⱼ,
 * nodes i and j are coupled by the block λ·G + μ·Gᵀ + μ·trace(G)·I. All of it is done in integers, so that the matrix
 * is exactly symmetric and what cancels is exactly zero.
 */
public final class TetrahedralBody implements SolidBody {
    /** On a tetrahedron of volume 1/6, the barycentric coordinates have ∫λᵥ·λ_w = (1 + δᵥ_w)/120. */
    private static final double DENOMINATOR = 120 * LAME_DENOMINATOR;

    private final int degree;
    private final int side;
    private final Lattice nodes;
    private final Lattice cube;
    /** The points within one cube's width of a node. */
    private final Lattice reach;
    /** The stiffness matrix of one cube, times the denominator. */
    private final int[][] stiffness;

    /** A shape function: its node in the cube, and its gradient at each corner, between which that is linear. */
    private record ShapeFunction(int node, int[][] gradient) {}

    private TetrahedralBody(int degree, int side) {
        this.degree = degree;
        this.side = side;
        long across = (long) degree * side;
        nodes = new Lattice(across + 1, across + 1, across);
        cube = Lattice.of(degree + 1, degree + 1, degree + 1);
        reach = Lattice.of(2 * degree + 1, 2 * degree + 1, 2 * degree + 1);
        stiffness = new int[3 * (int) cube.points()][3 * (int) cube.points()];
        for (int first = 0; first < 3; first++) {
            for (int turn = 1; turn <= 2; turn++) {
                List<ShapeFunction> shapes = shapes(first, (first + turn) % 3, (first + 2 * turn) % 3);
                shapes.forEach(row -> shapes.forEach(column -> addBlock(row, column)));
            }
        }
    }

    /** A body of side³ cubes. */
    public static TetrahedralBody of(int degree, int side) {
        return new TetrahedralBody(
                Require.between("the degree", degree, 1, 2),
                Require.atLeast("the number of cubes along a side", side, 1));
    }

    /** The shape functions of the tetrahedron whose edges lead across the cube along these axes in turn. */
    private List<ShapeFunction> shapes(int... axes) {
        int[] corner = new int[4];
        int[][] barycentric = new int[4][3];
        for (int v = 0; v < 3; v++) {
            corner[v + 1] = corner[v] + degree * (int) cube.stride(axes[v]);
            barycentric[v][axes[v]]--;
            barycentric[v + 1][axes[v]]++;
        }
        List<ShapeFunction> shapes = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            for (int j = i; j < (degree == 1 ? i + 1 : 4); j++) {
                int[][] gradient = new int[4][3];
                for (int v = 0; v < 4; v++) {
                    // φ is λᵢ, or else λᵢ·(2λᵢ − 1) at a corner and 4λᵢ·λⱼ on an edge.
                    int ofFirst = degree == 1 ? 1 : (v == j ? 4 : 0) - (i == j ? 1 : 0);
                    int ofSecond = i != j && v == i ? 4 : 0;
                    for (int axis = 0; axis < 3; axis++) {
                        gradient[v][axis] = ofFirst * barycentric[i][axis] + ofSecond * barycentric[j][axis];
                    }
                }
                shapes.add(new ShapeFunction((corner[i] + corner[j]) / 2, gradient));
            }
        }
        return shapes;
    }

    private void addBlock(ShapeFunction row, ShapeFunction column) {
        int trace = gradients(row, 0, column, 0) + gradients(row, 1, column, 1) + gradients(row, 2, column, 2);
        for (int p = 0; p < 3; p++) {
            for (int q = 0; q < 3; q++) {
                stiffness[3 * row.node() + p][3 * column.node() + q] += LAMBDA * gradients(row, p, column, q)
                        + MU * (gradients(row, q, column, p) + (p == q ? trace : 0));
            }
        }
    }

    /** 120·G(p, q) on one tetrahedron. */
    private static int gradients(ShapeFunction row, int p, ShapeFunction column, int q) {
        int sum = 0;
        for (int v = 0; v < 4; v++) {
            for (int w = 0; w < 4; w++) {
                sum += (v == w ? 2 : 1) * row.gradient()[v][p] * column.gradient()[w][q];
            }
        }
        return sum;
    }

    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public double[][] coordinates(long first, int count) {
        double[][] coordinates = new double[3][];
        Arrays.setAll(coordinates, axis -> Vectors.of(count, i -> (double) position(first + i)[axis] / degree));
        return coordinates;
    }

    /** Where a node is in the lattice that includes the clamped face. */
    private long[] position(long node) {
        long[] point = nodes.point(node);
        point[2]++;
        return point;
    }

    @Override
    public long rows() {
        return 3 * nodes.points();
    }

    @Override
    public int longestRow() {
        return 3 * (degree == 1 ? 15 : 65);
    }

    @Override
    public void write(long row, RowSink sink) {
        long[] at = position(row / 3);
        int[] sum = new int[3 * (int) reach.points()];
        for (int own = 0; own < cube.points(); own++) {
            long[] offset = cube.point(own);
            if (isOrigin(at[0] - offset[0]) && isOrigin(at[1] - offset[1]) && isOrigin(at[2] - offset[2])) {
                addCube(stiffness[3 * own + (int) (row % 3)], offset, sum);
            }
        }
        for (int k = 0; k < sum.length; k++) {
            if (sum[k] != 0) {
                long[] to = reach.point(k / 3);
                long node = nodes.index(at[0] + to[0] - degree, at[1] + to[1] - degree, at[2] + to[2] - degree - 1);
                if (node >= 0) {
                    sink.accept(row, 3 * node + k % 3, sum[k] / DENOMINATOR);
                }
            }
        }
    }

    /** Whether a cube begins at this point of an axis. */
    private boolean isOrigin(long point) {
        return point >= 0 && point % degree == 0 && point / degree < side;
    }

    /** Adds a row of the cube in which the node has this offset. */
    private void addCube(int[] row, long[] offset, int[] sum) {
        for (int k = 0; k < row.length; k++) {
            if (row[k] != 0) {
                long[] to = cube.point(k / 3);
                long place =
                        reach.index(to[0] - offset[0] + degree, to[1] - offset[1] + degree, to[2] - offset[2] + degree);
                sum[3 * (int) place + k % 3] += row[k];
            }
        }
    }
}

package io.github.vcycle.gallery.internal;

import static io.github.vcycle.gallery.internal.StaggeredGrid.VERTEX;
import static io.github.vcycle.gallery.internal.StaggeredGrid.across;
import static io.github.vcycle.gallery.internal.StaggeredGrid.along;
import static io.github.vcycle.gallery.internal.StaggeredGrid.moved;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Maxwell's equations on the edges of a staggered grid (Yee 1966), in a perfect conductor. */
public final class EdgeElements {
    private final StaggeredGrid grid;
    private final int edges;
    private final int vertices;

    public EdgeElements(StaggeredGrid grid) {
        this.grid = grid;
        this.edges = RowRule.requireFits(grid.edges(), 1);
        this.vertices = (int) grid.count(VERTEX);
    }

    /** curl·curl plus the conductivity, times the square of the spacing. */
    public CsrMatrix matrix(ToDoubleFunction<double[]> conductivity) {
        RowRule.requireFits(edges, 13);
        int side = grid.side();
        Triplets out = new Triplets(edges, edges);
        for (int k = 0; k < 3; k++) {
            int axis = k;
            forEach(along(axis), at -> {
                double sigma = conductivity.applyAsDouble(grid.centre(along(axis), at));
                out.add(edge(at, axis), edge(at, axis), sigma / side / side);
            });
            forEach(across(axis), at -> addCirculation(at, (axis + 1) % 3, (axis + 2) % 3, out));
        }
        return out.toMatrix();
    }

    /** Adds c·cᵀ, where c sums the edges around the face that the axes u and v span. */
    private void addCirculation(int[] at, int u, int v, Triplets out) {
        int[] loop = {edge(at, u), edge(moved(at, u, 1), v), edge(moved(at, v, 1), u), edge(at, v)};
        for (int k = 0; k < 16; k++) {
            if (loop[k / 4] >= 0 && loop[k % 4] >= 0) {
                out.add(loop[k / 4], loop[k % 4], k / 8 == k % 4 / 2 ? 1 : -1);
            }
        }
    }

    /** Edges by vertices. */
    public CsrMatrix gradient() {
        Triplets out = new Triplets(edges, vertices);
        forEach(VERTEX, at -> {
            int vertex = (int) grid.index(VERTEX, at);
            for (int axis = 0; axis < 3; axis++) {
                out.add(edge(at, axis), vertex, -1).add(edge(moved(at, axis, -1), axis), vertex, 1);
            }
        });
        return out.toMatrix();
    }

    /** For each axis, the coordinates of the vertices. */
    public double[][] vertices() {
        double[][] axes = new double[3][];
        Arrays.setAll(axes, axis -> Vectors.of(vertices, k -> (double) grid.corner(VERTEX, k)[axis] / grid.side()));
        return axes;
    }

    /** The load is a current along the third axis, from wall to wall, which has no divergence. */
    Problem toProblem(ToDoubleFunction<double[]> conductivity) {
        CsrMatrix matrix = matrix(conductivity);
        double[] load = new double[edges];
        forEach(along(2), at -> {
            double[] x = grid.centre(along(2), at);
            load[edge(at, 2)] = 16 * x[0] * (1 - x[0]) * x[1] * (1 - x[1]) / grid.side() / grid.side();
        });
        return new Problem(matrix, null, 1, vertices(), null, null, gradient(), load);
    }

    private int edge(int[] at, int axis) {
        return (int) grid.edge(at, axis);
    }

    private void forEach(int shape, Consumer<int[]> action) {
        for (long k = 0; k < grid.count(shape); k++) {
            action.accept(grid.corner(shape, k));
        }
    }
}

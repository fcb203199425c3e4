package io.github.vcycle.analysis;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.Submatrices;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What edge elements know of their mesh.
 *
 * @param matrix G, with a row for each edge: −1 at its first vertex and 1 at its second, but for an end that is held
 * @param vertices for each axis, the coordinates of the vertices
 */
public record DiscreteGradient(CsrMatrix matrix, double[][] vertices) {
    /** The gradient of a vertex fits if it has under this share of the energy that its edges have one by one. */
    private static final double CANCELS = 0.1;

    /** Signs at random cancel for fewer vertices than this. */
    private static final double BY_CHANCE = 0.05;

    /** Checks what can be checked without the matrix. */
    public static DiscreteGradient of(CsrMatrix g, double[][] vertices) {
        Require.oneProcess(g, "the auxiliary-space method for edge elements");
        Require.between("the number of axes of the vertices", vertices.length, 2, 3);
        for (double[] axis : vertices) {
            if (axis.length != g.columns()) {
                throw new IllegalArgumentException("the gradient has " + g.columns()
                        + " columns, one for each vertex, but there are coordinates of " + axis.length + " vertices");
            }
            Require.vector(Ranks.SINGLE, "a coordinate of the vertices", axis, g.columns());
        }
        for (int e = 0; e < g.rows(); e++) {
            double[] ends = IntStream.range(g.start(e), g.end(e))
                    .mapToDouble(g::value)
                    .filter(value -> value != 0)
                    .toArray();
            if (ends.length > 2 || (ends.length == 2 && Math.abs(ends[0] + ends[1]) > 1e-10 * Math.abs(ends[0]))) {
                throw new IllegalArgumentException("row " + (e + 1) + " of the gradient (counting from 1) has "
                        + ends.length + " entries that sum to "
                        + Arrays.stream(ends).sum() + ", but an edge of the lowest order has -1 and 1");
            }
        }
        return new DiscreteGradient(g, Vectors.copies(vertices));
    }

    /** Refuses a matrix that is not that of these edges. */
    public void requireFits(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        Require.oneProcess(a, "the auxiliary-space method for edge elements");
        if (matrix.rows() != a.rows()) {
            throw new IllegalArgumentException("the gradient is " + matrix.rows() + " x " + matrix.columns()
                    + ", but needs a row for each of the " + a.rows() + " edges that the matrix has");
        }
        if (!properties.mayBeDefinite()) {
            throw new IllegalArgumentException(
                    "the auxiliary-space method needs a symmetric matrix whose diagonal has one sign; leave the gradient out");
        }
        CsrMatrix g = onFreeEdges(properties);
        CsrMatrix r = g.transpose();
        double[] uncancelled = uncancelled(r, properties.diagonal());
        int[] tested = IntStream.iterate(0, v -> v < r.rows(), v -> v + 1 + r.rows() / 1000)
                .filter(v -> uncancelled[v] != 0)
                .toArray();
        CsrMatrix energies = a.galerkin(Submatrices.rows(r, tested), g);
        long fitting = IntStream.range(0, tested.length)
                .filter(k -> energies.get(k, tested[k]) / uncancelled[tested[k]] < CANCELS)
                .count();
        // Where the mass term rules, no gradient cancels, and none needs to.
        if ((double) fitting <= BY_CHANCE * tested.length && CurlCurl.gradientEnergy(properties) < CANCELS / 4) {
            throw new IllegalArgumentException(
                    "the gradient does not fit the matrix: the curl of a gradient should vanish, but does for only "
                            + fitting + " of " + tested.length
                            + " vertices tested; check the order, the directions and the scaling of the edges");
        }
    }

    /** G without the edges that a boundary condition fixes. */
    public CsrMatrix onFreeEdges(MatrixProperties properties) {
        return RowAssembly.build(matrix.rows(), Halos.of(matrix), matrix.nonzeros(), () -> (e, out) -> {
            for (int k = matrix.start(e); k < matrix.end(e); k++) {
                if (matrix.value(k) != 0 && Arrays.binarySearch(properties.pinned(), e) < 0) {
                    out.append(matrix.column(k), matrix.value(k));
                }
            }
        });
    }

    /** For each axis, the Π that takes that component of a vector field at the vertices to its integrals along the edges. */
    public Stream<CsrMatrix> interpolations(CsrMatrix g) {
        return Arrays.stream(vertices)
                .map(g::times)
                .map(length -> RowAssembly.build(g.rows(), Halos.of(g), g.nonzeros(), () -> (e, out) -> {
                    for (int k = g.start(e); k < g.end(e) && g.end(e) - g.start(e) == 2 && length[e] != 0; k++) {
                        out.append(g.column(k), length[e] / 2);
                    }
                }));
    }

    /** The diagonal of R·diag(d)·Rᵀ. */
    public static double[] uncancelled(CsrMatrix r, double[] d) {
        return Vectors.of(r.rows(), v -> {
            double sum = 0;
            for (int k = r.start(v); k < r.end(v); k++) {
                sum += r.value(k) * r.value(k) * d[r.column(k)];
            }
            return sum;
        });
    }
}

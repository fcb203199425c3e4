package io.github.vcycle.direct;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Matrices that call for pivoting, and measures of a solve. */
final class Examples {
    private Examples() {}

    static Factors factors(CsrMatrix a, boolean symmetric) {
        return Symbolic.of(a, symmetric).factorise(a, null, done -> {});
    }

    static double[] solve(LinearOperator inverse, double[] b) {
        double[] x = new double[b.length];
        inverse.apply(b, x);
        return x;
    }

    /** The relative residual for a right-hand side in the range of A. */
    static double residual(CsrMatrix a, LinearOperator inverse) {
        double[] b = a.times(Dense.randomVector(a.rows(), 1));
        return Systems.residual(a, solve(inverse, b), b);
    }

    /** Solves for some dense and sparse right-hand sides together, and compares the bits with single solves. */
    static void assertSameBitsTogether(Factors factors, int n, int count) {
        double[][] b = new double[count][];
        Arrays.setAll(b, k -> k % 4 == 3 ? Vectors.of(n, i -> i == k ? -1 : -0.0) : Dense.randomVector(n, k));
        double[][] x = new double[count][n];
        double[][] transposed = new double[count][n];
        factors.applyAll(b, x);
        factors.applyAllTransposed(b, transposed);
        for (int k = 0; k < count; k++) {
            assertThat(Arrays.mismatch(x[k], solve(factors, b[k]))).as("bits").isNegative();
            assertThat(Arrays.mismatch(transposed[k], solve(factors.transpose(), b[k])))
                    .as("bits")
                    .isNegative();
        }
    }

    static double norm(double[] x) {
        return Math.sqrt(Arrays.stream(x).map(v -> v * v).sum());
    }

    static CsrMatrix shifted(CsrMatrix a, double shift) {
        return Systems.mapped(a, (i, j, value) -> i == j ? value + shift : value);
    }

    static int[] permutation(int n, long seed) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return order.stream().mapToInt(i -> i).toArray();
    }

    /** Row i of A becomes row {@code place[i]}. */
    static CsrMatrix withRowsMoved(CsrMatrix a, int[] place) {
        Triplets out = new Triplets(a.rows(), a.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                out.add(place[i], a.column(k), a.value(k));
            }
        }
        return out.toMatrix();
    }

    /** [K Bᵀ; B 0]. */
    static CsrMatrix saddle(CsrMatrix k, CsrMatrix b) {
        int n = k.rows();
        Triplets out = Systems.add(new Triplets(n + b.rows(), n + b.rows()), k, i -> i);
        for (int i = 0; i < b.rows(); i++) {
            for (int e = b.start(i); e < b.end(i); e++) {
                out.add(n + i, b.column(e), b.value(e)).add(b.column(e), n + i, b.value(e));
            }
        }
        return out.toMatrix();
    }

    /** Fluxes and pressures on a closed grid of cells; the constant pressure is its null vector. */
    static CsrMatrix darcy(int side) {
        int faces = 2 * side * (side - 1);
        Triplets mass = new Triplets(faces, faces);
        Triplets divergence = new Triplets(side * side, faces);
        Random random = new Random(side);
        for (int face = 0; face < faces; face++) {
            int line = face / 2 / (side - 1);
            int along = face / 2 % (side - 1);
            int cell = face % 2 == 0 ? line * side + along : along * side + line;
            mass.add(face, face, 0.5 + random.nextDouble());
            divergence.add(cell, face, 1).add(cell + (face % 2 == 0 ? 1 : side), face, -1);
        }
        return saddle(mass.toMatrix(), divergence.toMatrix());
    }

    /** A singular Laplacian whose mean is fixed by one dense multiplier. */
    static CsrMatrix meanValue(int side) {
        Triplets mean = new Triplets(1, side * side);
        IntStream.range(0, side * side).forEach(j -> mean.add(0, j, 1.0 / (side * side)));
        return saddle(Gallery.neumann(side, side), mean.toMatrix());
    }

    /** An unsupported plane truss on a jittered strip of triangles, with three rigid motions. */
    static CsrMatrix truss(int length, int width) {
        int nodes = length * width;
        Random random = new Random(nodes);
        double[][] place = new double[nodes][];
        Arrays.setAll(place, v -> new double[] {Math.floorDiv(v, width) + random.nextDouble() / 4, v % width});
        Triplets stretch = new Triplets(3 * nodes, 2 * nodes);
        int[] steps = {width, 1, width + 1};
        for (int bar = 0; bar < 3 * nodes; bar++) {
            int from = bar / 3;
            int to = from + steps[bar % 3];
            for (int axis = 0; axis < 2 && to < nodes && to % width >= from % width; axis++) {
                double direction = place[to][axis] - place[from][axis];
                stretch.add(bar, 2 * to + axis, direction).add(bar, 2 * from + axis, -direction);
            }
        }
        return stretch.toMatrix().transpose().times(stretch.toMatrix());
    }

    /** A tridiagonal matrix that wraps round. */
    static CsrMatrix periodic(int n, double before, double diagonal, double after) {
        Triplets out = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            out.add(i, i, diagonal).add(i, (i + 1) % n, after);
            if (before != 0) {
                out.add((i + 1) % n, i, before);
            }
        }
        return out.toMatrix();
    }

    /** Partial pivoting doubles its last column at every step. */
    static CsrMatrix wilkinson(int n) {
        Triplets out = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (j <= i || j == n - 1) {
                    out.add(i, j, j < i ? -1 : 1);
                }
            }
        }
        return out.toMatrix();
    }

    /** An interior-point step for a few unknowns under many inequalities, each with a slack and this share of them. */
    static CsrMatrix inequalities(int unknowns, int count, double share) {
        Random random = new Random(count);
        Triplets weights = new Triplets(unknowns + count, unknowns + count);
        IntStream.range(0, unknowns + count).forEach(i -> weights.add(i, i, 0.1 + random.nextDouble()));
        Triplets constraints = new Triplets(count, unknowns + count);
        for (int i = 0; i < count; i++) {
            constraints.add(i, unknowns + i, -1);
            for (int j = 0; j < unknowns; j++) {
                if (random.nextDouble() < share) {
                    constraints.add(i, j, random.nextGaussian());
                }
            }
        }
        return saddle(weights.toMatrix(), constraints.toMatrix());
    }

    /** Random entries on the pattern of A, with a zero diagonal. */
    static CsrMatrix hollow(CsrMatrix a, boolean symmetric) {
        return Systems.mapped(a, (i, j, value) -> {
            long bits = symmetric ? Hashing.of(Math.min(i, j), Math.max(i, j)) : Hashing.of(i, j);
            return i == j ? 0 : 0x1p-63 * (double) bits;
        });
    }
}

package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Test systems made from the gallery's, and an independent check of a solution. */
public final class Systems {
    private Systems() {}

    /** Solves, checks the reported residual against a recomputed one, and returns the solution. */
    public static Solution solved(Amg.Builder builder, CsrMatrix a, double[] b) {
        Solution solution = builder.solver(a).solve(b);
        assertThat(residual(a, solution.x(), b)).isLessThanOrEqualTo(1.01e-8);
        return solution;
    }

    /** The iterations for a {@link #load}. */
    public static int iterations(Amg.Builder builder, CsrMatrix a) {
        Solver solver = builder.solver(a);
        double[] b = load(a);
        solver.removeNullSpace(b);
        Solution solution = solver.solve(b, SolveOptions.defaults().tolerance(reachable(solver, a, b)));
        return solution.iterations();
    }

    /** A smooth load, whose error is mostly smooth too. Unlike A times a random x, it leaves the work to coarse levels. */
    public static double[] load(CsrMatrix a) {
        return IntStream.range(0, a.rows())
                .mapToDouble(i -> 1 + (double) i / a.rows())
                .toArray();
    }

    /** 1e-8, or what rounding allows on a long chain. */
    private static double reachable(Solver solver, CsrMatrix a, double[] b) {
        double[] x = solver.attempt(b, SolveOptions.defaults().tolerance(1e-2)).x();
        return Math.max(1e-8, 1e-15 * Vectors.maxAbs(a.diagonal()) * Vectors.maxAbs(x) / Vectors.maxAbs(b));
    }

    /** The Laplacian of a side x side grid whose edge between i and j has the given weight. */
    public static CsrMatrix network(int side, EntryMap weight) {
        Triplets edges = new Triplets(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            for (int j : new int[] {i % side == side - 1 ? -1 : i + 1, i + side}) {
                if (j >= 0 && j < side * side) {
                    addEdge(edges, i, j, weight.apply(i, j, 1));
                }
            }
        }
        return edges.toMatrix();
    }

    /** A Laplacian with one diagonal entry so small that it is indefinite, in a row that no sample looks at. */
    public static CsrMatrix withHiddenWell(CsrMatrix a) {
        return mapped(a, (i, j, value) -> i == j && i == a.rows() / 2 + 51 ? value / 8 : value);
    }

    /** The matrix with unit rows for the unknowns that are held. */
    public static CsrMatrix held(CsrMatrix a, IntPredicate isHeld) {
        return mapped(a, (i, j, value) -> !isHeld.test(i) ? value : i == j ? 1 : 0);
    }

    public static double residual(CsrMatrix a, double[] x, double[] b) {
        double[] ax = a.times(x);
        double r = 0;
        double norm = 0;
        for (int i = 0; i < b.length; i++) {
            r = Math.hypot(r, b[i] - ax[i]);
            norm = Math.hypot(norm, b[i]);
        }
        return norm == 0 ? r : r / norm;
    }

    public interface EntryMap {
        double apply(int i, int j, double value);
    }

    public static CsrMatrix mapped(CsrMatrix a, EntryMap map) {
        Triplets out = new Triplets(a.rows(), a.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                out.add(i, a.column(k), map.apply(i, a.column(k), a.value(k)));
            }
        }
        return out.toMatrix();
    }

    /** Adds the matrix to an assembly, with its rows and columns renumbered. */
    public static Triplets add(Triplets out, CsrMatrix a, IntUnaryOperator place) {
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                out.add(place.applyAsInt(i), place.applyAsInt(a.column(k)), a.value(k));
            }
        }
        return out;
    }

    public static Triplets copy(CsrMatrix a) {
        return add(new Triplets(a.rows(), a.columns()), a, i -> i);
    }

    public static Triplets addEdge(Triplets out, int i, int j, double weight) {
        return out.add(i, i, weight).add(j, j, weight).add(i, j, -weight).add(j, i, -weight);
    }

    public static CsrMatrix shuffled(CsrMatrix a) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, a.rows()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        return add(new Triplets(a.rows(), a.rows()), a, order::get).toMatrix();
    }

    /** Factors between 10^−orders and 10^orders. */
    public static double[] scales(int n, double orders, long seed) {
        return Arrays.stream(Dense.randomVector(n, seed))
                .map(u -> Math.pow(10, orders * u))
                .toArray();
    }

    public static double[] centred(double[] b) {
        double mean = Arrays.stream(b).average().orElseThrow();
        return Arrays.stream(b).map(value -> value - mean).toArray();
    }
}

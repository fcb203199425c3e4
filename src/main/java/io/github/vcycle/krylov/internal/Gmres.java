package io.github.vcycle.krylov.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * One cycle of right-preconditioned GMRES (Saad and Schultz 1986), with Givens rotations. The flexible form (Saad 1993)
 * keeps M·v for each basis vector v, so M need not be linear. All storage grows with the iterations that are made.
 */
final class Gmres extends KrylovMethod {

    /** If orthogonalising shrinks a vector by more than this, rounding has spoilt it and it is done again. */
    private static final double CANCELLED = 0.1;

    private final int restart;
    private final boolean flexible;
    private double[][] basis = new double[1][];
    private double[][] preconditioned = {};
    private double[][] hessenberg = {};
    private double[] cosine = {};
    private double[] sine = {};
    private double[] g = new double[1];

    Gmres(int restart, boolean flexible) {
        this.restart = restart;
        this.flexible = flexible;
    }

    @Override
    double run(LinearSystem given, LinearOperator m, double[] x, double[] r, Monitor monitor) {
        Equilibrated system = new Equilibrated(given, m, r, monitor);
        basis[0] = r;
        g[0] = system.startNorm();
        Vectors.scale(1 / g[0], r, r);
        double residualBefore = Double.NaN;
        int size = 0;
        for (boolean goOn = true; goOn && size < monitor.restart(restart); ) {
            makeRoom(size, x.length);
            double[] w = basis[size + 1];
            system.preconditionAndMultiply(basis[size], preconditioned[size], w);
            double norm = orthogonalise(given, size, w);
            residualBefore = Math.abs(g[size]);
            if (!rotate(size, norm)) {
                break;
            }
            goOn = system.step(Math.abs(g[++size]));
            if (goOn) {
                Vectors.scale(1 / norm, w, w);
            }
        }
        if (size == 0) {
            return monitor.fail(StopReason.BREAKDOWN);
        }
        double[] z = preconditioned[size - 1];
        // The last basis vector is close to the direction of the residual before it.
        double lastCorrection = residualBefore * Vectors.maxAbs(z);
        double[] combination = basis[size];
        Vectors.fill(combination, 0);
        subtract(flexible ? preconditioned : basis, size, leastSquares(size), combination);
        if (!flexible) {
            system.precondition(combination, z, combination);
        }
        Vectors.add(-1, flexible ? combination : z, x);
        return lastCorrection;
    }

    /** Adds what iteration j needs, unless an earlier cycle came as far. */
    private void makeRoom(int j, int rows) {
        if (j < hessenberg.length) {
            return;
        }
        basis = Arrays.copyOf(basis, j + 2);
        basis[j + 1] = new double[rows];
        preconditioned = Arrays.copyOf(preconditioned, j + 1);
        preconditioned[j] = vector(flexible ? j : 0, rows);
        hessenberg = Arrays.copyOf(hessenberg, j + 1);
        hessenberg[j] = new double[j + 1];
        cosine = Arrays.copyOf(cosine, j + 1);
        sine = Arrays.copyOf(sine, j + 1);
        g = Arrays.copyOf(g, j + 2);
    }

    /**
     * Makes w orthogonal to the basis, fills column j of the Hessenberg matrix, and returns the norm that is left.
     * Under a good preconditioner w is close to the last basis vector. With that part taken out first, classical
     * Gram-Schmidt is accurate, and it needs two passes over memory where the modified kind needs two for each vector.
     */
    private double orthogonalise(LinearSystem system, int j, double[] w) {
        double[] h = hessenberg[j];
        Arrays.fill(h, 0);
        h[j] = system.dot(basis[j], w);
        Vectors.add(-h[j], basis[j], w);
        double norm = 0;
        for (int pass = 0; pass < 2; pass++) {
            double[] coefficients = project(system, j + 1, w);
            double removed = 0;
            for (int i = 0; i <= j; i++) {
                h[i] += coefficients[i];
                removed += coefficients[i] * coefficients[i];
            }
            norm = Math.sqrt(system.ranks().sum(subtract(basis, j + 1, coefficients, w)));
            if (norm > CANCELLED * Math.sqrt(removed)) {
                break;
            }
        }
        return norm;
    }

    /** The dot products of w with the first basis vectors. */
    private double[] project(LinearSystem system, int count, double[] w) {
        Blocks blocks = Blocks.of(w.length).whole();
        double[][] partial = new double[blocks.count()][count];
        blocks.forEach((from, to) -> {
            for (int i = 0; i < count; i++) {
                partial[blocks.blockOf(from)][i] = Vectors.dot(basis[i], w, from, to);
            }
        });
        double[] coefficients = new double[count];
        for (double[] part : partial) {
            Vectors.add(1, part, coefficients, 0, count);
        }
        system.ranks().sum(coefficients);
        return coefficients;
    }

    /** Subtracts a combination of the first vectors from w, and returns this process's part of w·w. */
    private static double subtract(double[][] vectors, int count, double[] factors, double[] w) {
        return Blocks.of(w.length).sum((from, to) -> {
            for (int i = 0; i < count; i++) {
                Vectors.add(-factors[i], vectors[i], w, from, to);
            }
            return Vectors.dot(w, w, from, to);
        });
    }

    /** Brings column j to triangular form. Returns false if it adds nothing. */
    private boolean rotate(int j, double below) {
        double[] h = hessenberg[j];
        for (int i = 0; i < j; i++) {
            double upper = cosine[i] * h[i] + sine[i] * h[i + 1];
            h[i + 1] = cosine[i] * h[i + 1] - sine[i] * h[i];
            h[i] = upper;
        }
        double length = StrictMath.hypot(h[j], below);
        if (!(length > 0 && Double.isFinite(length))) {
            return false;
        }
        cosine[j] = h[j] / length;
        sine[j] = below / length;
        h[j] = length;
        g[j + 1] = -sine[j] * g[j];
        g[j] *= cosine[j];
        return true;
    }

    private double[] leastSquares(int size) {
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) {
                g[i] -= hessenberg[j][i] * g[j];
            }
            g[i] /= hessenberg[i][i];
        }
        return g;
    }
}

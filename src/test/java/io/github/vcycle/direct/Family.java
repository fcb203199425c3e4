package io.github.vcycle.direct;

import java.util.SplittableRandom;

/** Kinds of matrix that are hard on pivoting, drawn at random as dense arrays with entries near 1. */
enum Family {
    DEFINITE,
    INDEFINITE,
    SADDLE_POINT,
    PERIODIC,
    WILKINSON,
    ARROW,
    DENSE_LINES,
    GENERAL,
    GRAM,
    LOW_RANK,
    REDUNDANT_CONSTRAINTS,
    LAPLACIAN;

    double[][] draw(int n, SplittableRandom random) {
        int reach = random.nextBoolean() ? n : 1 + random.nextInt(12);
        int some = 1 + random.nextInt(n);
        return switch (this) {
            case DEFINITE -> shifted(gram(sparse(n, n, reach, random)), Math.pow(10, -random.nextInt(7)));
            case INDEFINITE -> shifted(symmetrised(sparse(n, n, reach, random)), small(random));
            case SADDLE_POINT -> saddle(n, sparse(some / 2, n - some / 2, reach, random), reach, random);
            case PERIODIC -> periodic(n, random);
            case WILKINSON -> wilkinson(n, random);
            case ARROW -> bordered(shifted(new double[n][n], 0.01 + Math.abs(small(random))), random);
            case DENSE_LINES -> bordered(shifted(symmetrised(sparse(n, n, reach, random)), small(random)), random);
            case GENERAL -> shifted(sparse(n, n, reach, random), small(random));
            case GRAM -> gram(sparse(some, n, reach, random));
            case LOW_RANK -> product(sparse(some, n, reach, random), sparse(some, n, reach, random));
            case REDUNDANT_CONSTRAINTS -> {
                int rank = 1 + some / 4;
                double[][] mixture = sparse(rank, some / 2, reach, random);
                yield saddle(n, product(mixture, sparse(rank, n - some / 2, reach, random)), reach, random);
            }
            case LAPLACIAN -> laplacian(sparse(n, n, reach, random), random);
        };
    }

    boolean isSingular() {
        return this == GRAM || this == LOW_RANK || this == REDUNDANT_CONSTRAINTS || this == LAPLACIAN;
    }

    /** Zero, or a number of either sign between 0.001 and 3. */
    private static double small(SplittableRandom random) {
        return random.nextInt(-1, 2) * Math.pow(10, random.nextDouble(-3, 0.5));
    }

    /** A few entries in each row, within reach of the row's own place. */
    private static double[][] sparse(int rows, int columns, int reach, SplittableRandom random) {
        double[][] a = new double[rows][columns];
        int each = 2 + random.nextInt(6);
        for (int i = 0; i < rows && columns > 0; i++) {
            for (int k = 0; k < each; k++) {
                int j = Math.floorMod(i * columns / rows + random.nextInt(-reach, reach + 1), columns);
                a[i][j] = random.nextDouble(0.1, 1) * (random.nextBoolean() ? 1 : -1);
            }
        }
        return a;
    }

    private static double[][] shifted(double[][] a, double shift) {
        for (int i = 0; i < a.length; i++) {
            a[i][i] += shift;
        }
        return a;
    }

    private static double[][] symmetrised(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                a[i][j] += a[j][i];
                a[j][i] = a[i][j];
            }
        }
        return a;
    }

    private static double[][] gram(double[][] f) {
        return product(f, f);
    }

    /** Fᵀ·G. */
    private static double[][] product(double[][] f, double[][] g) {
        double[][] c = new double[f[0].length][g[0].length];
        for (int k = 0; k < f.length; k++) {
            for (int i = 0; i < c.length; i++) {
                for (int j = 0; j < c[i].length && f[k][i] != 0; j++) {
                    c[i][j] += f[k][i] * g[k][j];
                }
            }
        }
        return c;
    }

    private static double[][] saddle(int n, double[][] constraints, int reach, SplittableRandom random) {
        int free = n - constraints.length;
        double[][] h = shifted(gram(sparse(1 + random.nextInt(free), free, reach, random)), Math.abs(small(random)));
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < free; j++) {
                a[i][j] = i < free ? h[i][j] : constraints[i - free][j];
                a[j][i] = a[i][j];
            }
        }
        return a;
    }

    /** A band that wraps round, whose coefficients repeat with a short period. */
    private static double[][] periodic(int n, SplittableRandom random) {
        int period = 1 + random.nextInt(3);
        int below = random.nextInt(3);
        int above = 1 + random.nextInt(2);
        double[] band = random.doubles(period * 5L, -1, 1).toArray();
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int d = -below; d <= above; d++) {
                a[i][Math.floorMod(i + d, n)] += band[i % period * 5 + d + 2];
            }
        }
        return random.nextInt(4) == 0 ? symmetrised(a) : a;
    }

    /** Partial pivoting exchanges no rows, and the last column grows geometrically. */
    private static double[][] wilkinson(int n, SplittableRandom random) {
        double below = random.nextBoolean() ? -1 : -random.nextDouble(0.5, 1);
        int width = random.nextBoolean() ? n : 2 + random.nextInt(8);
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - width); j < i; j++) {
                a[i][j] = below;
            }
            a[i][i] = 1;
            a[i][n - 1] = 1;
        }
        return a;
    }

    /** Fills the last rows, columns or both. */
    private static double[][] bordered(double[][] a, SplittableRandom random) {
        int n = a.length;
        int kind = random.nextInt(4);
        for (int i = Math.max(0, n - 1 - random.nextInt(25)); i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = kind == 0 ? a[i][j] : random.nextDouble(-1, 1);
                a[j][i] = kind == 1 ? a[j][i] : kind == 2 ? a[i][j] : random.nextDouble(-1, 1);
            }
        }
        return a;
    }

    /** The Laplacian of a graph with few edges, directed or not. */
    private static double[][] laplacian(double[][] edges, SplittableRandom random) {
        int n = edges.length;
        boolean directed = random.nextBoolean();
        double kept = random.nextDouble(0.2, 1);
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double weight = i != j && edges[i][j] != 0 && random.nextDouble() < kept ? Math.abs(edges[i][j]) : 0;
                a[i][j] -= weight;
                a[i][i] += weight;
                a[j][i] -= directed ? 0 : weight;
                a[j][j] += directed ? 0 : weight;
            }
        }
        return a;
    }
}

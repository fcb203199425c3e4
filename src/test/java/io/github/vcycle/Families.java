package io.github.vcycle;

import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small dense matrices of the kinds that are hard on pivoting, scaling and the error estimate. */
final class Families {
    enum Family {
        DEFINITE,
        INDEFINITE,
        CONVECTIVE,
        SADDLE_POINT,
        PERIODIC,
        ARROW,
        DENSE_LINES,
        LAPLACIAN,
        LOW_RANK,
        MARKOV_CHAIN,
        COMPLEX
    }

    private Families() {}

    static double[][] draw(Family family, SplittableRandom random) {
        int side = random.nextInt(2, 13);
        int n = side * side;
        double[][] a = grid(side, random.nextInt(3), random);
        switch (family) {
            case DEFINITE -> shift(a, Math.pow(10, random.nextDouble(-9, 1)));
            case INDEFINITE -> shift(a, -random.nextDouble(0.01, 5));
            case CONVECTIVE -> convect(a, Math.pow(10, random.nextDouble(-1, 2)), random.nextBoolean());
            case SADDLE_POINT -> a = constrained(shift(a, 0.01), random);
            case PERIODIC -> a = periodic(n, random);
            case ARROW -> a = arrow(n, random);
            case DENSE_LINES -> addDenseLines(shift(a, 0.1), random);
            case LOW_RANK -> a = gram(n, random);
            case MARKOV_CHAIN -> balanceColumns(a, random);
            case COMPLEX -> a = complex(grid(Math.min(side, 9), 1, random), random);
            default -> {}
        }
        return a;
    }

    /** The Laplacian of a grid whose weights span so many powers of ten. */
    private static double[][] grid(int side, int orders, SplittableRandom random) {
        double[] weight = random.doubles(2L * side * side)
                .map(u -> Math.pow(10, -orders * u))
                .toArray();
        return Dense.of(Systems.network(side, (i, j, one) -> weight[2 * i + (j == i + 1 ? 0 : 1)]));
    }

    private static double[][] shift(double[][] a, double by) {
        IntStream.range(0, a.length).forEach(i -> a[i][i] += by);
        return a;
    }

    private static void convect(double[][] a, double speed, boolean upwind) {
        shift(a, 0.01);
        for (int i = 1; i < a.length; i++) {
            a[i][i - 1] -= speed;
            a[upwind ? i : i - 1][i] += speed;
        }
    }

    private static double[][] constrained(double[][] k, SplittableRandom random) {
        int n = k.length;
        int m = random.nextInt(1, n / 2 + 1);
        double corner = random.nextBoolean() ? 0 : -Math.pow(10, random.nextDouble(-8, 0));
        double mirror = random.nextInt(4) == 0 ? -1 : 1;
        double[][] a = new double[n + m][n + m];
        IntStream.range(0, n).forEach(i -> System.arraycopy(k[i], 0, a[i], 0, n));
        for (int row = n; row < n + m; row++) {
            a[row][row] = mirror * corner;
            for (int entry = 0; entry < 3; entry++) {
                int j = random.nextInt(n);
                a[j][row] = random.nextDouble(-1, 1);
                a[row][j] = mirror * a[j][row];
            }
        }
        return a;
    }

    private static double[][] periodic(int n, SplittableRandom random) {
        double[][] a = shift(new double[n][n], random.nextDouble(0.05, 0.9));
        double back = random.nextBoolean() ? 0 : random.nextDouble(-0.3, 0.3);
        for (int i = 0; i < n; i++) {
            a[i][(i + 1) % n] += 1;
            a[(i + 1) % n][i] += back;
        }
        return a;
    }

    private static double[][] arrow(int n, SplittableRandom random) {
        double faint = Math.pow(10, random.nextDouble(-9, 0));
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            a[i][i] = faint * random.nextDouble(1, 2);
            a[0][i] += 1;
            a[i][0] += 1;
        }
        return a;
    }

    private static void addDenseLines(double[][] a, SplittableRandom random) {
        for (int line = random.nextInt(1, 4); line > 0; line--) {
            int at = random.nextInt(a.length);
            int kind = random.nextInt(3);
            for (int i = 0; i < a.length; i++) {
                a[i][at] += kind == 0 ? 0 : 0.75;
                a[at][i] += kind == 1 ? 0 : 0.75;
            }
        }
    }

    private static double[][] gram(int n, SplittableRandom random) {
        double[][] f = new double[random.nextInt(n / 2, n)][n];
        for (double[] row : f) {
            random.ints(5, 0, n).forEach(j -> row[j] = Vectors.noise(j + 31L * Arrays.hashCode(row)) + 0.2);
        }
        return Dense.times(Dense.transpose(f), f);
    }

    private static void balanceColumns(double[][] a, SplittableRandom random) {
        for (int j = 0; j < a.length; j++) {
            a[j][j] = 0;
            for (int i = 0; i < a.length; i++) {
                a[i][j] *= i == j ? 1 : random.nextDouble(0.3, 1);
                a[j][j] -= i == j ? 0 : a[i][j];
            }
        }
    }

    /** The real form of a Laplacian with a complex factor, or with phases that make it Hermitian, plus a complex shift. */
    private static double[][] complex(double[][] k, SplittableRandom random) {
        boolean hermitian = random.nextInt(3) == 0;
        double phase = random.nextDouble(-3, 3);
        double size = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 0.5));
        double turn = hermitian ? 0 : random.nextDouble(-3, 3);
        double[][] a = new double[2 * k.length][2 * k.length];
        for (int i = 0; i < k.length; i++) {
            for (int j = 0; j < k.length; j++) {
                double angle = hermitian ? 0.1 * phase * Integer.signum(j - i) : phase;
                double re = k[i][j] * Math.cos(angle) + (i == j ? size * Math.cos(turn) : 0);
                double im = k[i][j] * Math.sin(angle) + (i == j ? size * Math.sin(turn) : 0);
                a[2 * i][2 * j] = re;
                a[2 * i + 1][2 * j + 1] = re;
                a[2 * i + 1][2 * j] = im;
                a[2 * i][2 * j + 1] = -im;
            }
        }
        return a;
    }

    /** Makes unit rows of a few, whose unknowns have so many parts. */
    static void fixSomeRows(double[][] a, int parts, SplittableRandom random) {
        random.ints(1 + a.length / 12, 0, a.length / parts).forEach(unknown -> {
            for (int i = parts * unknown; i < parts * (unknown + 1); i++) {
                Arrays.fill(a[i], 0);
                a[i][i] = 1;
            }
        });
    }

    /** The unknowns in a random order, and the equations in the same or in another. */
    static double[][] permuted(double[][] a, boolean apart, SplittableRandom random) {
        int[] rows = order(a.length, random);
        int[] columns = apart ? order(a.length, random) : rows;
        return Arrays.stream(rows)
                .mapToObj(i -> Vectors.of(a.length, j -> a[i][columns[j]]))
                .toArray(double[][]::new);
    }

    private static int[] order(int n, SplittableRandom random) {
        double[] key = random.doubles(n).toArray();
        return IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> key[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    static double[][] withoutFixedColumns(double[][] a) {
        boolean[] fixed = new boolean[a.length];
        for (int i = 0; i < a.length; i++) {
            fixed[i] = a[i][i] != 0
                    && Arrays.stream(a[i]).filter(value -> value != 0).count() == 1;
        }
        return IntStream.range(0, a.length)
                .mapToObj(i -> Vectors.of(a.length, j -> fixed[j] && j != i ? 0 : a[i][j]))
                .toArray(double[][]::new);
    }

    static double[][] symmetricPart(double[][] a) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> Vectors.of(a.length, j -> (a[i][j] + a[j][i]) / 2))
                .toArray(double[][]::new);
    }

    static boolean isSymmetric(double[][] a) {
        return IntStream.range(0, a.length)
                .allMatch(i ->
                        IntStream.range(0, i).allMatch(j -> Math.abs(a[i][j] - a[j][i]) <= 1e-9 * Math.abs(a[i][j])));
    }
}

package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Slow, obvious linear algebra for tests to compare with. */
public final class Dense {
    private Dense() {}

    public static double[][] of(CsrMatrix a) {
        double[][] dense = new double[a.rows()][a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                dense[i][a.column(k)] += a.value(k);
            }
        }
        return dense;
    }

    /** The matrix of a square operator, column by column. */
    public static double[][] of(LinearOperator operator, int n) {
        double[][] columns = new double[n][n];
        for (int j = 0; j < n; j++) {
            double[] unit = new double[n];
            unit[j] = 1;
            Arrays.fill(columns[j], Double.NaN);
            operator.apply(unit, columns[j]);
        }
        return transpose(columns);
    }

    public static double[][] transpose(double[][] a) {
        double[][] t = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < t.length; j++) {
                t[j][i] = a[i][j];
            }
        }
        return t;
    }

    public static double[][] times(double[][] a, double[][] b) {
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                for (int j = 0; j < b[0].length; j++) {
                    c[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return c;
    }

    /** The largest difference between corresponding entries. */
    public static double distance(double[][] a, double[][] b) {
        assertThat(a.length).isEqualTo(b.length);
        return IntStream.range(0, a.length)
                .mapToDouble(i -> distance(a[i], b[i]))
                .max()
                .orElse(0);
    }

    public static double distance(double[] x, double[] y) {
        assertThat(x.length).isEqualTo(y.length);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - y[i]))
                .max()
                .orElse(0);
    }

    public static double[] randomVector(int n, long seed) {
        return new SplittableRandom(seed).doubles(n, -1, 1).toArray();
    }

    public static CsrMatrix randomMatrix(int rows, int columns, int entries, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Triplets triplets = new Triplets(rows, columns);
        for (int k = 0; k < entries; k++) {
            triplets.add(random.nextInt(rows), random.nextInt(columns), random.nextDouble(-1, 1));
        }
        return triplets.toMatrix();
    }
}

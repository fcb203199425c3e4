package io.github.vcycle.analysis;

import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The scales of a matrix's rows and unknowns, so that tests and norms need not depend on the user's units. */
public final class Equilibration {
    /** Scales that differ by less than this factor are as good as equal. */
    private static final double ALIKE = 16;

    private static final int SWEEPS = 12;

    /** With more nonzeros than this, a second sweep would cost more than it is likely to gain. */
    private static final double LARGE = 1e6;

    private Equilibration() {}

    /**
     * The size of each unknown: factors c for which the rows and columns of diag(r)·A·diag(c) have largest entries near 1
     * (Ruiz 2001).
     */
    public static double[] units(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        double[] ones = Vectors.of(a.rows(), i -> 1);
        if (properties.mayBeDefinite()) {
            double[] d = properties.diagonal();
            return properties.spread() <= ALIKE
                    ? ones
                    : Vectors.of(d.length, i -> inverseRoot(d[i], properties.largestDiagonal()));
        }
        if (Global.nonzeros(a) > LARGE) {
            double[] largest = largestInRows(a, ones, ones);
            double most = Global.maxAbs(a, largest);
            return Vectors.of(ones.length, i -> inverseRoot(largest[i], most));
        }
        CsrMatrix transpose = properties.symmetric() ? a : a.transpose();
        double[] rows = ones.clone();
        double[] columns = ones;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] ofRows = largestInRows(a, rows, columns);
            double[] ofColumns = largestInRows(transpose, columns, rows);
            if (Math.max(rescale(a, rows, ofRows), rescale(a, columns, ofColumns)) < ALIKE / 4) {
                break;
            }
        }
        return columns;
    }

    private static double inverseRoot(double size, double ifZero) {
        double known = size != 0 ? Math.abs(size) : ifZero;
        return known == 0 ? 1 : 1 / Math.sqrt(known);
    }

    private static double[] largestInRows(CsrMatrix a, double[] rows, double[] columns) {
        double[] whole = Ghosts.values(a, columns);
        return Vectors.of(a.rows(), i -> {
            double largest = 0;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                largest = Math.max(largest, Math.abs(a.value(k)) * whole[a.column(k)]);
            }
            return rows[i] * largest;
        });
    }

    /** Returns by what factor the largest entries were off. */
    private static double rescale(CsrMatrix a, double[] factors, double[] largest) {
        double off = 1;
        for (int i = 0; i < factors.length; i++) {
            factors[i] *= inverseRoot(largest[i], 1);
            off = largest[i] == 0 ? off : Math.max(off, Math.max(largest[i], 1 / largest[i]));
        }
        return Global.max(a, off);
    }

    /** The sums Σⱼ|aᵢⱼ|·cⱼ: how large the terms of each row are, for unknowns of these sizes. */
    public static double[] rowSizes(CsrMatrix a, double[] units) {
        double[] whole = Ghosts.values(a, units);
        return Vectors.of(a.rows(), i -> {
            double sum = 0;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                sum += Math.abs(a.value(k)) * whole[a.column(k)];
            }
            return sum;
        });
    }

    /** The weights that bring rows of these sizes to one scale. An empty row counts as the largest. */
    public static LinearSystem.RowWeights weights(CsrMatrix a, double[] size) {
        double largest = Math.max(Double.MIN_NORMAL, Global.maxAbs(a, size));
        double[] weight = Vectors.of(size.length, i -> 1 / (size[i] == 0 ? largest : size[i]));
        return new LinearSystem.RowWeights(weight, largest * Global.maxAbs(a, weight));
    }

    /** The weights for judging a residual, unless the rows are alike. A row is as large as its diagonal, unless that is negligible. */
    public static LinearSystem.@Nullable RowWeights rowWeights(MatrixProperties matrix) {
        if (matrix.spread() <= 2 && matrix.zeroDiagonal().isEmpty()) {
            return null;
        }
        CsrMatrix a = matrix.matrix();
        double unit = Math.sqrt(matrix.smallestDiagonal()) * Math.sqrt(matrix.largestDiagonal());
        boolean trusted = matrix.spread() <= 1e7 && matrix.zeroDiagonal().isEmpty() && matrix.parts() == 1;
        double negligible = matrix.parts() == 1 ? 1e-7 : 1;
        return weights(a, Vectors.of(a.rows(), i -> {
            double diagonal = Math.abs(matrix.diagonal()[i]);
            double most = diagonal;
            for (int k = a.start(i); !trusted && k < a.end(i); k++) {
                most = Math.max(most, Math.abs(a.value(k)));
            }
            return most == 0 ? (unit > 0 ? unit : 1) : diagonal > negligible * most ? diagonal : most;
        }));
    }
}

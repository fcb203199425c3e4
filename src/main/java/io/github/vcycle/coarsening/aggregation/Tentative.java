package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * The tentative interpolation T and the coarse near-null space B_c, with T·B_c = B: on each aggregate, the QR
 * factorisation of its rows of B. A mode that depends on earlier ones there leaves an empty coarse unknown, so that
 * every coarse node has the same size. For constants, T is 1 on each aggregate and B_c is constant again.
 *
 * @param interpolation T
 * @param coarseBlockSize the unknowns of each aggregate
 * @param coarseNearNullSpace B_c; none for constants
 */
public record Tentative(CsrMatrix interpolation, int coarseBlockSize, double[][] coarseNearNullSpace) {
    private static final double DEPENDENT = 1e-11;

    /** {@return the fit of the level's near-null space on aggregates of its nodes} */
    public static Tentative fit(LevelInfo level, Aggregates aggregates) {
        int blockSize = level.blockSize();
        double[][] modes = level.nearNullSpace();
        for (double[] mode : modes) {
            Vectors.scale(Vectors.normaliser(Global.maxAbs(level.matrix(), mode)), mode, mode);
        }
        return modes.length == 0
                ? new Tentative(aggregates.indicator(blockSize, false), blockSize, modes)
                : of(aggregates, blockSize, modes);
    }

    static Tentative of(Aggregates aggregates, int blockSize, double[][] modes) {
        int count = modes.length;
        CsrMatrix membership = aggregates.indicator(blockSize, true);
        CsrMatrix members = membership.transpose();
        double[][] b = extended(Halos.of(members), modes);
        double[][] coarse = new double[count][members.rows() * count];
        Blocks.of(members.rows(), (long) members.nonzeros() * count * count).forEach((from, to) -> {
            double[][] q = new double[count][0];
            for (int aggregate = from; aggregate < to; aggregate++) {
                factorise(members, aggregate, b, q, coarse);
            }
        });

        // Only R crosses ranks: a row of Q follows from it, as q·R = b.
        Halo space = aggregates.space().ownership().times(count);
        double[][] r = extended(space, coarse);
        CsrMatrix t = RowAssembly.build(membership.rows(), space, (long) membership.rows() * count * count, () -> {
            double[] q = new double[count];
            return (i, out) -> {
                int first = aggregates.aggregateOf(i / blockSize) * count;
                for (int c = 0; c < count && first >= 0; c++) {
                    double rest = modes[c][i];
                    for (int earlier = 0; earlier < c; earlier++) {
                        rest -= q[earlier] * r[c][first + earlier];
                    }
                    q[c] = r[c][first + c] == 0 ? 0 : rest / r[c][first + c];
                    if (q[c] != 0) {
                        out.append(first + c, q[c]);
                    }
                }
            };
        });
        return new Tentative(t, count, coarse);
    }

    private static double[][] extended(Halo halo, double[][] columns) {
        return Arrays.stream(columns).map(halo::extend).toArray(double[][]::new);
    }

    /** Modified Gram-Schmidt, leaving R in the aggregate's rows of the coarse modes. */
    private static void factorise(CsrMatrix members, int aggregate, double[][] b, double[][] q, double[][] r) {
        int start = members.start(aggregate);
        int size = members.end(aggregate) - start;
        int first = aggregate * b.length;
        for (int c = 0; c < b.length; c++) {
            q[c] = q[c].length < size ? new double[2 * size] : q[c];
            double[] column = q[c];
            for (int k = 0; k < size; k++) {
                column[k] = b[c][members.column(start + k)];
            }
            double before = Math.sqrt(Vectors.dot(column, column, 0, size));
            for (int earlier = 0; earlier < c; earlier++) {
                r[c][first + earlier] = Vectors.dot(q[earlier], column, 0, size);
                Vectors.add(-r[c][first + earlier], q[earlier], column, 0, size);
            }
            double norm = Math.sqrt(Vectors.dot(column, column, 0, size));
            boolean independent = norm > DEPENDENT * before;
            r[c][first + c] = independent ? norm : 0;
            for (int k = 0; k < size; k++) {
                column[k] = independent ? column[k] / norm : 0;
            }
        }
    }
}

package io.github.vcycle.solving;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.Submatrices;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows of A that hold only their diagonal, while other rows still refer to their unknowns. With those references C
 * taken out, A = (I + C·D⁻¹)·Â, and Â is symmetric where only such rows made A otherwise. Methods see Â alone.
 *
 * @param rows the fixed rows
 * @param coupled the rows of C that are not empty
 * @param coupling those rows of C·D⁻¹
 */
record FixedRows(CsrMatrix a, double[] diagonal, int[] rows, int[] coupled, CsrMatrix coupling) {
    /** Empty if no row refers to a fixed unknown. */
    static Optional<FixedRows> of(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        int[] rows = Arrays.stream(properties.pinned())
                .filter(i -> a.end(i) - a.start(i) == 1)
                .toArray();
        if (!Global.any(a, rows.length > 0)) {
            return Optional.empty();
        }
        double[] pivot = pivots(a, rows, properties.diagonal());
        CsrMatrix c = RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros() / 8, () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                if (pivot[a.column(k)] != 0 && a.column(k) != i) {
                    out.append(a.column(k), a.value(k) / pivot[a.column(k)]);
                }
            }
        });
        int[] coupled =
                IntStream.range(0, a.rows()).filter(i -> c.start(i) < c.end(i)).toArray();
        return Global.any(a, coupled.length > 0)
                ? Optional.of(new FixedRows(a, properties.diagonal(), rows, coupled, Submatrices.rows(c, coupled)))
                : Optional.empty();
    }

    /** For each column, the diagonal of its row if that is fixed, and otherwise zero. */
    private static double[] pivots(CsrMatrix a, int[] rows, double[] diagonal) {
        double[] own = new double[a.rows()];
        Arrays.stream(rows).forEach(i -> own[i] = diagonal[i]);
        return Ghosts.values(a, own);
    }

    /** Â. */
    CsrMatrix eliminated() {
        double[] pivot = pivots(a, rows, diagonal);
        return RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k != end; k++) {
                if (pivot[a.column(k)] == 0 || a.column(k) == i) {
                    out.append(a.column(k), a.value(k));
                }
            }
        });
    }

    /** I − C·D⁻¹, which takes A to Â. */
    CsrMatrix elimination() {
        return RowAssembly.build(a.rows(), Halos.of(a), a.rows(), () -> (i, out) -> {
            out.append(i, 1);
            int row = Arrays.binarySearch(coupled, i);
            for (int k = row < 0 ? 0 : coupling.start(row), end = row < 0 ? 0 : coupling.end(row); k < end; k++) {
                out.append(coupling.column(k), -coupling.value(k));
            }
        });
    }

    /** Given an approximate inverse of Â, one of A that is exact on the fixed rows. */
    Operator around(Operator inverse) {
        return new Around(this, inverse, false);
    }

    private static final class Around implements Operator {
        private final FixedRows fixed;
        private final Operator inner;
        private final boolean transposed;

        /** The rows that the coupling is taken from: of the residual beforehand, or in the transpose of the result. */
        private final int[] targets;

        private final Operator coupling;
        private final Pool<double[][]> scratch;

        Around(FixedRows fixed, Operator inner, boolean transposed) {
            this.fixed = fixed;
            this.inner = inner;
            this.transposed = transposed;
            targets = transposed ? fixed.rows : fixed.coupled;
            coupling = Operators.of(transposed ? transposedCoupling(fixed) : fixed.coupling);
            scratch = new Pool<>(() -> room(1));
        }

        private static CsrMatrix transposedCoupling(FixedRows fixed) {
            CsrMatrix all = fixed.elimination().transpose();
            return RowAssembly.build(fixed.rows.length, Halos.of(all), all.nonzeros(), () -> (row, out) -> {
                for (int i = fixed.rows[row], k = all.start(i); k < all.end(i); k++) {
                    if (all.column(k) != i) {
                        out.append(all.column(k), -all.value(k));
                    }
                }
            });
        }

        private double[][] room(int width) {
            return new double[][] {new double[width * rows()], new double[width * targets.length]};
        }

        private void before(double[] r, double[] load, LinearOperator couple, double[] part, int width) {
            Vectors.copy(r, load);
            for (int i : fixed.rows) {
                Arrays.fill(load, width * i, width * (i + 1), 0);
            }
            if (!transposed) {
                subtract(couple, r, part, load, width);
            }
        }

        private void after(double[] r, double[] z, LinearOperator couple, double[] part, int width) {
            for (int i : fixed.rows) {
                for (int at = width * i; at < width * (i + 1); at++) {
                    z[at] = r[at] / fixed.diagonal[i];
                }
            }
            if (transposed) {
                subtract(couple, z, part, z, width);
            }
        }

        private void subtract(LinearOperator couple, double[] source, double[] part, double[] target, int width) {
            couple.apply(source, part);
            for (int k = 0; k < targets.length; k++) {
                for (int lane = 0; lane < width; lane++) {
                    target[width * targets[k] + lane] -= part[width * k + lane];
                }
            }
        }

        private void apply(
                LinearOperator m, LinearOperator couple, double[][] work, int width, double[] r, double[] z) {
            before(r, work[0], couple, work[1], width);
            m.apply(work[0], z);
            after(r, z, couple, work[1], width);
        }

        @Override
        public void apply(double[] r, double[] z) {
            scratch.use(work -> apply(inner, coupling, work, 1, r, z));
        }

        @Override
        public void applyAll(double[][] r, double[][] z) {
            double[][] loads = new double[r.length][rows()];
            double[] part = new double[targets.length];
            IntStream.range(0, r.length).forEach(k -> before(r[k], loads[k], coupling, part, 1));
            inner.applyAll(loads, z);
            IntStream.range(0, r.length).forEach(k -> after(r[k], z[k], coupling, part, 1));
        }

        @Override
        public Optional<LinearOperator> interleaved() {
            return inner.interleaved().map(m -> {
                LinearOperator couple = coupling.interleaved().orElseThrow();
                double[][] work = room(Interleaved.WIDTH);
                return (r, z) -> apply(m, couple, work, Interleaved.WIDTH, r, z);
            });
        }

        @Override
        public Operator transpose() {
            return new Around(fixed, inner.transpose(), !transposed);
        }

        @Override
        public Operator fullMultigrid() {
            return new Around(fixed, inner.fullMultigrid(), transposed);
        }

        @Override
        public int rows() {
            return fixed.a.rows();
        }

        @Override
        public int columns() {
            return rows();
        }

        @Override
        public double work() {
            return inner.work() + coupling.work() + Cost.ENTRY * rows();
        }
    }
}

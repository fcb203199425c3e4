package io.github.vcycle.eigen.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** K and M without their supports, and what the methods compute from them. It serves one search. */
final class Pencil {
    /** How many vectors go through a matrix together. */
    static final int BATCH = Interleaved.WIDTH;

    private final CsrMatrix k;
    private final CsrMatrix m;
    private final Supports supports;
    private final Magnitudes magnitudes;
    private final Tall tall;
    private final Batches batches;
    private final BlockOperator timesK;
    private final BlockOperator timesM;
    private final double[][] scratch;
    private long drawn;
    private @Nullable Shifted latest;

    private record Shifted(double shift, CsrMatrix matrix) {}

    private Pencil(CsrMatrix k, CsrMatrix m, Supports supports) {
        this.k = k;
        this.m = m;
        this.supports = supports;
        magnitudes = new Magnitudes(k, m);
        tall = new Tall(Global.ranks(k), k.rows());
        batches = new Batches(k);
        timesK = batches.of(k);
        timesM = batches.of(m);
        scratch = tall.zeros(BATCH);
    }

    /** The pencil in these units. */
    static Pencil of(CsrMatrix k, CsrMatrix m, Units units) {
        Supports supports = Supports.of(k, m);
        return new Pencil(units.ofStiffness(supports.removeFrom(k)), units.ofMass(supports.removeFrom(m)), supports);
    }

    /** The identity, with its rows spread like those of K. */
    static CsrMatrix identity(CsrMatrix k) {
        Halo columns = Halos.of(k).ownership().newSpace(k.rows());
        return RowAssembly.build(k.rows(), columns, k.rows(), () -> (i, out) -> out.append(i, 1));
    }

    CsrMatrix stiffness() {
        return k;
    }

    CsrMatrix mass() {
        return m;
    }

    Supports supports() {
        return supports;
    }

    Magnitudes magnitudes() {
        return magnitudes;
    }

    Batches batches() {
        return batches;
    }

    Tall tall() {
        return tall;
    }

    /** K − σ·M, with a typical diagonal entry for each support. */
    CsrMatrix shifted(double shift) {
        if (latest == null || latest.shift != shift) {
            latest = null;
            latest = new Shifted(shift, difference(shift));
        }
        return latest.matrix;
    }

    private CsrMatrix difference(double shift) {
        // Across ranks, K and M number their ghosts differently.
        Halo.Labels common = Halos.of(k)
                .ownership()
                .extendLabels(IntStream.range(0, k.rows()).toArray(), Halos.of(m));
        return RowAssembly.build(k.rows(), common.space(), (long) k.nonzeros() + m.nonzeros(), () -> {
            Accumulator sum = new Accumulator(common.space().size());
            return (i, out) -> {
                sum.addByLabel(1, k, i, common.label());
                sum.addRow(-shift, m, i);
                if (supports.holds(i)) {
                    sum.add(i, magnitudes.typicalStiffness());
                }
                sum.moveTo(out);
            };
        });
    }

    /** New pseudo-random vectors, which do not depend on the threads or ranks. */
    double[][] noise(int count) {
        long rows = (long) Global.rows(k);
        double[][] vectors = new double[count][];
        for (int j = 0; j < count; j++) {
            long offset = rows * drawn++;
            vectors[j] = Vectors.of(k.rows(), i -> Vectors.noise(offset + Global.index(k, i)) - 0.5);
        }
        supports.clear(vectors);
        return vectors;
    }

    /** Overwrites Y with M·X. */
    void applyMass(double[][] x, double[][] y) {
        timesM.apply(x, y);
    }

    /** A bound on |x|ᵀ·|M|·|x|. */
    double massTerms(double[] x) {
        double[] sums = magnitudes.massSums();
        return Global.sum(m, Blocks.of(x.length).sum((from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += sums[i] * x[i] * x[i];
            }
            return sum;
        }));
    }

    /** Overwrites each x with the operator's result for it. The arrays of X are exchanged for others. */
    void applyInPlace(BlockOperator operator, double[][] x) {
        for (int from = 0; from < x.length; from += BATCH) {
            int width = Math.min(BATCH, x.length - from);
            operator.apply(Tall.range(x, from, from + width), Tall.range(scratch, 0, width));
            for (int j = 0; j < width; j++) {
                double[] spent = x[from + j];
                x[from + j] = scratch[j];
                scratch[j] = spent;
            }
        }
        supports.clear(x);
    }

    /** Sᵀ·K·S, of which only so many last rows and columns are computed, and the rest is zero. */
    SmallMatrix projectStiffness(double[][] s, int last) {
        return project(timesK, s, last);
    }

    /** The same for M. */
    SmallMatrix projectMass(double[][] s, int last) {
        return project(timesM, s, last);
    }

    private SmallMatrix project(BlockOperator a, double[][] s, int last) {
        SmallMatrix projection = new SmallMatrix(s.length, s.length);
        for (int from = s.length - last; from < s.length; from += BATCH) {
            int to = Math.min(s.length, from + BATCH);
            double[][] product = Tall.range(scratch, 0, to - from);
            a.apply(Tall.range(s, from, to), product);
            SmallMatrix columns = tall.inner(Tall.range(s, 0, to), product);
            projection.setSymmetric(0, from, columns);
            projection.set(from, from, columns.rows(from, to).symmetrised());
        }
        return projection;
    }

    Residual[] residuals(double[] values, double[][] x) {
        double[][] r = tall.zeros(Math.min(BATCH, x.length));
        return residuals(
                values,
                x,
                IntStream.range(0, x.length).mapToObj(j -> r[j % BATCH]).toArray(double[][]::new));
    }

    /** Overwrites each r with K·x − λ·M·x, and measures it. */
    Residual[] residuals(double[] values, double[][] x, double[][] r) {
        Residual[] residuals = new Residual[x.length];
        for (int from = 0; from < x.length; from += BATCH) {
            int to = Math.min(x.length, from + BATCH);
            timesK.apply(Tall.range(x, from, to), Tall.range(r, from, to));
            timesM.apply(Tall.range(x, from, to), Tall.range(scratch, 0, to - from));
            for (int j = from; j < to; j++) {
                residuals[j] = subtract(values[j], x[j], scratch[j - from], r[j]);
            }
        }
        return residuals;
    }

    private Residual subtract(double value, double[] x, double[] mx, double[] r) {
        Blocks blocks = Blocks.of(x.length);
        double[] squares = new double[3];
        for (double[] part : blocks.map(block -> subtract(value, x, mx, r, blocks.start(block), blocks.end(block)))) {
            for (int s = 0; s < squares.length; s++) {
                squares[s] += part[s];
            }
        }
        Global.sum(k, squares);
        double terms = Math.sqrt(squares[2] / squares[1]) + Math.abs(value) + magnitudes.leastRatio();
        return new Residual(Math.sqrt(squares[0] / squares[1]), Math.ulp(1.0) * terms);
    }

    /** Gives the squared lengths of r, of M·x, and of about |K|·|x|. */
    private double[] subtract(double value, double[] x, double[] mx, double[] r, int from, int to) {
        double[] rowSums = magnitudes.stiffnessSums();
        double residual = 0;
        double mass = 0;
        double terms = 0;
        for (int i = from; i < to; i++) {
            double difference = r[i] - value * mx[i];
            double term = rowSums[i] * x[i];
            r[i] = difference;
            residual += difference * difference;
            mass += mx[i] * mx[i];
            terms += term * term;
        }
        return new double[] {residual, mass, terms};
    }
}

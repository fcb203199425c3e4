package io.github.vcycle.sparse.packed;

import static io.github.vcycle.sparse.packed.Interleaved.WIDTH;

import io.github.vcycle.sparse.CsrMatrix;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernels in the Vector API, with the operations of the plain ones in their order, and so without fused ones. A row of
 * interleaved vectors takes one register or two. No vector is passed to a method that may not be inlined, or chosen by a
 * branch, since either would put it on the heap.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= WIDTH ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;

    private static final int LANES = SPECIES.length();
    private static final double[] ZEROS = new double[WIDTH];

    static Kernels ifWideEnough() {
        return DoubleVector.SPECIES_PREFERRED.length() < LANES ? new PlainKernels() : new VectorKernels();
    }

    private static DoubleVector load(double[] x, int at) {
        return DoubleVector.fromArray(SPECIES, x, at);
    }

    @Override
    public void multiply(CsrMatrix a, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            for (int lane = 0; lane < WIDTH; lane += LANES) {
                DoubleVector sum = load(ZEROS, 0);
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    sum = sum.add(load(x, WIDTH * a.column(k) + lane).mul(a.value(k)));
                }
                sum.intoArray(y, WIDTH * i + lane);
            }
        }
    }

    @Override
    public void add(double alpha, CsrMatrix a, double[] x, double[] y, int from, int to) {
        for (int i = from, last = a.start(to); a.start(i) < last; i++) {
            for (int lane = 0; lane < WIDTH && a.start(i) < a.end(i); lane += LANES) {
                DoubleVector sum = load(ZEROS, 0);
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    sum = sum.add(load(x, WIDTH * a.column(k) + lane).mul(a.value(k)));
                }
                sum.mul(alpha).add(load(y, WIDTH * i + lane)).intoArray(y, WIDTH * i + lane);
            }
        }
    }

    @Override
    public void solve(
            int step,
            double[] link,
            CsrMatrix others,
            double[] inverseDiagonal,
            double[] b,
            double[] x,
            int from,
            int to) {
        for (int i = step > 0 ? from : to - 1, stop = step > 0 ? to : from - 1; i != stop; i += step) {
            for (int lane = 0; lane < WIDTH; lane += LANES) {
                int at = WIDTH * i + lane;
                DoubleVector sum = load(b, at);
                for (int k = others.start(i), end = others.end(i); k != end; k++) {
                    sum = sum.sub(load(x, WIDTH * others.column(k) + lane).mul(others.value(k)));
                }
                sum = sum.mul(inverseDiagonal[i]);
                if (link[i] == 0) {
                    sum.intoArray(x, at);
                } else {
                    sum.sub(load(x, at - WIDTH * step).mul(inverseDiagonal[i] * link[i]))
                            .intoArray(x, at);
                }
            }
        }
    }

    @Override
    public void subtract(
            int step,
            double[] link,
            CsrMatrix others,
            double @Nullable [] base,
            double[] x,
            double[] y,
            int from,
            int to) {
        for (int i = from; i != to; i++) {
            for (int lane = 0; lane < WIDTH; lane += LANES) {
                int at = WIDTH * i + lane;
                DoubleVector sum = load(base == null ? ZEROS : base, base == null ? 0 : at);
                for (int k = others.start(i), end = others.end(i); k != end; k++) {
                    sum = sum.sub(load(x, WIDTH * others.column(k) + lane).mul(others.value(k)));
                }
                if (link[i] == 0) {
                    sum.intoArray(y, at);
                } else {
                    sum.sub(load(x, at - WIDTH * step).mul(link[i])).intoArray(y, at);
                }
            }
        }
    }

    @Override
    public void combine(double[] x, double[] beta, double[] y, double[] z, int from, int to) {
        for (int at = WIDTH * from; at < WIDTH * to; at += LANES) {
            load(x, at).add(load(beta, at & (WIDTH - 1)).mul(load(y, at))).intoArray(z, at);
        }
    }

    @Override
    public void addProducts(double[] x, double[] y, int from, int to, int stride, double[] sums, int row) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector sum = load(sums, WIDTH * row + lane);
            for (int i = from; i < to; i += stride) {
                sum = sum.add(load(x, WIDTH * i + lane).mul(load(y, WIDTH * i + lane)));
            }
            sum.intoArray(sums, WIDTH * row + lane);
        }
    }
}

package io.github.vcycle.sparse.packed;

import io.github.vcycle.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** The kernels in plain Java. */
final class PlainKernels implements Kernels {
    @Override
    public void multiply(CsrMatrix a, double[] x, double[] y, int from, int to) {
        for (int i = from, k = a.start(from); i < to; i++) {
            Lanes sum = new Lanes();
            for (int end = a.end(i); k != end; k++) {
                sum.add(a.value(k), x, a.column(k));
            }
            sum.store(y, i);
        }
    }

    @Override
    public void add(double alpha, CsrMatrix a, double[] x, double[] y, int from, int to) {
        for (int i = from, k = a.start(from), last = a.start(to); k < last; i++) {
            if (k < a.end(i)) {
                Lanes sum = new Lanes();
                for (int end = a.end(i); k != end; k++) {
                    sum.add(a.value(k), x, a.column(k));
                }
                sum.scale(alpha);
                sum.add(1, y, i);
                sum.store(y, i);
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
            Lanes sum = new Lanes();
            sum.load(b, i);
            for (int k = others.start(i), end = others.end(i); k != end; k++) {
                sum.add(-others.value(k), x, others.column(k));
            }
            sum.scale(inverseDiagonal[i]);
            if (link[i] != 0) {
                sum.add(-inverseDiagonal[i] * link[i], x, i - step);
            }
            sum.store(x, i);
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
        for (int i = from, k = others.start(from); i != to; i++) {
            Lanes sum = new Lanes();
            if (base != null) {
                sum.load(base, i);
            }
            for (int end = others.end(i); k != end; k++) {
                sum.add(-others.value(k), x, others.column(k));
            }
            if (link[i] != 0) {
                sum.add(-link[i], x, i - step);
            }
            sum.store(y, i);
        }
    }

    @Override
    public void combine(double[] x, double[] beta, double[] y, double[] z, int from, int to) {
        Lanes factors = new Lanes();
        factors.load(beta, 0);
        for (int i = from; i != to; i++) {
            factors.combine(x, y, z, i);
        }
    }

    @Override
    public void addProducts(double[] x, double[] y, int from, int to, int stride, double[] sums, int row) {
        Lanes sum = new Lanes();
        sum.load(sums, row);
        for (int i = from; i < to; i += stride) {
            sum.addProducts(x, y, i);
        }
        sum.store(sums, row);
    }
}

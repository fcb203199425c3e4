package io.github.vcycle.examples;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import java.util.Arrays;
import java.util.Random;

/** A smoother from outside the library: x ← x + M·(b − A·x), with the diagonal M that minimises ‖I − M·A‖_F. */
public final class CustomSmoother {
    private CustomSmoother() {}

    record Spai0() implements Smoother {
        @Override
        public Relaxation prepare(CsrMatrix a, Precision precision) {
            double[] weight = a.diagonal();
            for (int i = 0; i < a.rows(); i++) {
                double squares = 0;
                for (int k = a.start(i); k < a.end(i); k++) {
                    squares += a.value(k) * a.value(k);
                }
                weight[i] = squares == 0 ? 0 : weight[i] / squares;
            }
            return new WeightedSweep(a, weight);
        }
    }

    record WeightedSweep(CsrMatrix a, double[] weight) implements Relaxation {
        @Override
        public void before(double[] b, double[] x, double[] work) {
            residual(b, x, work);
            Arrays.setAll(x, i -> x[i] + weight[i] * work[i]);
        }

        @Override
        public void residual(double[] b, double[] x, double[] r) {
            a.apply(x, r);
            Arrays.setAll(r, i -> b[i] - r[i]);
        }
    }

    public static void main(String[] args) {
        CsrMatrix a = Gallery.poisson(100, 100);
        double[] b = new Random(1).doubles(a.rows()).toArray();

        Solver solver = Amg.builder().smoother(new Spai0()).fallback(false).solver(a);

        System.out.println("iterations: " + solver.solve(b).iterations());
    }
}

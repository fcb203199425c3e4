package io.github.vcycle.sparse.operator;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halos;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes operators from matrices, and combines them. Every combination has its transpose, so none is written twice. */
public final class Operators {
    private Operators() {}

    public static Operator.Explicit of(CsrMatrix a) {
        return new Sparse(a);
    }

    public static Operator.Explicit diagonal(double[] d) {
        return new Gather(null, d, d.length, false);
    }

    /** See {@link Gather}. */
    public static Operator.Explicit gather(int @Nullable [] order, double @Nullable [] scale, int length) {
        return new Gather(order, scale, length, false);
    }

    /** The product that applies these one after another, so that the last is its leftmost factor. */
    public static Operator chain(Operator... steps) {
        return new Chain(List.of(steps));
    }

    /** The sum of square operators. */
    public static Operator sum(List<Operator> terms) {
        return new Corrections(null, terms);
    }

    /** Approximate inverses of A, each of which corrects what those before it have left. */
    public static Operator stages(Operator a, List<Operator> stages) {
        return new Corrections(a, stages);
    }

    /** See {@link TwoBlocks}. */
    public static Operator twoBlocks(
            int[] firstUnknowns, Operator first, @Nullable Operator coupling, int[] secondUnknowns, Operator second) {
        return new TwoBlocks(firstUnknowns, first, coupling, secondUnknowns, second);
    }

    /** A new array that holds the image of x. */
    public static double[] times(Operator m, double[] x) {
        double[] y = new double[m.rows()];
        m.apply(x, y);
        return y;
    }

    private record Sparse(CsrMatrix matrix) implements Operator.Explicit {
        @Override
        public void apply(double[] x, double[] y) {
            matrix.apply(x, y);
        }

        @Override
        public int rows() {
            return matrix.rows();
        }

        @Override
        public int columns() {
            return Halos.of(matrix).owned();
        }

        @Override
        public double work() {
            return Cost.product(matrix);
        }

        @Override
        public Explicit transpose() {
            return new Sparse(matrix.transpose());
        }
    }
}

package io.github.vcycle.transform;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.operator.Operators;
import io.github.vcycle.transform.EliminationRound.Factor;
import java.util.List;

/**
 * The factors of some rounds of elimination, which turn an approximate inverse of the Schur complement into one of the matrix.
 *
 * @param kept the unknowns of the Schur complement
 */
record PartialFactors(int rows, List<Factor> lower, List<Factor> upper, int[] kept) {
    PartialFactors transpose() {
        return new PartialFactors(rows, upper, lower, kept);
    }

    long bytes() {
        return (lower == upper ? 1 : 2)
                        * upper.stream().mapToLong(Factor::bytes).sum()
                + 4L * kept.length;
    }

    /** That of both substitutions. */
    double work() {
        return 2 * Cost.SUBSTITUTION * (EliminationRound.DEGREE + 1) * (rows - kept.length) + Cost.ENTRY * rows;
    }

    /** The vector that has these values at the kept unknowns, and satisfies the other equations without a load. */
    double[] extended(double[] values) {
        double[] z = new double[rows];
        substitute(values, z);
        return z;
    }

    /** The same as a matrix. */
    CsrMatrix interpolation() {
        CsrMatrix p = Operators.gather(kept, null, rows).transpose().matrix();
        for (int round = upper.size() - 1; round >= 0; round--) {
            p = upper.get(round).matrix(rows).times(p);
        }
        return p;
    }

    private void substitute(double[] values, double[] z) {
        Vectors.scatter(values, kept, z);
        for (int round = upper.size() - 1; round >= 0; round--) {
            upper.get(round).substitute(z);
        }
    }

    Operator around(Operator inner) {
        return new Inverse(this, inner, new Pool<>(() -> new double[2][kept.length]));
    }

    private record Inverse(PartialFactors factors, Operator inner, Pool<double[][]> scratch) implements Operator {
        @Override
        public void apply(double[] r, double[] z) {
            Vectors.copy(r, z);
            factors.lower.forEach(round -> round.distribute(z));
            scratch.use(work -> {
                Vectors.gather(z, factors.kept, work[0]);
                inner.apply(work[0], work[1]);
                factors.substitute(work[1], z);
            });
        }

        @Override
        public int rows() {
            return factors.rows;
        }

        @Override
        public int columns() {
            return factors.rows;
        }

        @Override
        public double work() {
            return factors.work() + inner.work();
        }

        @Override
        public Operator transpose() {
            return factors.transpose().around(inner.transpose());
        }
    }
}

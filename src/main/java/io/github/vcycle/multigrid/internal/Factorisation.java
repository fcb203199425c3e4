package io.github.vcycle.multigrid.internal;

import io.github.vcycle.direct.Factors;
import io.github.vcycle.direct.Symbolic;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Patterns;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The exact solve of a level, planned but not yet computed: its matrix on one rank, and the symbolic phase. Across
 * ranks every method is collective, and the ranks without rows factorise an empty matrix.
 */
public final class Factorisation {
    /** A smaller matrix takes too little time to be worth reporting. */
    private static final int BRIEF = 2000;

    private final CsrMatrix spread;
    private final @Nullable CsrMatrix scatter;
    private final @Nullable CsrMatrix gather;
    private final CsrMatrix whole;
    private final boolean symmetric;
    private final Symbolic symbolic;

    private Factorisation(CsrMatrix a, boolean symmetric, @Nullable Factorisation earlier) {
        this.spread = a;
        this.symmetric = symmetric;
        Require.notInterrupted(Global.ranks(a));
        CsrMatrix factorised = a;
        if (Global.max(a, a.rows()) < Global.rows(a)) {
            CsrMatrix identity = RowAssembly.build(a.rows(), Halos.of(a), a.rows(), () -> (i, out) -> out.append(i, 1));
            scatter = Halos.of(a).ownership().concentrate(identity, Integer.MAX_VALUE);
            gather = scatter.transpose();
            factorised = a.galerkin(gather, scatter);
        } else {
            scatter = null;
            gather = null;
        }
        whole = Global.isDistributed(a) ? local(factorised) : factorised;
        symbolic = earlier != null && earlier.symmetric == symmetric && Patterns.same(earlier.whole, whole)
                ? earlier.symbolic
                : Symbolic.of(whole, symmetric);
    }

    public static Factorisation of(CsrMatrix a, boolean symmetric) {
        return new Factorisation(a, symmetric, null);
    }

    /** The same for new values, with this order and symbolic phase if the pattern allows. */
    public Factorisation withValues(CsrMatrix a, boolean nowSymmetric) {
        return new Factorisation(a, nowSymmetric, this);
    }

    private static CsrMatrix local(CsrMatrix a) {
        return RowAssembly.build(a.rows(), new NoHalo(a.rows()), a.nonzeros(), () -> (i, out) -> out.appendRow(a, i));
    }

    public double flops() {
        return Global.max(spread, symbolic.flops());
    }

    public double entries() {
        return Global.max(spread, (double) symbolic.factorEntries());
    }

    /** Why it must not be computed, if so. */
    public Optional<String> refusal(DirectLimits limits) {
        return Global.first(spread, limits.refusal(symbolic.bytes()));
    }

    /** Factorises, given for each unknown the error that its diagonal entry is known to have, or null. */
    public Inverse compute(double @Nullable [] negligible, DirectLimits limits) {
        double[] gathered = negligible == null || gather == null ? negligible : gather.times(negligible);
        DoubleConsumer progress = whole.rows() <= BRIEF ? fraction -> {} : limits.progress();
        return new Inverse(this, symbolic.factorise(whole, gathered, progress), false);
    }

    /** The computed factors, as an operator on the level's own rows. */
    public static final class Inverse implements Operator {
        private final Factorisation plan;
        private final Factors factors;
        private final boolean transposed;
        private final Pool<double[][]> scratch;

        private Inverse(Factorisation plan, Factors factors, boolean transposed) {
            this.plan = plan;
            this.factors = factors;
            this.transposed = transposed;
            scratch = new Pool<>(() -> new double[2][plan.whole.rows()]);
        }

        public Factorisation plan() {
            return plan;
        }

        /** Across ranks, only those of the first are not empty. */
        public Factors factors() {
            return factors;
        }

        @Override
        public void apply(double[] b, double[] x) {
            LinearOperator solve = transposed ? factors.transpose() : factors;
            CsrMatrix in = plan.gather;
            CsrMatrix out = plan.scatter;
            if (in == null || out == null) {
                solve.apply(b, x);
                return;
            }
            scratch.use(vectors -> {
                in.apply(b, vectors[0]);
                solve.apply(vectors[0], vectors[1]);
                out.apply(vectors[1], x);
            });
        }

        @Override
        public void applyAll(double[][] b, double[][] x) {
            if (plan.gather != null) {
                Operator.super.applyAll(b, x);
            } else if (transposed) {
                factors.applyAllTransposed(b, x);
            } else {
                factors.applyAll(b, x);
            }
        }

        @Override
        public Inverse transpose() {
            return new Inverse(plan, factors, !transposed);
        }

        @Override
        public int rows() {
            return plan.spread.rows();
        }

        @Override
        public int columns() {
            return rows();
        }

        @Override
        public double work() {
            return Cost.SUBSTITUTION * (double) plan.symbolic.factorEntries();
        }

        /** The number of zero pivots. */
        public int nullity() {
            return (int) Global.max(plan.spread, factors.nullity());
        }

        /** The null vector of A, or of Aᵀ, that goes with a zero pivot. */
        public double[] nullVector(int index, boolean left) {
            double[] z = factors.nullity() == 0
                    ? new double[0]
                    : (left ? factors.leftNullVectors() : factors.nullVectors()).get(index);
            return plan.scatter == null ? z : plan.scatter.times(z);
        }
    }
}

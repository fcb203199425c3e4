package io.github.vcycle.composite;

import io.github.vcycle.analysis.Split;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.SmallSystems;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Cost;
import io.github.vcycle.sparse.operator.Operator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * For a few multipliers, whose rows may be dense: the exact inverse of A with a cycle M in place of K⁻¹, which is a
 * constraint preconditioner (Keller, Gould and Wathen 2000). Each multiplier costs one cycle at set-up.
 *
 * @param trailing the fields that hold the multipliers; if those are many, only the dense ones are set apart
 * @param leading the method for K
 */
public record Bordering(List<Integer> trailing, Method leading) implements Method {
    public static final String NAME = "bordered";

    /** K may be singular, so its diagonal grows by this share. M is then vast on what the constraints take out again. */
    private static final double SHIFT = 1e-9;

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        Split split = FieldSplit.split(a, trailing)
                .border(a.matrix())
                .orElseThrow(
                        () -> new IllegalArgumentException("the multipliers are too many to be eliminated one by one"));
        Partitioned blocks = new Partitioned(a.matrix(), split);
        Preconditioner m = leading.setUp(a.part(shifted(blocks.k()), a.hints().forLeading(split)));
        String title = "elimination of the multipliers";
        return new Preconditioner(
                new Inverse(blocks, m.inverse()),
                m.linearity().and(Linearity.LINEAR),
                PlanNode.of(NAME)
                        .with(
                                "trailing fields",
                                trailing.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                        .with("leading block", m.plan()),
                Outline.of(
                        a.matrix(),
                        "block",
                        title,
                        "block, by " + title,
                        new Outline.Part("leading block", m.outline(), true)),
                Findings.suspecting(List.of(FieldSplit.split(a, trailing)::indicator)),
                new Bordering(trailing, Method.refreshing(m))::setUp);
    }

    public static Bordering read(PlanReader lines) {
        return new Bordering(FieldSplit.readTrailing(lines), lines.method("leading block"));
    }

    private static CsrMatrix shifted(CsrMatrix k) {
        return RowAssembly.build(k.rows(), Halos.of(k), k.nonzeros(), () -> (i, out) -> {
            for (int p = k.start(i), end = k.end(i); p < end; p++) {
                out.append(k.column(p), k.column(p) == i ? (1 + SHIFT) * k.value(p) : k.value(p));
            }
        });
    }

    /** y = M·f, λ = T⁻¹·(g − B₂·y) and u = y − Z·λ, where Z = M·B₁ and T = C − B₂·Z. Every rank holds T⁻¹. */
    private static final class Inverse implements Operator {
        private final Partitioned blocks;
        private final Split split;
        private final Operator m;
        private final CsrMatrix b2;
        private final CsrMatrix c;
        private final double[][] z;
        private final double[] inverseOfT;
        private final Pool<double[][]> scratch;

        Inverse(Partitioned blocks, Operator m) {
            this.blocks = blocks;
            this.m = m;
            split = blocks.split();
            b2 = blocks.b2();
            c = blocks.c();
            CsrMatrix b1 = blocks.b1();
            int count = (int) Global.rows(c);
            z = new double[count][b1.rows()];
            double[] t = new double[count * count];
            for (int j = 0; j < count; j++) {
                int column = j;
                double[] unit = Vectors.of(c.rows(), i -> Global.index(c, i) == column ? 1 : 0);
                m.apply(b1.times(unit), z[j]);
                double[] entries = remainder(c.times(unit), z[j]);
                for (int i = 0; i < count; i++) {
                    t[i * count + j] = entries[i];
                }
            }
            inverseOfT = SmallSystems.inverse(count, t);
            scratch = new Pool<>(() -> new double[2][b1.rows()]);
        }

        @Override
        public Operator transpose() {
            return new Inverse(new Partitioned(blocks.a().transpose(), split), m.transpose());
        }

        @Override
        public int rows() {
            return blocks.a().rows();
        }

        @Override
        public int columns() {
            return rows();
        }

        @Override
        public double work() {
            return m.work() + Cost.product(b2) + Cost.ENTRY * (z.length + 2.0) * rows();
        }

        /** g − B₂·y for the multipliers of all ranks. */
        private double[] remainder(double[] g, double[] y) {
            Vectors.add(-1, b2.times(y), g);
            return Global.ranks(c).concatenate(g);
        }

        @Override
        public void apply(double[] r, double[] x) {
            scratch.use(work -> {
                double[] u = work[1];
                double[] own = new double[c.rows()];
                Vectors.gather(r, split.leading(), work[0]);
                Vectors.gather(r, split.trailing(), own);
                m.apply(work[0], u);
                double[] rest = remainder(own, u);
                double[] lambda = new double[z.length];
                for (int i = 0; i < z.length; i++) {
                    for (int j = 0; j < z.length; j++) {
                        lambda[i] += inverseOfT[i * z.length + j] * rest[j];
                    }
                    Vectors.add(-lambda[i], z[i], u);
                }
                Vectors.scatter(u, split.leading(), x);
                Vectors.scatter(Vectors.of(c.rows(), i -> lambda[(int) Global.index(c, i)]), split.trailing(), x);
            });
        }
    }
}

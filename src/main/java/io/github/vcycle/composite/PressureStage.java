package io.github.vcycle.composite;

import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.MultigridMethod;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.SmallSystems;
import io.github.vcycle.sparse.operator.Operators;
import java.util.Arrays;

/**
 * The first stage of CPR (Wallis 1983): a method for one unknown of each interleaved node, the pressure, on a sum of the node's
 * equations in which the other unknowns nearly cancel. Fluxes cancel in the sum of a column, which leaves what a node stores, so
 * the weights that cancel those sums are true IMPES (Scheichl, Masson and Wendebourg 2003).
 *
 * @param unknown the place of the pressure in a node, from 0
 */
public record PressureStage(int blockSize, int unknown, Method method) implements Method {
    public static final String NAME = "on the pressure";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        CsrMatrix whole = a.matrix();
        Unknowns.requireWholeNodes(whole, blockSize);
        int nodes = whole.rows() / blockSize;
        Halo.Ownership ownership = Halos.of(whole).ownership();
        double[] weights = weights(whole);
        CsrMatrix r = RowAssembly.build(nodes, ownership.newSpace(whole.rows()), whole.rows(), () -> (node, out) -> {
            for (int i = blockSize * node; i < blockSize * (node + 1); i++) {
                out.append(i, weights[i]);
            }
        });
        CsrMatrix p = RowAssembly.build(whole.rows(), ownership.newSpace(nodes), nodes, () -> (i, out) -> {
            if (i % blockSize == unknown) {
                out.append(i / blockSize, 1);
            }
        });
        Preconditioner m = method.setUp(a.part(whole.galerkin(r, p), Hints.NONE));
        return new Preconditioner(
                Operators.chain(Operators.of(r), m.inverse(), Operators.of(p)),
                m.linearity().and(Linearity.LINEAR),
                PlanNode.of(NAME)
                        .with("block size", blockSize)
                        .with("unknown", unknown)
                        .with("method", m.plan()),
                m.outline()
                        .titled(m.outline().title() + " on the pressure")
                        .startingWith("unknowns", "number " + unknown + " of each node, counting from 0"),
                Findings.suspecting(MultigridMethod.translations(whole.rows(), blockSize)),
                new PressureStage(blockSize, unknown, Method.refreshing(m))::setUp);
    }

    /** For each node, the w that gives 1 on the pressure's column of its diagonal block and 0 on the others' sums, scaled to at most 1. */
    private double[] weights(CsrMatrix a) {
        CsrMatrix transpose = a.transpose();
        double[][] sums = MultigridMethod.translations(a.rows(), blockSize).stream()
                .map(equations -> transpose.times(equations.get()))
                .toArray(double[][]::new);
        double[] weights = new double[a.rows()];
        Blocks.of(a.rows() / blockSize, a.nonzeros()).forEach((from, to) -> {
            for (int first = from * blockSize; first < to * blockSize; first += blockSize) {
                System.arraycopy(weights(a, sums, first), 0, weights, first, blockSize);
            }
        });
        return weights;
    }

    private double[] weights(CsrMatrix a, double[][] sums, int first) {
        double[] system = new double[blockSize * blockSize];
        for (int c = 0; c < blockSize; c++) {
            double own = 0;
            double stored = 0;
            for (int e = 0; e < blockSize; e++) {
                own = Math.max(own, Math.abs(a.get(first + e, first + c)));
                stored = Math.max(stored, Math.abs(sums[e][first + c]));
            }
            // Where nothing is stored, the diagonal block has to do, which is quasi-IMPES.
            boolean bySums = c != unknown && stored > 1e-10 * own;
            for (int e = 0; e < blockSize && own > 0; e++) {
                system[c * blockSize + e] = bySums ? sums[e][first + c] / stored : a.get(first + e, first + c) / own;
            }
        }
        double[] w = new double[blockSize];
        w[unknown] = 1;
        SmallSystems.solve(blockSize, system, 1, w);
        double largest = Arrays.stream(w).map(Math::abs).max().orElse(0);
        Arrays.setAll(w, e -> largest > 0 ? w[e] / largest : 0);
        return w;
    }

    public static PressureStage read(PlanReader lines) {
        int size = lines.integer("block size", 2, 2);
        return new PressureStage(
                size,
                Require.between("the unknown", lines.integer("unknown", 0, 0), 0, size - 1),
                lines.method("method"));
    }
}

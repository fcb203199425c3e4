package io.github.vcycle.transform;

import io.github.vcycle.coarsening.aggregation.RigidBodyModes;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Findings;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.nullspace.Components;
import io.github.vcycle.nullspace.NullSpace;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A method for a solid whose coordinates were not given: it gets the rigid-body modes of the {@link NodePositions}.
 *
 * @param search what preconditions the search for them
 * @param floating whether the body has no supports, so that its rotations are null vectors
 */
public record RecoveredRotations(int blockSize, boolean floating, Method search, Method method) implements Method {
    public static final String NAME = "with recovered rotations";

    /** Null vectors that were solved for end a few digits short of what a row's own terms cancel to. */
    private static final double CANCELS = 1e-8;

    /** CG on a singular matrix turns away once it reaches the rounding of A·v, so it is asked for less at a time. */
    private static final double[] TOLERANCES = {1e-6, 1e-3, 1e-2, 1e-2, 1e-2, 1e-2};

    /** A·v is left alone once it is down to this share of the diagonal times v. */
    private static final double NULL = 1e-11;

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        PlanNode[] searched = new PlanNode[1];
        double[][] positions = NodePositions.of(a.level().blockSize(blockSize), laplacian -> {
            Preconditioner m = search.setUp(a.changed(laplacian, Hints.NONE));
            searched[0] = m.plan();
            return m.inverse();
        });
        PlanNode plan = PlanNode.of(NAME)
                .with("block size", blockSize)
                .with("floating", floating)
                .with("search", searched[0]);
        return withModes(a, RigidBodyModes.of(positions), plan, method);
    }

    private Preconditioner withModes(SystemMatrix a, double[][] modes, PlanNode plan, Method inner) {
        Preconditioner m = inner.setUp(a.with(Hints.NONE.with(hints -> hints.nearNullSpace = modes)));
        List<Supplier<double[]>> found = (floating ? nullVectors(a.matrix(), modes, m.inverse()) : List.<double[]>of())
                .stream().<Supplier<double[]>>map(v -> v::clone).toList();
        Method refreshing = Method.refreshing(m);
        return new Preconditioner(
                m.inverse(),
                m.linearity(),
                plan.with("method", m.plan()),
                m.outline()
                        .titled(m.outline().title() + " and recovered rotations")
                        .startingWith("set-up", "the rotations of the nodes recovered from their couplings"),
                new Findings(found, found, m.findings().suspects(), m.findings().suspects(), Optional.empty()),
                next -> withModes(next, modes, plan, refreshing));
    }

    /** For a mode v that is nearly null, v − δ with A·δ = A·v is null exactly, though it may be much shorter. */
    private List<double[]> nullVectors(CsrMatrix a, double[][] modes, LinearOperator m) {
        Components components = Components.of(a);
        double[] diagonal = a.diagonal();
        List<double[]> vectors = List.of(Vectors.copies(modes));
        for (double tolerance : TOLERANCES) {
            SolveOptions options = SolveOptions.defaults().tolerance(tolerance).maxIterations(200);
            vectors = NullSpace.spannedBy(components, vectors).basis();
            for (double[] v : vectors.subList(blockSize, vectors.size())) {
                double[] product = a.times(v);
                if (Global.maxAbs(a, product)
                        > NULL * Global.maxAbs(a, Vectors.of(v.length, i -> diagonal[i] * v[i]))) {
                    Vectors.add(-1, Krylov.CG.attempt(a, m, product, options).x(), v);
                }
            }
        }
        Require.notInterrupted(Global.ranks(a));
        return NullSpace.find(
                        a,
                        vectors.stream().<Supplier<double[]>>map(v -> () -> v).toList(),
                        CANCELS)
                .map(NullSpace::basis)
                .orElse(List.of());
    }

    public static RecoveredRotations read(PlanReader lines) {
        int blockSize =
                lines.find("block size", line -> line.oneOf(List.of(2, 3))).orElse(3);
        return new RecoveredRotations(
                blockSize, lines.flag("floating", false), lines.method("search"), lines.method("method"));
    }
}

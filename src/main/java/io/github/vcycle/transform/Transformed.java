package io.github.vcycle.transform;

import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanReader;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.List;
import java.util.Optional;

/**
 * A method that works on the matrix after a change of variables. Only the preconditioner knows of the change; the Krylov
 * method and the residual use the matrix as it is.
 *
 * @param blockSize the unknowns of a node, which stay together and keep their scale
 */
public record Transformed(Change change, int blockSize, Method method) implements Method {
    /** What is done. Each is found from the matrix, and may turn out to change nothing. */
    public enum Change {
        /** The equations in the order that puts large entries on the diagonal. */
        MATCHED,
        /** The nodes of a solid whole and interleaved. */
        INTERLEAVED,
        /** Fields that live on the same nodes interleaved, each with equations that hold it. */
        BY_NODE,
        /** Rows and unknowns scaled so that constants are smooth. */
        RESCALED,
        /** Neighbours near each other. */
        RENUMBERED,
        /** The real form of a complex matrix with its equations conjugated. */
        CONJUGATED;

        private ChangeOfVariables find(SystemMatrix a, int blockSize) {
            return a.derived(List.of(this, blockSize), () -> switch (this) {
                case MATCHED -> ChangeOfVariables.matching(a.matrix());
                case INTERLEAVED ->
                    nodes(a).map(ChangeOfVariables::interleaving).orElse(ChangeOfVariables.IDENTITY);
                case BY_NODE ->
                    a.fieldNodes()
                            .map(nodes -> ChangeOfVariables.byNode(
                                    nodes,
                                    nodes.equations(a.matrix(), a.fields().orElseThrow()),
                                    a.matrix()))
                            .orElseThrow(
                                    () -> new IllegalArgumentException(
                                            "the plan groups the fields by node, but the matrix has no fields that share their nodes"));
                case RESCALED -> Rescaling.of(a.properties(), a.sample(), blockSize == 1);
                case RENUMBERED ->
                    Renumbering.breadthFirst(a.matrix(), blockSize)
                            .map(ChangeOfVariables::renumbering)
                            .orElse(ChangeOfVariables.IDENTITY);
                case CONJUGATED -> ChangeOfVariables.conjugation(a.matrix().rows());
            });
        }

        /** The matrix that the inner method gets. */
        public SystemMatrix apply(SystemMatrix a, int blockSize) {
            return a.derived(
                    List.of(this, blockSize, SystemMatrix.class),
                    () -> find(a, blockSize).apply(a, blockSize));
        }

        /** Whether it would change the matrix. */
        public boolean changes(SystemMatrix a, int blockSize) {
            return this == RENUMBERED
                    ? Renumbering.isScattered(a.matrix(), a.sample())
                    : !find(a, blockSize).isIdentity();
        }
    }

    /** The nodes of a solid, if they are not whole and interleaved and agree with the hints. */
    public static Optional<Nodes> nodes(SystemMatrix a) {
        double[][] coordinates = a.hints().coordinates;
        boolean whole = coordinates != null
                && coordinates[0].length * coordinates.length == a.matrix().rows();
        return a.derived(Nodes.class, () -> Nodes.find(a.matrix(), a.sample(), whole));
    }

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        ChangeOfVariables found = change.find(a, blockSize);
        Preconditioner inner = method.setUp(change.apply(a, blockSize));
        return found.isIdentity() ? inner : around(a, found, inner, change, blockSize);
    }

    private static Preconditioner around(
            SystemMatrix a, ChangeOfVariables found, Preconditioner inner, Change change, int blockSize) {
        Method refreshing = Method.refreshing(inner);
        int rows = a.matrix().rows();
        return inner.seenFrom(
                a.matrix(),
                found.toInner(rows),
                found.toOuter(rows),
                Global.any(a.matrix(), !found.isCongruence()) ? Linearity.LINEAR : Linearity.SYMMETRIC,
                PlanNode.of(change).unless(1, "block size", blockSize),
                found.notes(),
                next -> around(next, found, refreshing.setUp(found.apply(next, blockSize)), change, blockSize));
    }

    public static Transformed read(PlanReader lines) {
        return new Transformed(
                lines.oneOf(List.of(Change.values())), lines.integer("block size", 1, 1), lines.method("method"));
    }
}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An order of the unknowns in which neighbours lie near each other. A solver renumbers only inside its preconditioner,
 * but here the products with K and M cost as much, so the whole search runs in this order.
 *
 * @param original for each new unknown, the user's number
 * @param stiffness K in this order
 * @param request with the hints in this order
 */
record LocalOrder(int[] original, CsrMatrix stiffness, Request request) {
    /** A smaller matrix stays in cache, whatever its order. */
    private static final int SMALL = 1 << 17;

    /** From this share of distant neighbours on, hundreds of products repay a renumbering. */
    private static final double SCATTERED = 0.05;

    /** None if the given order is good, or if a choice or a hint is tied to it. */
    static Optional<LocalOrder> of(CsrMatrix k, Request request) {
        Hints hints = request.hints;
        boolean tied = request.plan != null
                || hints.fields != null
                || hints.gradient != null
                || (request.coarsening != null && !request.coarsening.allowsChangeOfVariables());
        if (tied || k.nonzeros() < SMALL || Global.isDistributed(k)) {
            return Optional.empty();
        }
        // The numbers of the fields move with the unknowns, so they can carry the order back.
        Hints labelled = hints.with(h -> h.fields = IntStream.range(0, k.rows()).toArray());
        SystemMatrix given = SystemMatrix.of(MatrixProperties.of(k), Hints.NONE, request.limits(k))
                .with(labelled);
        if (given.properties().zeroDiagonal().isPresent() || !(given.sample().farShare() >= SCATTERED)) {
            return Optional.empty();
        }
        int node = Objects.requireNonNullElseGet(
                hints.nodeSize(), () -> given.sample().blockSize());
        boolean whole =
                k.rows() % node == 0 && (hints.coordinates == null || hints.coordinates[0].length * node == k.rows());
        if (!whole || Transformed.nodes(given).isPresent()) {
            return Optional.empty();
        }
        SystemMatrix moved = Change.RENUMBERED.apply(given, node);
        return Optional.of(new LocalOrder(
                Objects.requireNonNull(moved.hints().fields),
                moved.matrix(),
                request.with(r -> r.hints = moved.hints().with(h -> h.fields = null))));
    }

    CsrMatrix applyTo(CsrMatrix a) {
        return a.submatrix(original, original);
    }

    /** Puts the entries of each vector in this order. */
    void applyTo(double[][] vectors) {
        for (double[] x : vectors) {
            Vectors.gather(x.clone(), original, x);
        }
    }

    /** Puts them back in the user's. */
    void undo(double[][] vectors) {
        for (double[] x : vectors) {
            Vectors.scatter(x.clone(), original, x);
        }
    }
}

package io.github.vcycle.choice;

import io.github.vcycle.analysis.CoordinateCheck;
import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.MultigridMethod;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.nullspace.NullSpace;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The changes of variables under which a matrix looks as the coarsenings expect, with constants smooth and neighbours near
 * each other, and its traits after them.
 *
 * @param changes outermost first
 * @param hasModes whether a near-null space is known
 * @param isFloating whether a translation of some part costs nothing, so that its rotations are null vectors too
 * @param warnings what looks wrong with the coordinates
 */
record Shape(
        List<Change> changes, Traits traits, boolean hasModes, Supplier<Boolean> isFloating, List<String> warnings) {
    /** The shape of a matrix with a whole diagonal, after the changes that were made to give it one. */
    static Shape of(SystemMatrix given, List<Change> before, Request request) {
        Coarsening named = request.coarsening;
        boolean coarsens = !Objects.equals(request.maxLevels, 1) && !Boolean.TRUE.equals(request.direct);
        // A grid or a mesh is tied to the user's unknowns, which must then stay as they are.
        boolean free = named == null || named.allowsChangeOfVariables();
        LevelInfo described = named == null ? given.level() : named.describe(given.level());
        Integer size = described.blockSize() > 1
                ? Integer.valueOf(described.blockSize())
                : given.hints().nodeSize();
        double[][] coordinates = given.hints().coordinates;
        Optional<Nodes> nodes = free
                        && (coarsens || coordinates != null)
                        && !given.hints().hasRotations()
                        && given.properties().mayBeDefinite()
                ? Transformed.nodes(given)
                        .filter(found -> (size == null || size == found.size())
                                && (coordinates == null || found.fit(coordinates)))
                : Optional.empty();
        int blockSize = nodes.map(Nodes::size)
                .orElseGet(() -> size != null ? size : given.sample().blockSize());
        boolean hasModes = given.hints().hasModes() || described.hasNearNullSpace();
        List<Change> changes = new ArrayList<>(before);
        SystemMatrix a = given;
        if (nodes.isPresent()) {
            changes.add(Change.INTERLEAVED);
            a = Change.INTERLEAVED.apply(a, blockSize);
        } else if (free && coarsens && !hasModes && Change.RESCALED.changes(a, blockSize)) {
            changes.add(Change.RESCALED);
            a = Change.RESCALED.apply(a, blockSize);
        }
        requireFit(a, blockSize);
        if (free && coarsens && Change.RENUMBERED.changes(a, blockSize)) {
            changes.add(Change.RENUMBERED);
        }
        CsrMatrix shaped = a.matrix();
        return new Shape(
                List.copyOf(changes),
                changes.contains(Change.RESCALED) || nodes.isPresent()
                        ? Traits.of(given.properties(), a.sample(), blockSize)
                        : a.traits(blockSize),
                hasModes,
                new Lazy<>(() -> NullSpace.find(shaped, MultigridMethod.translations(shaped.rows(), blockSize))
                        .isPresent()),
                coordinates == null || coordinates.length != blockSize
                        ? List.of()
                        : CoordinateCheck.warning(shaped, a.sample(), coordinates).stream()
                                .toList());
    }

    private static void requireFit(SystemMatrix a, int blockSize) {
        double[][] coordinates = a.hints().coordinates;
        int rows = a.matrix().rows();
        if (coordinates != null) {
            Require.none(
                    Global.ranks(a.matrix()),
                    Optional.of("found " + coordinates[0].length + " x " + coordinates.length
                                    + " coordinates, expected a row for each node, with as many entries in all as the matrix or its first field has rows, "
                                    + rows
                                    + ", or half as many for nodes of six unknowns")
                            .filter(fault ->
                                    coordinates[0].length * (a.hints().hasRotations() ? blockSize : coordinates.length)
                                            != rows));
        }
        LevelInfo level = a.level().blockSize(blockSize);
        Optional.ofNullable(a.hints().nearNullSpace).ifPresent(level::nearNullSpace);
    }

    /** The method that works on the changed matrix, as one for the given. */
    Method around(Method inner) {
        Method method = inner;
        for (int k = changes.size() - 1; k >= 0; k--) {
            method = new Transformed(changes.get(k), traits.blockSize(), method);
        }
        return method;
    }
}

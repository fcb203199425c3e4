package io.github.vcycle.method;

import io.github.vcycle.analysis.DiscreteGradient;
import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.Split;
import io.github.vcycle.coarsening.aggregation.RigidBodyModes;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has said about the unknowns of a matrix. Whatever is null is found from it. Never changed once shared. */
public final class Hints implements Cloneable {
    public static final Hints NONE = new Hints();

    public @Nullable Integer blockSize;
    public double @Nullable [][] nearNullSpace;

    /** For each axis, those of the nodes. With fields, the nodes are those of the first. */
    public double @Nullable [][] coordinates;

    public int @Nullable [] fields;
    public @Nullable CsrMatrix schur;
    public @Nullable DiscreteGradient gradient;

    /** Whether the matrix is that of a stabilised pressure, which diffuses however nonsymmetric it looks. */
    public boolean isPressure;

    /** If the matrix is the real form of a complex one, what was said about the complex unknowns. */
    public @Nullable Hints complex;

    private Hints() {}

    public Hints with(Consumer<Hints> change) {
        try {
            Hints copy = (Hints) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public boolean hasModes() {
        return nearNullSpace != null || coordinates != null;
    }

    /** The near-null vectors that were given, or else the rigid-body modes of the coordinates, or none. */
    public double[][] modes() {
        if (nearNullSpace != null || coordinates == null) {
            return Objects.requireNonNullElse(nearNullSpace, new double[0][]);
        }
        return hasRotations() ? RigidBodyModes.withRotations(coordinates) : RigidBodyModes.of(coordinates);
    }

    /** Whether the nodes of the coordinates have rotations as unknowns too, as those of beams and shells do. */
    public boolean hasRotations() {
        return coordinates != null && coordinates.length > 1 && Objects.equals(blockSize, 3 * (coordinates.length - 1));
    }

    /** The unknowns of a node, if they were given or follow from the coordinates. */
    public @Nullable Integer nodeSize() {
        return blockSize != null || coordinates == null ? blockSize : Integer.valueOf(coordinates.length);
    }

    /**
     * The same with the size of a node set, if the matrix has so many rows that its nodes must have rotations; or without
     * the coordinates, if they are those of a scalar field.
     */
    Hints fitted(CsrMatrix a) {
        double[][] axes = coordinates;
        if (axes == null || blockSize != null || axes.length < 2) {
            return this;
        }
        int size = 3 * (axes.length - 1);
        Fields given = fields == null ? null : Fields.given(a, fields);
        if (given != null && given.numbers(a).size() > 1) {
            return given.beginsWithScalar(a, axes[0].length, axes.length)
                    ? with(hints -> hints.coordinates = null)
                    : this;
        }
        return Global.any(a, size * axes[0].length != a.rows()) ? this : with(hints -> hints.blockSize = size);
    }

    /** The same without what is said of nodes. */
    public Hints withoutNodes() {
        return with(hints -> {
            hints.blockSize = null;
            hints.nearNullSpace = null;
            hints.coordinates = null;
        });
    }

    /** Those for the leading block. Coordinates are of its nodes; near-null vectors may be given for all unknowns. */
    public Hints forLeading(Split split) {
        int[] rows = split.leading();
        int all = rows.length + split.trailing().length;
        return with(hints -> {
            int[] numbers = fields;
            hints.fields = numbers == null
                    ? null
                    : Arrays.stream(rows).map(i -> numbers[i]).toArray();
            hints.schur = null;
            hints.complex = null;
            hints.nearNullSpace = nearNullSpace == null
                    ? null
                    : Arrays.stream(nearNullSpace)
                            .map(v -> v.length == all ? Vectors.of(rows.length, k -> v[rows[k]]) : v)
                            .toArray(double[][]::new);
        });
    }
}

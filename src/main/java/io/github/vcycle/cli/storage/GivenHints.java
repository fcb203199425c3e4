package io.github.vcycle.cli.storage;

import io.github.vcycle.Amg;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What was read for the {@link HintOptions}, for this process's rows. Each table is an array of columns. */
public record GivenHints(
        @Nullable Integer blockSize,
        double @Nullable [][] nearNullSpace,
        double @Nullable [][] coordinates,
        @Nullable CsrMatrix gradient,
        int @Nullable [] fields) {

    /** Tells the builder of all hints. Where the user gave none, those of a gallery problem stand in. */
    public Amg.Builder applyTo(Amg.Builder plain, Problem problem) {
        Amg.Builder builder = withoutModes(plain, problem);
        if (gradient != null) {
            return builder;
        }
        if (nearNullSpace != null) {
            return builder.nearNullSpace(nearNullSpace);
        }
        if (coordinates != null) {
            // Coordinates replace an earlier block size, which may have said that the nodes have rotations.
            Amg.Builder located = builder.coordinates(coordinates);
            return blockSize == null || blockSize == coordinates.length ? located : located.blockSize(blockSize);
        }
        double[][] own = problem.solidNodes();
        return own != null && (blockSize == null || blockSize == own.length) ? builder.coordinates(own) : builder;
    }

    /** The same without the near-null space, for a coarsening that cannot use one. */
    public Amg.Builder withoutModes(Amg.Builder plain, Problem problem) {
        Amg.Builder builder = withLayout(plain, problem);
        return blockSize != null
                ? builder.blockSize(blockSize)
                : problem.blockSize() > 1 ? builder.blockSize(problem.blockSize()) : builder;
    }

    private Amg.Builder withLayout(Amg.Builder builder, Problem problem) {
        if (gradient != null) {
            return builder.gradient(gradient, Objects.requireNonNull(coordinates));
        }
        if (fields != null) {
            return builder.fields(fields);
        }
        if (problem.gradient() != null) {
            return builder.gradient(problem.gradient(), Objects.requireNonNull(problem.coordinates()));
        }
        return problem.fields() == null ? builder : builder.fields(problem.fields());
    }
}

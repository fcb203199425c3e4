package io.github.vcycle.choice;

import io.github.vcycle.analysis.Fields;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.krylov.Krylov;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The candidates for a matrix, and what was found out about it on the way. It outlives the values of the matrix. */
public final class Policy {

    private final MultigridPolicy multigrid;
    private final List<Candidate> candidates;
    private final Optional<Fields> fields;
    private final boolean needsTrial;

    public Policy(MatrixProperties properties, Request request) {
        ShortList list = new ShortList(properties, request);
        multigrid = list.multigrid;
        fields = list.fields;
        boolean firstOnly = !request.fallback || request.krylov == Krylov.NONE;
        candidates = List.copyOf(firstOnly ? list.candidates.subList(0, 1) : list.candidates);
        needsTrial = !list.trusted && !candidates.get(0).isExact();
    }

    private Policy(Policy old, LevelInfo finest) {

        multigrid = old.multigrid;
        fields = old.fields;
        needsTrial = old.needsTrial;
        candidates = old.candidates.stream()
                .map(candidate -> candidate.withValues(finest))
                .toList();
    }

    /** The same list for new values. */
    public Policy withValues(LevelInfo finest) {
        return new Policy(this, finest);
    }

    /** The first choice, and then those that may take its place. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** The plan to take without a trial. */
    Plan likeliest() {
        return (fields.isEmpty() ? multigrid.withoutTrial(candidates) : candidates.get(0)).plan();
    }

    /** Whether the first choice has to prove itself in a trial before any solve. */
    public boolean needsTrial() {
        return needsTrial;
    }

    /** The matrix, or one with new values, with all that was given or found about it. */
    public LevelInfo finest(MatrixProperties properties) {
        return multigrid.finest(properties);
    }

    public Traits traits() {
        return multigrid.traits;
    }

    /** What looks wrong with what the user said about the matrix. */
    public List<String> warnings() {
        return multigrid.warnings;
    }

    /** The vectors, if any were found, that the matrix or its transpose would annihilate in place of the constants. */
    public List<double[]> smoothVectors(boolean transposed) {
        return Stream.concat(
                        Stream.ofNullable(transposed ? multigrid.change.left() : multigrid.change.right()),
                        Stream.concat(multigrid.translations().stream(), fields.map(Fields::indicator).stream()))
                .toList();
    }
}

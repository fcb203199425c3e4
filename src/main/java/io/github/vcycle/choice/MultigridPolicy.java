package io.github.vcycle.choice;

import io.github.vcycle.analysis.CoordinateCheck;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.Nodes;
import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.choice.Plan.Choice;
import io.github.vcycle.choice.Proposals.Proposal;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.aggregation.RigidBodyModes;
import io.github.vcycle.composite.BlockScaling;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.internal.DirectLimits;
import io.github.vcycle.multigrid.internal.Method;
import io.github.vcycle.multigrid.internal.MultigridMethod;
import io.github.vcycle.nullspace.NullSpace;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.transform.ChangeOfVariables;
import io.github.vcycle.transform.RecoveredRotations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a matrix in shape for multigrid, and turns the {@link Proposals} for it into plans. */
final class MultigridPolicy {
    /** The usual work of recovering the rotations, setting up with them and solving, in lean iterations. */
    private static final double WITH_ROTATIONS = 70;

    final ChangeOfVariables change;
    final Traits traits;
    final Proposals proposals;
    final List<String> warnings;
    private final Request request;
    private final int blockSize;
    private final @Nullable Nodes nodes;
    private final boolean lacksRotations;
    private final boolean floating;
    private final Optional<Proposal> sweepAlone;

    MultigridPolicy(MatrixProperties properties, Request request) {
        this.request = request;
        Coarsening named = request.coarsening;
        CsrMatrix a = properties.matrix();
        RowSample sample = new RowSample(a);
        int own = named == null ? 1 : named.describe(properties.level()).blockSize();
        Integer given = own > 1 ? Integer.valueOf(own) : request.blockSize;
        boolean coarsens = !Objects.equals(request.maxLevels, 1) && !Boolean.TRUE.equals(request.direct);
        // A grid or a mesh is tied to the user's unknowns, which must then stay as they are.
        boolean free = (named == null || named.allowsChangeOfVariables())
                && properties.zeroDiagonal().isEmpty();
        double[][] coordinates = request.coordinates;
        boolean wholeNodes = coordinates != null && coordinates[0].length * coordinates.length == a.rows();
        nodes = free && (coarsens || coordinates != null) && properties.mayBeDefinite()
                ? Nodes.find(a, sample, wholeNodes)
                        .filter(found -> given == null || given == found.size())
                        .filter(found -> coordinates == null || found.fit(coordinates))
                        .orElse(null)
                : null;
        if (coordinates != null && nodes == null) {
            Require.none(
                    Global.ranks(a),
                    Optional.of("found " + coordinates[0].length + " x " + coordinates.length
                                    + " coordinates, expected a row for each node, with as many entries in all as the matrix has rows, "
                                    + a.rows())
                            .filter(fault -> !wholeNodes));
        }
        blockSize = nodes != null ? nodes.size() : given != null ? given : sample.blockSize();
        boolean hasModes = finest(properties).hasNearNullSpace();
        ChangeOfVariables interleaving =
                nodes == null ? ChangeOfVariables.IDENTITY : ChangeOfVariables.interleaving(nodes);
        CsrMatrix whole = interleaving.transform(a);
        RowSample wholeSample = nodes == null ? sample : new RowSample(whole);
        if (!free || !coarsens) {
            change = interleaving;
        } else if (hasModes || nodes != null) {
            change = interleaving.localised(whole, wholeSample, blockSize);
        } else {
            change = ChangeOfVariables.of(properties, sample, blockSize);
        }
        traits = Traits.of(properties, change.left() == null ? wholeSample : new RowSample(change.scale(a)), blockSize);
        warnings = coordinates == null
                        || coordinates.length != blockSize
                        || Global.any(a, coordinates[0].length * blockSize != whole.rows())
                ? List.of()
                : CoordinateCheck.warning(whole, wholeSample, coordinates).stream()
                        .toList();
        proposals = new Proposals(request, traits, hasModes);
        sweepAlone = proposals.sweepAlone(a);
        lacksRotations =
                named == null && coarsens && !hasModes && traits.definite() && (blockSize == 2 || blockSize == 3);
        floating = lacksRotations && floats(finest(properties));
    }

    /** Whether a translation of some part costs nothing, so that its rotations are null vectors too. */
    private boolean floats(LevelInfo level) {
        return NullSpace.find(level.matrix(), NullSpace.candidates(level, level.matrix(), translations()))
                .isPresent();
    }

    /** The translations of nodes that {@link #finest} cannot show, since they are not interleaved. */
    List<double[]> translations() {
        return nodes == null ? List.of() : nodes.translations();
    }

    /** The user's near-null vectors are in the user's order, but those made from coordinates are interleaved. */
    private double[][] inUserOrder(double[][] modes) {
        return nodes != null
                        && request.coordinates != null
                        && Arrays.deepEquals(modes, RigidBodyModes.of(request.coordinates))
                ? Arrays.stream(modes).map(nodes::pick).toArray(double[][]::new)
                : modes;
    }

    /** The matrix with all that is known about it, in the user's order. */
    LevelInfo finest(MatrixProperties properties) {
        LevelInfo level = properties.level().blockSize(nodes == null ? blockSize : 1);
        level = request.nearNullSpace == null ? level : level.nearNullSpace(inUserOrder(request.nearNullSpace));
        level = request.coordinates == null ? level : level.coordinates(request.coordinates);
        // What a coarsening says of its nodes holds only once they are interleaved.
        return request.coarsening == null || nodes != null ? level : request.coarsening.describe(level);
    }

    /** The candidates, the likeliest first, for the user's matrix, from which {@code outer} made this one. */
    List<Candidate> candidates(ChangeOfVariables outer, double iterationWork, DirectLimits limits) {
        List<Candidate> candidates = new ArrayList<>();
        List<Proposal> plain =
                Stream.concat(sweepAlone.stream(), proposals.all().stream()).toList();
        for (Proposal proposal : plain) {
            Plan plan = plan(proposal, method(proposal, limits), inner -> scaled(proposal, inner), outer);
            candidates.add(new Candidate.Iterative(plan, proposal.iterations() * iterationWork));
        }
        if (lacksRotations) {
            Proposal informed = new Proposals(request, traits, true).all().get(0);
            Method search = method(plain.get(0), limits);
            Plan plan = plan(
                    informed,
                    method(informed, limits),
                    inner -> new RecoveredRotations(inner, search, floating),
                    outer);
            plan = plan.explained("set-up: the rotations of the nodes recovered from their couplings");
            // They take the place of the second coarsening, which would not know of them either.
            candidates.set(1, new Candidate.Iterative(plan, WITH_ROTATIONS * iterationWork));
            if (floating) {
                candidates.remove(0);
            }
        }
        return candidates;
    }

    /** Of these {@link #candidates}, the one to take if none is tried: a solid is then better off with its rotations. */
    Candidate withoutTrial(List<Candidate> candidates) {
        return candidates.get(lacksRotations && !floating && candidates.size() > 1 ? 1 : 0);
    }

    private Method scaled(Proposal proposal, Method inner) {
        return traits.elementSize() > 1
                        && change.rowOrder() == null
                        && proposal.sweepsDownwind()
                        && !proposal.oneLevel()
                        && request.coarsening == null
                ? new BlockScaling(traits.elementSize(), inner)
                : inner;
    }

    private MultigridMethod method(Proposal proposal, DirectLimits limits) {
        boolean twice = proposals.sweepsTwice();
        return new MultigridMethod(
                proposal.coarsening().value(),
                proposal.smoother().value(),
                Objects.requireNonNullElse(request.cycle, Cycle.V),
                proposals.revisits(),
                twice ? 2 : request.preSweeps,
                twice ? 2 : request.postSweeps,
                Objects.requireNonNullElse(request.coarseSize, 100),
                proposal.oneLevel() ? 1 : Objects.requireNonNullElse(request.maxLevels, 40),
                precision().value(),
                request.precision == null,
                limits);
    }

    private Choice<Precision> precision() {
        return Choice.unlessGiven(request.precision, proposals::choosePrecision);
    }

    private Plan plan(
            Proposal proposal, MultigridMethod method, UnaryOperator<Method> wrapper, ChangeOfVariables outer) {
        boolean twice = proposals.sweepsTwice();
        List<String> reasons = new ArrayList<>();
        Stream.concat(outer.notes().stream(), change.notes().stream()).forEach(note -> reasons.add("set-up: " + note));
        reasons.add((proposal.oneLevel()
                        ? "method: one level"
                        : proposal.coarsening().line("method"))
                + (blockSize == 1 ? "" : "; " + blockSize + " unknowns a node"));
        reasons.add(
                proposal.smoother().line("smoother") + (twice ? "; two sweeps, since many couplings cross ranks" : ""));
        reasons.add("cycle: " + method.cycle());
        reasons.add(precision().line("precision"));
        return new Plan(
                outer.around(change.around(wrapper.apply(method))),
                method.coarsening(),
                Choice.unlessGiven(request.krylov, () -> krylov(method)),
                List.copyOf(reasons),
                proposal.passes());
    }

    Choice<Krylov> krylov(Method method) {
        if (!traits.definite()) {
            return new Choice<>(
                    Krylov.GMRES, "since the matrix is " + (traits.symmetric() ? "indefinite" : "not symmetric"));
        }
        return forDefinite(method);
    }

    static Choice<Krylov> forDefinite(Method method) {
        return method.keepsSymmetry() || !method.isLinear()
                ? new Choice<>(Krylov.CG, "since the matrix is symmetric")
                : new Choice<>(Krylov.GMRES, "since the cycle is not symmetric");
    }
}

package io.github.vcycle.choice;

import io.github.vcycle.choice.Work.Effort;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.internal.NodalCoarsening;
import io.github.vcycle.coarsening.internal.NodeBlocks;
import io.github.vcycle.composite.PressureStage;
import io.github.vcycle.composite.Stages;
import io.github.vcycle.method.IluMethod;
import io.github.vcycle.method.Method;
import io.github.vcycle.method.MultigridMethod;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.internal.HierarchyOptions;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.transform.BlockScaling;
import io.github.vcycle.transform.Transformed;
import io.github.vcycle.transform.Transformed.Change;
import java.util.List;
import java.util.Objects;

/** The methods that the {@link Rules} propose for fields that live on the same nodes. */
final class NodeCandidates {
    private static final int RESTART = 60;

    private NodeCandidates() {}

    private static int size(Profile p) {
        return p.a().fieldNodes().orElseThrow().size();
    }

    private static SystemMatrix byNode(Profile p) {
        return Change.BY_NODE.apply(p.a(), size(p));
    }

    private static List<NodeBlocks.Block> blocks(Profile p) {
        return p.a().derived(NodeBlocks.class, () -> NodeBlocks.of(byNode(p).matrix(), size(p)));
    }

    /** Whether something diffuses, so that coarse levels have work to do. */
    static boolean hasDiffusion(Profile p) {
        return p.hasFieldNodes() && blocks(p).stream().anyMatch(NodeBlocks.Block::isElliptic);
    }

    /** Whether something is carried along without diffusing, as a saturation is, which no coarse level can follow. */
    static boolean hasTransport(Profile p) {
        return hasDiffusion(p) && blocks(p).stream().anyMatch(NodeBlocks.Block::isTransport);
    }

    static Candidate nodalMultigrid(Profile p) {
        Request request = p.request();
        HierarchyOptions options = new HierarchyOptions(
                new NodalCoarsening(Aggregation.defaults().strength(0.1)),
                Objects.requireNonNullElse(request.smoother, BlockGaussSeidel.symmetric()),
                Objects.requireNonNullElse(request.cycle, Cycle.V),
                false,
                Objects.requireNonNullElse(request.preSweeps, 1),
                Objects.requireNonNullElse(request.postSweeps, 1),
                Objects.requireNonNullElse(request.coarseSize, HierarchyOptions.COARSE_SIZE * size(p)),
                MultigridRules.levels(p),
                true,
                request.precision);
        Method method = inNodes(p, new MultigridMethod(options, size(p), false));
        return Candidate.of(
                method,
                "since the fields are coupled at each node, where one interpolation keeps them so",
                Effort.ORDINARY,
                p);
    }

    /** The constrained pressure residual method. */
    static Candidate twoStages(Profile p, Method forPressure) {
        int pressure = NodeBlocks.mostElliptic(byNode(p).matrix(), size(p)).unknown();
        Method method = new Stages(
                new PressureStage(size(p), pressure, forPressure), new BlockScaling(size(p), new IluMethod()));
        return Candidate.of(
                        inNodes(p, method),
                        "since one field is elliptic, and ILU(0) can do the rest",
                        Effort.ORDINARY,
                        p)
                .underGmres(RESTART);
    }

    private static Method inNodes(Profile p, Method method) {
        boolean scattered = Change.RENUMBERED.changes(byNode(p), size(p));
        return new Transformed(
                Change.BY_NODE, size(p), scattered ? new Transformed(Change.RENUMBERED, size(p), method) : method);
    }
}

package io.github.vcycle.method;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.aggregation.ProlongatorSmoothing;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Restriction;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.coarsening.internal.NodalCoarsening;
import java.util.List;
import java.util.Map;

/** Coarsenings as the nodes of a plan. */
final class CoarseningText {
    private static final List<ProlongatorSmoothing> STEPS =
            List.of(ProlongatorSmoothing.NONE, ProlongatorSmoothing.JACOBI, ProlongatorSmoothing.JACOBI_TWICE);

    private CoarseningText() {}

    static PlanNode write(Coarsening coarsening) {
        if (coarsening instanceof NodalCoarsening nodal) {
            return PlanNode.of(nodal).with("coarsening", write(nodal.ofNodes()));
        }
        Map<String, String> settings = coarsening.settings();
        boolean ours =
                coarsening instanceof Classical || coarsening instanceof Aggregation || coarsening instanceof Geometric;
        if (!ours || settings.isEmpty()) {
            return PlanNode.holding(coarsening);
        }
        PlanNode node = PlanNode.of(coarsening);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            node = node.with(setting.getKey(), setting.getValue());
        }
        return node;
    }

    static Coarsening read(PlanReader line) {
        return switch (line.oneOf(List.of("classical", "aggregation", "geometric", "nodal", PlanNode.GIVEN))) {
            case "nodal" ->
                new NodalCoarsening(
                        line.find("coarsening", CoarseningText::read).orElse(Aggregation.defaults()));
            case "classical" -> classical(line);
            case "aggregation" -> aggregation(line);
            case "geometric" -> geometric(line);
            default -> {
                Coarsening given = line.object() instanceof Coarsening held
                        ? held
                        : line.context().coarsening();
                if (given == null) {
                    throw new IllegalArgumentException(
                            "the coarsening is to be given together with the plan, but none was");
                }
                yield given;
            }
        };
    }

    private static Coarsening classical(PlanReader lines) {
        Classical c = Classical.defaults();
        c = lines.change(c, "strength", (old, line) -> old.strength(line.number()));
        c = lines.change(c, "measure", (old, line) -> old.measure(line.constant(Strength.class)));
        c = lines.change(c, "splitting", (old, line) -> old.splitter(line.constant(Splitter.class)));
        c = lines.change(c, "interpolation", (old, line) -> old.interpolation(line.constant(Interpolation.class)));
        c = lines.change(
                c,
                "most weights",
                (old, line) -> old.truncation(
                        new Truncation(line.integer(), old.truncation().threshold())));
        c = lines.change(
                c,
                "least weight",
                (old, line) -> old.truncation(new Truncation(old.truncation().maxWeights(), line.number())));
        c = lines.change(
                c, "unsmoothed first level, over-corrected by", (old, line) -> old.aggregatesFirst(line.number()));
        c = lines.change(c, "restriction", (old, line) -> old.restriction(line.constant(Restriction.class)));
        return c.blockSize(lines.integer("block size", 1, 1));
    }

    private static Coarsening aggregation(PlanReader lines) {
        Aggregation c = Aggregation.defaults();
        c = lines.change(c, "measure", (old, line) -> old.measure(line.constant(Strength.class)));
        c = lines.flag("along lines", false) ? c.alongLines() : c;
        c = lines.change(c, "strength", (old, line) -> old.strength(line.number()));
        c = lines.change(c, "smoothing steps", (old, line) -> old.smoothing(STEPS.get(line.oneOf(List.of(0, 1, 2)))));
        c = lines.change(c, "unsmoothed first level, over-corrected by", (old, line) -> old.cellsFirst(line.number()));
        return c.blockSize(lines.integer("block size", 1, 1));
    }

    private static Coarsening geometric(PlanReader lines) {
        Grid grid = lines.find(
                        "grid",
                        line -> Grid.of(
                                line.integers().stream().mapToInt(side -> side).toArray()))
                .orElseThrow(
                        () -> new IllegalArgumentException("geometric coarsening needs a line like \"grid = 128x37\""));
        return Geometric.on(grid).restriction(lines.constant("restriction", Geometric.Restriction.FULL_WEIGHTING));
    }
}

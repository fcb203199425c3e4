package io.github.vcycle.method;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.multigrid.internal.Hierarchy;
import io.github.vcycle.multigrid.internal.HierarchyOptions;
import io.github.vcycle.multigrid.internal.SetUp;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Settings;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One cycle over a hierarchy.
 *
 * @param blockSize the interleaved unknowns of a node
 * @param usesModes whether the near-null space is that of the hints, and not the constants
 */
public record MultigridMethod(HierarchyOptions options, int blockSize, boolean usesModes) implements Method {
    public static final String NAME = "multigrid";

    private static final String CONSTANTS = "constants";

    @Override
    public Preconditioner setUp(SystemMatrix a) {
        LevelInfo finest = finest(a);
        return of(finest, SetUp.build(finest, options, a.limits()));
    }

    private LevelInfo finest(SystemMatrix a) {
        LevelInfo level = a.level().blockSize(blockSize);
        double[][] coordinates = a.hints().coordinates;
        if (usesModes && !a.hints().hasModes()) {
            throw new IllegalArgumentException(
                    "the plan takes the near-null space to be given, but neither coordinates nor near-null vectors were");
        }
        level = usesModes ? level.nearNullSpace(a.hints().modes()) : level;
        return options.coarsening().describe(usesModes && coordinates != null ? level.coordinates(coordinates) : level);
    }

    private Preconditioner of(LevelInfo finest, Hierarchy hierarchy) {
        List<Supplier<double[]>> suspects = suspects(finest);
        return new Preconditioner(
                hierarchy,
                options.keepsSymmetry()
                        ? Linearity.SYMMETRIC
                        : options.isLinear() ? Linearity.LINEAR : Linearity.NONLINEAR,
                plan(hierarchy),
                outline(finest, hierarchy),
                hierarchy
                        .coarsest()
                        .filter(coarsest -> hierarchy.levels().size() == 1)
                        .map(inverse -> Findings.of(inverse, suspects))
                        .orElse(Findings.suspecting(suspects)),
                next -> {
                    LevelInfo level = finest(next);
                    return of(level, SetUp.refresh(level, hierarchy, next.limits()));
                });
    }

    /** The translations of the nodes, and the near-null vectors. */
    private List<Supplier<double[]>> suspects(LevelInfo level) {
        return Stream.<Supplier<double[]>>concat(
                        translations(level.matrix().rows(), level.blockSize()).stream(),
                        Arrays.stream(level.nearNullSpace()).map(mode -> () -> mode))
                .toList();
    }

    /** For each kind of unknown in nodes of several, the vector that is 1 on it. */
    public static List<Supplier<double[]>> translations(int rows, int size) {
        return IntStream.range(0, size == 1 ? 0 : size)
                .<Supplier<double[]>>mapToObj(kind -> () -> Vectors.of(rows, i -> i % size == kind ? 1 : 0))
                .toList();
    }

    private Outline outline(LevelInfo finest, Hierarchy hierarchy) {
        String method =
                options.maxLevels() == 1 ? "one level" : options.coarsening().toString();
        String nodes = finest.blockSize() == 1 ? "" : ", with " + finest.blockSize() + " unknowns a node";
        boolean widened = options.precision() == null && hierarchy.precision() == Precision.DOUBLE;
        List<Outline.Note> notes = new ArrayList<>(List.of(
                new Outline.Note("method", method + nodes),
                new Outline.Note("smoother", options.smoother().toString()),
                new Outline.Note("cycle", options.cycle().toString()),
                new Outline.Note(
                        "precision",
                        Settings.text(hierarchy.precision())
                                + (widened
                                        ? ", since the levels' lowest eigenvalues lie below what float resolves"
                                        : ""))));
        List<Level> levels = hierarchy.levels();
        for (int depth = 0; depth < levels.size(); depth++) {
            for (String remark : hierarchy.remarks(depth)) {
                notes.add(new Outline.Note("level " + depth, remark));
            }
        }
        return new Outline(
                options.coarsening().toString(),
                method + " with " + options.smoother(),
                Optional.of(options.coarsening()),
                levels,
                List.copyOf(notes),
                List.of(),
                List.of());
    }

    private PlanNode plan(Hierarchy hierarchy) {
        return PlanNode.of(NAME)
                .unless(1, "block size", blockSize)
                .unless(CONSTANTS, "near-null space", usesModes ? PlanNode.GIVEN : CONSTANTS)
                .with("coarsening", CoarseningText.write(options.coarsening()))
                .with("smoother", SmootherText.write(options.smoother()))
                .with("sweeps before", options.preSweeps())
                .with("sweeps after", options.postSweeps())
                .with("cycle", options.cycle())
                .with("revisit a cheap level", options.revisits())
                .with("coarse size", options.coarseSize())
                .with("most levels", options.maxLevels())
                .with("factorise the coarsest", hierarchy.coarsest().isPresent())
                .with("precision", hierarchy.precision());
    }

    public static MultigridMethod read(PlanReader lines) {
        int blockSize = lines.integer("block size", 1, 1);
        boolean usesModes = lines.find("near-null space", line -> line.oneOf(List.of(CONSTANTS, PlanNode.GIVEN)))
                .filter(PlanNode.GIVEN::equals)
                .isPresent();
        HierarchyOptions options = new HierarchyOptions(
                lines.find("coarsening", CoarseningText::read).orElse(Aggregation.defaults()),
                lines.find("smoother", SmootherText::read).orElse(GaussSeidel.defaults()),
                lines.find("cycle", MultigridMethod::cycle).orElse(Cycle.V),
                lines.flag("revisit a cheap level", false),
                lines.integer("sweeps before", 0, 1),
                lines.integer("sweeps after", 0, 1),
                lines.integer("coarse size", 1, HierarchyOptions.COARSE_SIZE),
                lines.integer("most levels", 1, HierarchyOptions.MAX_LEVELS),
                lines.flag("factorise the coarsest", true),
                lines.find("precision", line -> line.constant(Precision.class)).orElse(null));
        Require.atLeast(
                "the number of sweeps before and after together",
                Math.max(options.preSweeps(), options.postSweeps()),
                1);
        return new MultigridMethod(options, blockSize, usesModes);
    }

    private static Cycle cycle(PlanReader line) {
        return line.value().matches("(index )?\\d{1,9}")
                ? Cycle.withIndex(Integer.parseInt(line.value().replace("index ", "")))
                : line.oneOf(List.of(Cycle.V, Cycle.W, Cycle.F, Cycle.K, Cycle.ADDITIVE));
    }
}

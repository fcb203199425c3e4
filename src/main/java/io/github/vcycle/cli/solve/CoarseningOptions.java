package io.github.vcycle.cli.solve;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.Amg;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.cli.storage.LoadedSystem;
import io.github.vcycle.cli.storage.SystemOptions;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.Truncation;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.classical.Interpolation;
import io.github.vcycle.coarsening.classical.Restriction;
import io.github.vcycle.coarsening.classical.Splitter;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.coarsening.geometric.NestedMeshes;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.sparse.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that choose the coarsening. An option that only one method has implies that method. */
final class CoarseningOptions {

    enum MethodChoice {
        AUTO,
        CLASSICAL,
        AGGREGATION,
        GEOMETRIC,
        DIRECT
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Choose auto (default); classical, aggregation or geometric multigrid; or direct, a"
                    + " sparse factorisation.")
    private MethodChoice method = MethodChoice.AUTO;

    @Option(
            names = "--strength",
            paramLabel = "THETA",
            description = "Count a connection as strong from this threshold on, between 0 and 1. It applies to"
                    + " classical AMG and aggregation.")
    private @Nullable Double strength;

    @Option(
            names = "--strength-measure",
            paramLabel = "NAME",
            description = "Measure the strength of a connection by size (default), net or evolution. It applies to"
                    + " classical AMG and aggregation.")
    private @Nullable Strength measure;

    @Option(
            names = "--air",
            paramLabel = "DISTANCE",
            description = "Use approximate ideal restriction (AIR) of distance 1 or 2 in classical AMG. It suits"
                    + " convection.")
    private @Nullable Integer air;

    @Option(
            names = "--splitting",
            paramLabel = "NAME",
            description =
                    "Choose the C/F splitting of classical AMG: ruge-stuben, ruge-stuben-two-pass, pmis or" + " hmis.")
    private @Nullable Splitter splitter;

    @Option(
            names = "--interpolation",
            paramLabel = "NAME",
            description = "Choose the interpolation of classical AMG: direct, classical or extended.")
    private @Nullable Interpolation interpolation;

    @Option(
            names = "--max-weights",
            paramLabel = "N",
            description = "Truncate each row of the classical interpolation to N weights; 0 keeps them all.")
    private @Nullable Integer maxWeights;

    @Option(
            names = "--grid",
            paramLabel = "SIDES",
            description = "Coarsen this grid geometrically. Give its sides, as in 128x37; the first varies fastest.")
    private @Nullable Grid grid;

    @Option(
            names = "--restriction",
            paramLabel = "NAME",
            description = "Choose the restriction of geometric multigrid: full-weighting (default) or injection.")
    private Geometric.@Nullable Restriction restriction;

    @Option(
            names = "--rediscretise",
            description = "Discretise a Poisson problem afresh on each coarse grid, instead of forming the Galerkin"
                    + " product R A P.")
    private boolean rediscretise;

    /** An option that was given, and the one method that has it. */
    private record SpecificOption(String option, MethodChoice method) {}

    /** Refuses, before anything is read, options that contradict each other or would have no effect. */
    void check(SystemOptions system) {
        MethodChoice chosen = method(system);
        strengthOption().ifPresent(option -> {
            refuseIf(chosen == MethodChoice.AUTO, option + " needs --method classical or --method aggregation");
            refuseIf(
                    chosen == MethodChoice.DIRECT || chosen == MethodChoice.GEOMETRIC,
                    option + " has no effect on the " + Words.of(chosen) + " method");
        });
        if (chosen == MethodChoice.GEOMETRIC) {
            refuseIf(
                    system.hints.gradient != null || system.hints.fields != null,
                    "the geometric method cannot take --gradient or --fields");
            refuseIf(
                    system.hints.blockSize != null && system.hints.blockSize != 1,
                    "the geometric method has one unknown a point, so it cannot take --block-size");
            refuseIf(
                    grid == null && system.model().isEmpty(), "the geometric method needs --grid, as in --grid 128x37");
        }
        classical();
    }

    /** The first option given that shapes coarse levels, if there is one. */
    Optional<String> firstDetail(SystemOptions system) {
        return strengthOption()
                .or(() -> specific(system).stream().map(SpecificOption::option).findFirst());
    }

    private Optional<String> strengthOption() {
        return Optional.ofNullable(strength != null ? "--strength" : measure != null ? "--strength-measure" : null);
    }

    Amg.Builder applyTo(Amg.Builder plain, SystemOptions options, LoadedSystem system) {
        Problem problem = system.problem();
        MethodChoice chosen = method(options);
        if (chosen == MethodChoice.GEOMETRIC) {
            return plain.coarsening(geometric(problem, options.title()));
        }
        if (chosen == MethodChoice.CLASSICAL) {
            return system.hints().withoutModes(plain, problem).coarsening(classical());
        }
        Amg.Builder informed = system.hints().applyTo(plain, problem);
        if (chosen == MethodChoice.DIRECT) {
            return informed.direct(true);
        }
        // Coordinates and near-null vectors alone are facts about the system, and leave the method open.
        if (method == MethodChoice.AUTO && strengthOption().isEmpty()) {
            return informed;
        }
        Aggregation aggregation = Aggregation.defaults().measure(Objects.requireNonNullElse(measure, Strength.SIZE));
        return informed.coarsening(strength == null ? aggregation : aggregation.strength(strength));
    }

    boolean isDirect() {
        return method == MethodChoice.DIRECT;
    }

    /** The problem, on the grid that the user gave if there is one. */
    Problem located(Problem problem) {
        return grid == null ? problem : problem.withGrid(grid.sides());
    }

    private MethodChoice method(SystemOptions system) {
        SpecificOption first = new SpecificOption("--method " + Words.of(method), method);
        for (SpecificOption next : specific(system)) {
            first = first.method() == MethodChoice.AUTO ? next : first;
            refuseIf(
                    next.method() != first.method(),
                    next.option() + " belongs to the " + Words.of(next.method()) + " method, so it cannot go with "
                            + first.option());
        }
        return first.method();
    }

    private List<SpecificOption> specific(SystemOptions system) {
        List<SpecificOption> given = new ArrayList<>();
        addIf(given, splitter != null, "--splitting", MethodChoice.CLASSICAL);
        addIf(given, interpolation != null, "--interpolation", MethodChoice.CLASSICAL);
        addIf(given, air != null, "--air", MethodChoice.CLASSICAL);
        addIf(given, maxWeights != null, "--max-weights", MethodChoice.CLASSICAL);
        addIf(given, system.hints.nearNullSpace != null && !isDirect(), "--near-null-space", MethodChoice.AGGREGATION);
        addIf(
                given,
                system.hints.coordinates != null && system.hints.gradient == null && !isDirect(),
                "--coordinates",
                MethodChoice.AGGREGATION);
        addIf(given, grid != null, "--grid", MethodChoice.GEOMETRIC);
        addIf(given, restriction != null, "--restriction", MethodChoice.GEOMETRIC);
        addIf(given, rediscretise, "--rediscretise", MethodChoice.GEOMETRIC);
        return given;
    }

    private static void addIf(List<SpecificOption> given, boolean present, String option, MethodChoice owner) {
        if (present) {
            given.add(new SpecificOption(option, owner));
        }
    }

    private Classical classical() {
        Classical classical = Classical.defaults().measure(Objects.requireNonNullElse(measure, Strength.SIZE));
        classical = air == null
                ? classical
                : classical.restriction(
                        Require.between("--air", air, 1, 2) == 1 ? Restriction.AIR : Restriction.AIR_DISTANCE_TWO);
        classical = strength == null ? classical : classical.strength(strength);
        classical = splitter == null ? classical : classical.splitter(splitter);
        classical = interpolation == null ? classical : classical.interpolation(interpolation);
        if (maxWeights == null) {
            return classical;
        }
        return classical.truncation(
                Require.atLeast("--max-weights", maxWeights, 0) == 0
                        ? Truncation.NONE
                        : new Truncation(
                                maxWeights, Classical.defaults().truncation().threshold()));
    }

    private Coarsening geometric(Problem problem, String title) {
        int[] sides = problem.grid();
        Grid on = grid != null ? grid : sides == null ? null : Grid.of(sides);
        if (on != null) {
            Geometric geometric =
                    restriction == null ? Geometric.on(on) : Geometric.on(on).restriction(restriction);
            geometric.requireFits(problem.matrix());
            return rediscretise ? geometric.rediscretise(ScaledPoisson.of(problem.matrix(), on)) : geometric;
        }
        List<int[][]> parents = problem.parents();
        if (parents == null) {
            throw new IllegalArgumentException(
                    "the geometric method needs --grid, since " + title + " has no grid or nested meshes of its own");
        }
        refuseIf(
                restriction != null || rediscretise,
                "--restriction and --rediscretise are for grids, not nested meshes");
        return NestedMeshes.of(parents);
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.smoothing.BlockGaussSeidel;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The set-up: coarsen and form R·A·P until a level is small or will not shrink, then see what precision the levels
 * need, and lay them out for the cycle.
 */
public final class SetUp {
    /** A coarse level that keeps more than this share of the rows costs more than it gains. */
    private static final double STALLED = 0.9;

    /** Rounding to float moves the eigenvalues of D⁻¹A by some 1e-7, so smaller ones than this need double, … */
    private static final double FLOAT_RESOLVES = 1e-6;

    /**
     * … but those of constants, whose row sums are kept, feel only the rounding of P, which enters squared. So do those
     * of a solid in a V-cycle, whose fine levels restrict no residual of a smooth vector.
     */
    private static final double FLOAT_RESOLVES_SQUARED = 1e-10;

    /** A level with a coarser one below it, before its precision is known. */
    private record Step(LevelInfo level, CoarseningStep down, Function<Precision, Transfer.Operators> operators) {}

    private final LevelInfo finest;
    private final HierarchyOptions options;
    private final boolean refreshing;
    private final double resolved;
    private final List<Step> steps = new ArrayList<>();
    private LevelInfo level;
    private LumpedMass mass;
    private Optional<String> refusal = Optional.empty();
    private double lowestEigenvalue = 1;

    /** Whether the limit on levels ended the coarsening, while the smoother still leaves something to pass on. */
    private boolean cutShort;

    private SetUp(LevelInfo finest, HierarchyOptions options, boolean refreshing) {
        this.finest = finest;
        this.refreshing = refreshing;
        this.options = options;
        boolean constants = finest.blockSize() == 1 && !finest.hasNearNullSpace();
        boolean solid = options.smoother() instanceof BlockGaussSeidel
                && options.cycle().equals(Cycle.V);
        resolved = constants || solid ? FLOAT_RESOLVES_SQUARED : FLOAT_RESOLVES;
        level = finest;
        mass = LumpedMass.ofFinest(finest);
    }

    public static Hierarchy build(LevelInfo finest, HierarchyOptions options, DirectLimits limits) {
        options.coarsening().requireFits(finest.matrix());
        SetUp setUp = new SetUp(finest, options, false);
        for (Coarsening coarsening = options.coarsening(); setUp.wantsCoarser(); ) {
            CoarseningStep down = new CoarseningStep(coarsening.coarsen(setUp.level), options);
            if (!setUp.shrinksTo(down.coarseRows())) {
                return setUp.finish(null, limits);
            }
            Require.notInterrupted(Global.ranks(finest.matrix()));
            setUp.descend(down, precision -> null);
            coarsening = down.transfer.next();
        }
        setUp.cutShort = true;
        return setUp.finish(null, limits);
    }

    /** The levels for a new matrix, with the transfers of the old ones. */
    public static Hierarchy refresh(LevelInfo finest, Hierarchy old, DirectLimits limits) {
        SetUp setUp = new SetUp(finest, old.options, true);
        Precision stored = old.precision();
        for (CycleLevel level : old.levels) {
            if (level instanceof CycleLevel.Fine fine) {
                setUp.descend(fine.down(), precision -> precision == stored ? fine.operators() : null);
            }
        }
        Factorisation earlier = old.coarsest().map(Factorisation.Inverse::plan).orElse(null);
        setUp.cutShort = earlier != null;
        return setUp.finish(earlier, limits);
    }

    private boolean wantsCoarser() {
        return Global.rows(level.matrix()) > options.coarseSize() && steps.size() + 1 < options.maxLevels();
    }

    private boolean shrinksTo(double coarseRows) {
        return coarseRows > 0 && coarseRows <= STALLED * Global.rows(level.matrix());
    }

    /** Adds the next level, given the operators that are laid out already for some precision. */
    private void descend(CoarseningStep down, Function<Precision, Transfer.@Nullable Operators> ready) {
        CoarseningStep.Coarse coarse = down.from(level, mass, refreshing);
        Function<Precision, Transfer.Operators> layOut = coarse.operators();
        steps.add(new Step(
                down.transfer.splitting().map(level::splitting).orElse(level),
                down.detached(),
                precision -> Objects.requireNonNullElseGet(ready.apply(precision), () -> layOut.apply(precision))));
        level = coarse.level();
        mass = coarse.mass();
        lowestEigenvalue = Math.min(lowestEigenvalue, mass.leastQuotient(level));
    }

    /** The levels above the coarsest, formed once more with the same bits when they are first asked for. */
    private static Supplier<List<LevelInfo>> onDemand(
            LevelInfo finest, HierarchyOptions options, boolean refreshing, List<CoarseningStep> coarsenings) {
        return new Lazy<>(() -> {
            SetUp setUp = new SetUp(finest, options, refreshing);
            coarsenings.forEach(down -> setUp.descend(down, precision -> null));
            return setUp.steps.stream().map(Step::level).toList();
        });
    }

    private Hierarchy finish(@Nullable Factorisation earlier, DirectLimits limits) {
        CycleLevel.@Nullable Solved solved = solveCoarsest(earlier, limits);
        Precision precision = Objects.requireNonNullElse(
                options.precision(), lowestEigenvalue < resolved ? Precision.DOUBLE : Precision.MIXED);
        Supplier<List<LevelInfo>> again = onDemand(
                finest, options, refreshing, steps.stream().map(Step::down).toList());
        List<CycleLevel> levels = new ArrayList<>();
        levels.add(
                solved != null
                        ? solved
                        : new CycleLevel.SmoothedCoarsest(
                                level, options.smoother(steps.size()).prepare(level, precision)));
        // From the bottom up, so that the coarse matrices are gone before the finest is packed.
        while (!steps.isEmpty()) {
            int depth = steps.size() - 1;
            Step step = steps.remove(depth);
            LevelMatrix matrix = depth == 0
                    ? LevelMatrix.kept(step.level())
                    : LevelMatrix.onDemand(step.level(), () -> again.get().get(depth));
            Transfer.Operators operators = step.operators().apply(precision);
            levels.add(
                    0,
                    new CycleLevel.Fine(
                            matrix, relaxation(step, options.smoother(depth), precision), step.down(), operators));
        }
        return new Hierarchy(options, List.copyOf(levels), precision, refusal);
    }

    private Relaxation relaxation(Step step, Smoother smoother, Precision precision) {
        CsrMatrix a = step.level().matrix();
        return refreshing && smoother instanceof GaussSeidel sweeps && !Global.isDistributed(a)
                ? step.down().keeping(sweeps).prepare(a, precision)
                : smoother.prepare(step.level(), precision);
    }

    /** The coarsest level with its factors, unless smoothing it will do or has to. */
    private CycleLevel.@Nullable Solved solveCoarsest(@Nullable Factorisation earlier, DirectLimits limits) {
        CsrMatrix a = level.matrix();
        double rows = Global.rows(a);
        boolean small = rows <= Math.max(options.coarseSize(), CoarseningStep.SMALL);
        if (options.maxLevels() == 1
                || !options.factorisesCoarsest()
                || !(small || (cutShort && rows <= limits.rows()))) {
            return null;
        }
        // A coarse level only inherits its symmetry, which a coarsening's own matrix need not have.
        boolean symmetric = LevelInfo.of(a).isSymmetric();
        Factorisation plan = earlier == null ? Factorisation.of(a, symmetric) : earlier.withValues(a, symmetric);
        refusal = plan.refusal(limits.forCoarsestLevel());
        if (refusal.isPresent()) {
            return null;
        }
        Factorisation.Inverse inverse = plan.compute(Vectors.scaled(LumpedMass.ROUND_OFF, mass.mass()), limits);
        lowestEigenvalue = Math.min(lowestEigenvalue, mass.lowestEigenvalue(a, inverse));
        return new CycleLevel.Solved(level, inverse);
    }
}

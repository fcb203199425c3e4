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
final class SetUp {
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
    private record Step(LevelInfo level, Descent descent, Function<Precision, Transfer.Operators> operators) {}

    private final LevelInfo finest;
    private final MultigridMethod method;
    private final boolean refreshing;
    private final double resolved;
    private final List<Step> steps = new ArrayList<>();
    private LevelInfo level;
    private LumpedMass mass;
    private final List<String> notes = new ArrayList<>();
    private double lowestEigenvalue = 1;

    /** Whether the limit on levels ended the coarsening, while the smoother still leaves something to pass on. */
    private boolean cutShort;

    private SetUp(LevelInfo finest, MultigridMethod method, boolean refreshing) {
        this.finest = finest;
        this.refreshing = refreshing;
        this.method = method;
        boolean constants = finest.blockSize() == 1 && !finest.hasNearNullSpace();
        boolean solid =
                method.smoother() instanceof BlockGaussSeidel && method.cycle().equals(Cycle.V);
        resolved = constants || solid ? FLOAT_RESOLVES_SQUARED : FLOAT_RESOLVES;
        level = finest;
        mass = LumpedMass.ofFinest(finest);
    }

    static Hierarchy build(LevelInfo finest, MultigridMethod method) {
        method.coarsening().requireFits(finest.matrix());
        SetUp setUp = new SetUp(finest, method, false);
        for (Coarsening coarsening = method.coarsening(); setUp.wantsCoarser(); ) {
            Descent descent = new Descent(coarsening.coarsen(setUp.level), method);
            if (!setUp.shrinksTo(descent.coarseRows())) {
                return setUp.finish(null);
            }
            setUp.descend(descent, precision -> null);
            coarsening = descent.transfer.next();
        }
        setUp.cutShort = true;
        return setUp.finish(null);
    }

    /** The levels for a new matrix, with the transfers of the old ones. */
    static Hierarchy refresh(LevelInfo finest, MultigridMethod method, List<PreparedLevel> old, Precision stored) {
        SetUp setUp = new SetUp(finest, method, true);
        for (PreparedLevel level : old) {
            if (level instanceof PreparedLevel.Fine fine) {
                setUp.descend(fine.descent(), precision -> precision == stored ? fine.operators() : null);
            }
        }
        Factorisation earlier = old.get(old.size() - 1) instanceof PreparedLevel.Solved solved
                ? solved.inverse().plan()
                : null;
        setUp.cutShort = earlier != null;
        return setUp.finish(earlier);
    }

    private boolean wantsCoarser() {
        return Global.rows(level.matrix()) > method.coarseSize() && steps.size() + 1 < method.maxLevels();
    }

    private boolean shrinksTo(double coarseRows) {
        return coarseRows > 0 && coarseRows <= STALLED * Global.rows(level.matrix());
    }

    /** Adds the next level, given the operators that are laid out already for some precision. */
    private void descend(Descent descent, Function<Precision, Transfer.@Nullable Operators> ready) {
        Descent.Coarse coarse = descent.from(level, mass, refreshing);
        Function<Precision, Transfer.Operators> layOut = coarse.operators();
        steps.add(new Step(
                descent.transfer.splitting().map(level::splitting).orElse(level),
                descent.detached(),
                precision -> Objects.requireNonNullElseGet(ready.apply(precision), () -> layOut.apply(precision))));
        level = coarse.level();
        mass = coarse.mass();
        lowestEigenvalue = Math.min(lowestEigenvalue, mass.leastQuotient(level));
    }

    /** The levels above the coarsest, formed once more with the same bits when they are first asked for. */
    private static Supplier<List<LevelInfo>> onDemand(
            LevelInfo finest, MultigridMethod method, boolean refreshing, List<Descent> descents) {
        return new Lazy<>(() -> {
            SetUp setUp = new SetUp(finest, method, refreshing);
            descents.forEach(descent -> setUp.descend(descent, precision -> null));
            return setUp.steps.stream().map(Step::level).toList();
        });
    }

    private Hierarchy finish(@Nullable Factorisation earlier) {
        PreparedLevel.@Nullable Solved solved = solveCoarsest(earlier);
        Precision precision = method.mayWiden() && lowestEigenvalue < resolved ? Precision.DOUBLE : method.precision();
        Supplier<List<LevelInfo>> again = onDemand(
                finest, method, refreshing, steps.stream().map(Step::descent).toList());
        if (solved != null && steps.isEmpty()) {
            notes.add("level 0: solved exactly, since it is too small to coarsen");
        }
        List<PreparedLevel> levels = new ArrayList<>();
        levels.add(
                solved != null
                        ? solved
                        : new PreparedLevel.Smoothed(
                                level, method.smoother(steps.size()).prepare(level, precision)));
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
                    new PreparedLevel.Fine(
                            matrix, relaxation(step, method.smoother(depth), precision), step.descent(), operators));
        }
        return new Hierarchy(method, List.copyOf(levels), precision, List.copyOf(notes), false);
    }

    private Relaxation relaxation(Step step, Smoother smoother, Precision precision) {
        CsrMatrix a = step.level().matrix();
        return refreshing && smoother instanceof GaussSeidel sweeps && !Global.isDistributed(a)
                ? step.descent().keeping(sweeps).prepare(a, precision)
                : smoother.prepare(step.level(), precision);
    }

    /** The coarsest level with its factors, unless smoothing it will do or has to. */
    private PreparedLevel.@Nullable Solved solveCoarsest(@Nullable Factorisation earlier) {
        CsrMatrix a = level.matrix();
        double rows = Global.rows(a);
        boolean small = rows <= Math.max(method.coarseSize(), Descent.SMALL);
        if (method.maxLevels() == 1
                || !(small || (cutShort && rows <= method.limits().rows()))) {
            return null;
        }
        // The flag that a coarse level inherits does not know of fixed rows that P has mixed in.
        boolean symmetric = LevelInfo.of(a).isSymmetric();
        Factorisation plan = earlier == null ? Factorisation.of(a, symmetric) : earlier.withValues(a, symmetric);
        Optional<String> refusal = plan.refusal(method.limits());
        if (refusal.isPresent()) {
            notes.add("level " + steps.size() + ": only smoothed, since " + refusal.get());
            return null;
        }
        Factorisation.Inverse inverse =
                plan.compute(Vectors.scaled(LumpedMass.ROUND_OFF, mass.mass()), method.limits());
        lowestEigenvalue = Math.min(lowestEigenvalue, mass.lowestEigenvalue(a, inverse.solve()));
        return new PreparedLevel.Solved(level, inverse);
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Runs cycles over the levels: V, W, F and full multigrid (Brandt 1977), K, or the additive one (Bramble, Pasciak and Xu
 * 1990). It holds the work vectors of each level, so one thread uses it at a time.
 */
final class Cycler {
    /** Levels are cheap if together they hold at most this share of the nonzeros above them. */
    private static final double CHEAP = 0.16;

    private final List<CycleLevel> levels;
    private final Cycle shape;
    private final int revisited;
    private final int preSweeps;
    private final int postSweeps;
    private final boolean transposed;
    private final double[][] rhs;
    private final double[][] solution;
    private final double[][] work;
    private final Map<Integer, KrylovSteps> krylov = new HashMap<>();

    /** Cycles on single vectors if the width is 1, and otherwise on {@link Interleaved} ones. */
    Cycler(List<CycleLevel> levels, HierarchyOptions options, int revisited, boolean transposed, int width) {
        this.revisited = revisited;
        this.levels = levels;
        this.transposed = transposed;
        shape = options.cycle();
        preSweeps = transposed ? options.postSweeps() : options.preSweeps();
        postSweeps = transposed ? options.preSweeps() : options.postSweeps();
        rhs = vectors(1, width);
        solution = vectors(1, width);
        work = vectors(0, width);
        if (shape.equals(Cycle.K)) {
            prepareKrylovSteps();
        }
    }

    /** A level gets a second step only while the work of all its visits stays under ¾ of that on the level above. */
    private void prepareKrylovSteps() {
        List<LevelTable.Size> sizes = LevelTable.of(List.copyOf(levels)).sizes();
        double allowed = (double) sizes.get(0).nonzeros();
        for (int level = 1; level < levels.size() && levels.get(level) instanceof CycleLevel.Fine fine; level++) {
            allowed *= 0.75;
            boolean twice = 2.0 * (double) sizes.get(level).nonzeros() <= allowed;
            allowed /= twice ? 2 : 1;
            krylov.put(level, new KrylovSteps(fine.stored(), fine.relaxation(), twice));
        }
    }

    /**
     * The first level below the second that is cheap. Ours. Visiting it twice brings most of what a W-cycle would, since a
     * V-cycle loses a little accuracy on every level, at a small fraction of the cost.
     */
    static int cheapLevel(LevelTable table) {
        double total =
                table.sizes().stream().mapToDouble(LevelTable.Size::nonzeros).sum();
        double above = 0;
        int level = 0;
        while (level < table.sizes().size() && (level < 2 || total - above > CHEAP * above)) {
            above += (double) table.sizes().get(level++).nonzeros();
        }
        return level;
    }

    private double[][] vectors(int firstLevel, int width) {
        return IntStream.range(0, levels.size())
                .mapToObj(level -> new double
                        [level < firstLevel
                                ? 0
                                : width * levels.get(level).stored().rows()])
                .toArray(double[][]::new);
    }

    /** Overwrites x with one cycle from zero. */
    void cycle(double[] b, double[] x) {
        if (shape.equals(Cycle.ADDITIVE)) {
            additive(0, b, x);
        } else {
            cycle(0, shape, b, x, true);
        }
    }

    private void cycle(int level, Cycle cycle, double[] b, double[] x, boolean fromZero) {
        if (!(levels.get(level) instanceof CycleLevel.Fine fine)) {
            coarsest(level, b, x, fromZero);
            return;
        }
        double[] r = work[level];
        presmooth(fine.relaxation(), b, x, r, fromZero);
        if (fromZero && preSweeps == 1) {
            fine.relaxation().firstResidual(b, x, r);
        } else {
            fine.relaxation().residual(b, x, r);
        }
        fine.operators().restrict(r, rhs[level + 1]);
        KrylovSteps steps = krylov.get(level + 1);
        if (steps == null) {
            visit(level + 1, cycle);
            correct(fine, solution[level + 1], x);
        } else {
            // The steps find the scale that an over-correction guesses.
            steps.solve((coarse, z) -> cycle(level + 1, cycle, coarse, z, true), rhs[level + 1], solution[level + 1]);
            fine.operators().addInterpolated(solution[level + 1], x);
        }
        postsmooth(fine.relaxation(), b, x, r);
    }

    private void visit(int level, Cycle cycle) {
        int visits = levels.get(level) instanceof CycleLevel.Solved ? 1 : level == revisited ? 2 : cycle.index();
        for (int visit = 0; visit < visits; visit++) {
            boolean plain = cycle.equals(Cycle.F) && visit == (transposed ? 0 : 1);
            cycle(level, plain ? Cycle.V : cycle, rhs[level], solution[level], visit == 0);
        }
    }

    private static void correct(CycleLevel.Fine fine, double[] coarse, double[] x) {
        double factor = fine.transfer().overCorrection();
        if (factor != 1) {
            Vectors.scale(factor, coarse, coarse);
        }
        fine.operators().addInterpolated(coarse, x);
    }

    private void additive(int level, double[] b, double[] x) {
        if (levels.get(level) instanceof CycleLevel.Fine fine) {
            fine.operators().restrict(b, rhs[level + 1]);
            additive(level + 1, rhs[level + 1], solution[level + 1]);
            presmooth(fine.relaxation(), b, x, work[level], true);
            postsmooth(fine.relaxation(), b, x, work[level]);
            correct(fine, solution[level + 1], x);
        } else {
            coarsest(level, b, x, true);
        }
    }

    /** Overwrites x with nested iteration: the coarser level's solution, interpolated and improved by one cycle. */
    void fullMultigrid(int level, double[] b, double[] x) {
        if (levels.get(level) instanceof CycleLevel.Fine fine) {
            fine.operators().restrict(b, rhs[level + 1]);
            fullMultigrid(level + 1, rhs[level + 1], solution[level + 1]);
            Vectors.fill(x, 0);
            fine.operators().addInterpolated(solution[level + 1], x);
            cycle(level, shape, b, x, false);
        } else {
            coarsest(level, b, x, true);
        }
    }

    private void coarsest(int level, double[] b, double[] x, boolean fromZero) {
        if (levels.get(level) instanceof CycleLevel.Solved solved) {
            LinearOperator solve = solved.inverse();
            int rows = solved.matrix().rows();
            (x.length > rows ? Interleaved.laneByLane(solve, rows) : solve).apply(b, x);
        } else if (levels.get(level) instanceof CycleLevel.SmoothedCoarsest smoothed) {
            presmooth(smoothed.relaxation(), b, x, work[level], fromZero);
            postsmooth(smoothed.relaxation(), b, x, work[level]);
        }
    }

    private void presmooth(Relaxation relaxation, double[] b, double[] x, double[] scratch, boolean fromZero) {
        if (fromZero && preSweeps == 0) {
            Vectors.fill(x, 0);
        }
        for (int sweep = 0; sweep < preSweeps; sweep++) {
            if (fromZero && sweep == 0) {
                relaxation.beforeFromZero(b, x, scratch);
            } else {
                relaxation.before(b, x, scratch);
            }
        }
    }

    private void postsmooth(Relaxation relaxation, double[] b, double[] x, double[] scratch) {
        for (int sweep = 0; sweep < postSweeps; sweep++) {
            relaxation.after(b, x, scratch);
        }
    }
}

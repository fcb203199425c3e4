package io.github.vcycle.multigrid.internal;

import io.github.vcycle.multigrid.Level;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.operator.Operator;
import io.github.vcycle.sparse.packed.Interleaved;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The levels of a matrix, as the operator that runs one cycle from zero. Made by {@link SetUp}. */
public final class Hierarchy implements Operator {
    /** The work for each byte that a smoother holds, in a sweep before and one after the coarse correction. */
    private static final double SWEEPS = 0.09;

    /** Only forward and backward Gauss-Seidel gets the residual with its sweeps. Any other takes this many times as long. */
    private static final double SEPARATE_RESIDUAL = 1.7;

    /** The work of the transfers and vectors, for each row of a level. */
    private static final double ROW = 2;

    final HierarchyOptions options;
    final List<CycleLevel> levels;
    private final Precision precision;
    private final Optional<String> refusal;
    private final Direction direction;
    private final int revisited;
    private final Pool<Cycler> cyclers;

    /** Which of its operators a hierarchy stands for. */
    private record Direction(boolean transposed, boolean fullMultigrid) {}

    Hierarchy(HierarchyOptions options, List<CycleLevel> levels, Precision precision, Optional<String> refusal) {
        this(options, levels, precision, refusal, new Direction(false, false));
    }

    private Hierarchy(
            HierarchyOptions options,
            List<CycleLevel> levels,
            Precision precision,
            Optional<String> refusal,
            Direction direction) {
        this.options = options;
        this.levels = levels;
        this.precision = precision;
        this.refusal = refusal;
        this.direction = direction;
        revisited = options.revisits() ? Cycler.cheapLevel(LevelTable.of(levels())) : 0;
        cyclers = new Pool<>(() -> new Cycler(levels, options, revisited, direction.transposed(), 1));
    }

    @Override
    public void apply(double[] r, double[] z) {
        cyclers.use(cycler -> {
            if (direction.fullMultigrid()) {
                cycler.fullMultigrid(0, r, z);
            } else {
                cycler.cycle(r, z);
            }
        });
    }

    @Override
    public Optional<LinearOperator> interleaved() {
        List<CycleLevel> twins = levels.stream()
                .map(CycleLevel::interleaved)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        return twins.size() < levels.size() || !options.isLinear() || levels.get(0) instanceof CycleLevel.Solved
                ? Optional.empty()
                : Optional.of(new Cycler(twins, options, revisited, direction.transposed(), Interleaved.WIDTH)::cycle);
    }

    @Override
    public Operator fullMultigrid() {
        return new Hierarchy(options, levels, precision, refusal, new Direction(direction.transposed(), true));
    }

    @Override
    public Operator transpose() {
        boolean transposed = !direction.transposed();
        List<CycleLevel> other = IntStream.range(0, levels.size())
                .mapToObj(depth -> levels.get(depth).inDirection(transposed, options.smoother(depth), precision))
                .toList();
        return new Hierarchy(options, other, precision, refusal, new Direction(transposed, false));
    }

    @Override
    public int rows() {
        return levels.get(0).stored().rows();
    }

    @Override
    public int columns() {
        return rows();
    }

    /** A cycle is bound by memory traffic, so its work goes with the bytes that it reads. */
    @Override
    public double work() {
        double work = 0;
        double visits = 1;
        for (int depth = 0; depth < levels.size(); depth++) {
            work += visits * work(levels.get(depth), options.smoother(depth));
            visits *= depth + 1 == revisited ? 2 : options.cycle().index();
        }
        return work;
    }

    private double work(CycleLevel level, Smoother smoother) {
        if (level instanceof CycleLevel.Solved solved) {
            return solved.inverse().work();
        }
        Relaxation relaxation = level instanceof CycleLevel.Fine fine
                ? fine.relaxation()
                : ((CycleLevel.SmoothedCoarsest) level).relaxation();
        double bytes = relaxation.bytes() > 0
                ? (double) relaxation.bytes()
                : 12.0 * level.stored().nonzeros();
        double sweeps = (options.preSweeps() + options.postSweeps()) / 2.0;
        return SWEEPS * bytes * sweeps * (smoother.equals(GaussSeidel.defaults()) ? 1 : SEPARATE_RESIDUAL)
                + ROW * level.stored().rows();
    }

    /** The levels, finest first. */
    public List<Level> levels() {
        return List.copyOf(levels);
    }

    /** The precision that the levels are stored in. */
    public Precision precision() {
        return precision;
    }

    /** The factors of the coarsest level, unless it is only smoothed. */
    public Optional<Factorisation.Inverse> coarsest() {
        return levels.get(levels.size() - 1) instanceof CycleLevel.Solved solved
                ? Optional.of(solved.inverse())
                : Optional.empty();
    }

    /** What there is to say of a level beyond the options. */
    public List<String> remarks(int depth) {
        List<String> remarks = new ArrayList<>();
        CycleLevel level = levels.get(depth);
        if (level instanceof CycleLevel.Fine fine) {
            fine.transfer().remark().ifPresent(remarks::add);
        }
        if (level instanceof CycleLevel.SmoothedCoarsest) {
            refusal.ifPresent(why -> remarks.add("only smoothed, since " + why));
        }
        if (level instanceof CycleLevel.Solved && depth == 0) {
            remarks.add("solved exactly, since it is too small to coarsen");
        }
        if (depth > 0 && depth == revisited && !(level instanceof CycleLevel.Solved)) {
            remarks.add("visited twice, which is cheap and saves iterations");
        }
        return remarks;
    }
}

package io.github.vcycle.multigrid.internal;

import io.github.vcycle.multigrid.Level;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import java.util.ArrayList;
import java.util.List;

/** The levels of a matrix, ready for cycles from any number of threads. */
public final class Hierarchy implements LinearOperator {
    private final Recipe recipe;
    private final List<Stage> stages;
    private final LevelTable table;
    private final int revisited;
    private final Pool<Cycler> cyclers;

    private Hierarchy(Recipe recipe, List<Stage> stages, boolean transposed) {
        this.recipe = recipe;
        this.stages = stages;
        table = LevelTable.of(levels());
        revisited = recipe.revisits() ? Cycler.cheapLevel(table) : 0;
        cyclers = new Pool<>(() -> new Cycler(stages, recipe, revisited, transposed));
    }

    public static Hierarchy of(CsrMatrix a, Recipe recipe) {
        return new Hierarchy(recipe, SetUp.build(a, recipe), false);
    }

    /** The hierarchy of a new matrix, with this one's transfers. */
    public Hierarchy refresh(CsrMatrix a) {
        return new Hierarchy(recipe, SetUp.refresh(a, recipe, stages), false);
    }

    public LinearOperator transpose() {
        return new Hierarchy(
                recipe, stages.stream().map(stage -> stage.transpose(recipe)).toList(), true);
    }

    /** Overwrites z with one cycle for A·z = r. */
    @Override
    public void apply(double[] r, double[] z) {
        cyclers.use(cycler -> cycler.cycle(r, z));
    }

    /** Overwrites x with one pass of full multigrid for A·x = b. */
    public void fullMultigrid(double[] b, double[] x) {
        cyclers.use(cycler -> cycler.fullMultigrid(0, b, x));
    }

    public LevelTable table() {
        return table;
    }

    /** Where the cycle departs from the textbook's, a line each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (stages.get(0) instanceof Stage.Fine fine && fine.transfer().overCorrection() != 1) {
            notes.add("level 0: a rough interpolation, which is quick to set up, over-corrected by "
                    + fine.transfer().overCorrection());
        }
        if (revisited > 0 && revisited < stages.size() && !(stages.get(revisited) instanceof Stage.Solved)) {
            notes.add("level " + revisited + ": visited twice, which is cheap and saves iterations");
        }
        return notes;
    }

    public List<Level> levels() {
        return List.copyOf(stages);
    }
}

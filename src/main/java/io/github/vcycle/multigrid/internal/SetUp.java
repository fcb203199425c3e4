package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.RowAssembly;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The set-up loop: coarsen, form R·A·P, and go on until the level is small or will not shrink. */
final class SetUp {
    /** A coarse level that keeps more than this share of the rows costs more than it gains. */
    private static final double STALLED = 0.9;

    /** Where coarsening ends early, a level of up to this many rows is still cheap to solve exactly. */
    private static final int SMALL = 300;

    private final Recipe recipe;
    private final List<Stage> stages = new ArrayList<>();
    private CsrMatrix a;
    private RoundingNoise noise;

    private SetUp(CsrMatrix finest, Recipe recipe) {
        this.recipe = recipe;
        a = finest;
        noise = RoundingNoise.ofFinest(finest);
    }

    static List<Stage> build(CsrMatrix a, Recipe recipe) {
        recipe.coarsening().requireFits(a);
        SetUp setUp = new SetUp(a, recipe);
        Optional<Coarsening> coarsening = Optional.of(recipe.coarsening());
        while (coarsening.isPresent() && setUp.wantsCoarser()) {
            coarsening = setUp.descend(coarsening.get());
        }
        return setUp.finish();
    }

    /** The levels for a new matrix, with the transfers of the old ones. */
    static List<Stage> refresh(CsrMatrix a, Recipe recipe, List<Stage> old) {
        SetUp setUp = new SetUp(a, recipe);
        for (Stage stage : old) {
            if (stage instanceof Stage.Fine fine) {
                CsrMatrix p = setUp.concentrated(fine.transfer().interpolation());
                CsrMatrix r = fine.transfer().restriction().orElseGet(p::transpose);
                setUp.add(fine.transfer(), fine.operators(), r, p, setUp.a.galerkin(r, p));
            }
        }
        return setUp.finish();
    }

    private boolean wantsCoarser() {
        return total(a.rows()) > recipe.coarseSize() && stages.size() + 1 < recipe.maxLevels();
    }

    /** Adds a level and returns how to coarsen the next, or nothing if this one is the coarsest. */
    private Optional<Coarsening> descend(Coarsening coarsening) {
        Transfer transfer = coarsening.coarsen(a);
        CsrMatrix spread = transfer.interpolation();
        double coarseRows = total(spread.halo().owned());
        if (coarseRows == 0 || coarseRows > STALLED * total(a.rows())) {
            return Optional.empty();
        }
        CsrMatrix p = concentrated(spread);
        CsrMatrix r = transfer.restriction().orElseGet(p::transpose);
        CsrMatrix coarse = transfer.coarseMatrix(a).orElseGet(() -> a.galerkin(r, p));
        if (coarse.rows() != r.rows() || coarse.halo().owned() != r.rows()) {
            throw new IllegalArgumentException(
                    "level " + (stages.size() + 1) + " needs " + r.rows() + " rows, but is a " + coarse);
        }
        add(
                transfer,
                transfer.matrixFree().orElseGet(() -> new PackedTransfer(r, p, recipe.precision())),
                r,
                p,
                coarse);
        return Optional.of(transfer.next());
    }

    private CsrMatrix concentrated(CsrMatrix p) {
        return p.halo().concentrate(p, Math.max(SMALL, recipe.coarseSize()));
    }

    /** Adds a level that only moves a small matrix onto one rank, where it can be solved exactly. */
    private void gather() {
        CsrMatrix identity = RowAssembly.build(a.rows(), a.halo(), a.rows(), () -> (i, out) -> out.append(i, 1));
        CsrMatrix p = concentrated(identity);
        CsrMatrix r = p.transpose();
        Transfer transfer = Transfer.of(identity, recipe.coarsening());
        add(transfer, new PackedTransfer(r, p, recipe.precision()), r, p, a.galerkin(r, p));
    }

    private void add(Transfer transfer, Transfer.Operators operators, CsrMatrix r, CsrMatrix p, CsrMatrix coarse) {
        stages.add(new Stage.Fine(a, relaxation(), transfer, operators));
        noise = noise.coarser(r, p);
        a = noise.clean(coarse);
    }

    private List<Stage> finish() {
        double rows = total(a.rows());
        int limit = Math.min(DirectSolver.MAX_ROWS, Math.max(recipe.coarseSize(), SMALL));
        boolean exact = rows <= limit && recipe.maxLevels() > 1;
        if (exact && a.halo().ranks().max(a.rows()) < rows) {
            gather();
        }
        stages.add(
                exact ? new Stage.Solved(a, new DirectSolver(a, noise), false) : new Stage.Smoothed(a, relaxation()));
        return List.copyOf(stages);
    }

    private Relaxation relaxation() {
        return recipe.smoother().prepare(a, recipe.precision());
    }

    private double total(int count) {
        return a.halo().ranks().sum(count);
    }
}

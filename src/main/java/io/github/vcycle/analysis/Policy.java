package io.github.vcycle.analysis;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.internal.Recipe;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.IncompleteLu;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The rules that choose a method from the traits of a matrix, and what to try when that method fails. */
public final class Policy {
    private static final double SOME_WRONG_SIGNS = 0.04;

    /** Anisotropic diffusion on bilinear elements has a tenth if it runs diagonally, and a quarter along the grid. */
    private static final double STRETCHED = 0.21;

    private static final double MANY_WRONG_SIGNS = 0.28;

    private static final double JUMPS_EVERYWHERE = 0.85;
    private static final double BADLY_PARTITIONED = 0.05;
    private static final double FLOAT_DIGITS = 1e8;
    /** With fewer nonzeros than this, any set-up takes only milliseconds. */
    private static final double LARGE = 100_000;

    private final Request request;
    private final Traits traits;
    private final Choice<Coarsening> coarsening;
    private final Choice<Smoother> smoother;
    private final Choice<Precision> precision;
    private final Recipe recipe;
    private final Choice<Krylov> krylov;

    Policy(Request request, Traits traits) {
        this.request = request;
        this.traits = traits;
        coarsening = coarsening(wantsQuickSetUp());
        smoother = Choice.unlessGiven(request.smoother, this::chooseSmoother);
        precision = Choice.unlessGiven(request.precision, this::choosePrecision);
        recipe = recipe(coarsening.value(), smoother.value(), request.maxLevels, precision.value());
        krylov = Choice.unlessGiven(request.krylov, () -> chooseKrylov(recipe));
    }

    private Choice<Coarsening> coarsening(boolean quick) {
        Choice<Coarsening> method = Choice.unlessGiven(request.coarsening, () -> chooseCoarsening(quick));
        return new Choice<>(fitted(method.value()), method.reason());
    }

    /** Where {@code quick}, the choice may trade a few iterations for a much cheaper set-up. */
    private Choice<Coarsening> chooseCoarsening(boolean quick) {
        if (request.nearNullSpace != null) {
            return new Choice<>(Aggregation.defaults(), "since it can represent the given near-null space");
        }
        if (!traits.symmetric()) {
            return new Choice<>(Classical.defaults(), "since it follows couplings that go one way");
        }
        if (traits.blockSize() > 1 && traits.jumpShare() < 0.5) {
            return new Choice<>(aggregation(0.5, quick, 1.3), "since it keeps the unknowns of a node together");
        }
        if (traits.jumpShare() > JUMPS_EVERYWHERE) {
            return new Choice<>(Classical.defaults(), "since couplings jump at nearly every row");
        }
        if (traits.wrongSignShare() <= SOME_WRONG_SIGNS) {
            return new Choice<>(aggregation(0.25, quick, 1.5), "the cheapest for a matrix like a Laplacian");
        }
        if (traits.pairedShare() < 0.5 && !isStiff()) {
            return new Choice<>(aggregation(0.1, quick, 1.2), "since couplings are irregular, as on a distorted mesh");
        }
        if (quick && traits.blockSize() == 1 && !isStiff()) {
            return new Choice<>(
                    Aggregation.defaults().strength(0.75),
                    "along the strongest couplings, since others of the wrong sign suggest anisotropy");
        }
        // Elements stretched along the grid have misleading couplings of a quarter of the largest, or more.
        double theta = traits.wrongSignShare() > STRETCHED ? 0.5 : 0.25;
        return new Choice<>(
                Classical.defaults().strength(theta), "since couplings of the wrong sign suggest anisotropy");
    }

    /** The best over-correction falls as the steps between cells account for less of what slows the cycle. */
    private static Aggregation aggregation(double theta, boolean quick, double overCorrection) {
        Aggregation plain = Aggregation.defaults().strength(theta);
        return quick ? plain.cellsFirst(overCorrection) : plain;
    }

    /** A rough hierarchy needs the default cycle and smoother, and a Krylov method to make up for it. */
    private boolean wantsQuickSetUp() {
        return traits.nonzeros() >= LARGE
                && request.cycle == null
                && request.smoother == null
                && !request.sweepsGiven
                && request.krylov != Krylov.NONE
                && !request.fullMultigrid;
    }

    private Choice<Smoother> chooseSmoother() {
        if (isRoughlyNonsymmetric()) {
            return new Choice<>(GaussSeidel.symmetric(), "since the matrix is neither symmetric nor even");
        }
        if (isStiff()) {
            return new Choice<>(
                    GaussSeidel.symmetric(), "since coarse levels can do less for a matrix so unlike a Laplacian");
        }
        return new Choice<>(GaussSeidel.defaults(), "forward then backward, the cheapest cycle that sweeps both ways");
    }

    /** A sweep sees only old values on other ranks, so where that is much of the matrix it takes two to do as well. */
    private boolean sweepsTwice() {
        return request.smoother == null && !request.sweepsGiven && traits.ghostShare() > BADLY_PARTITIONED;
    }

    private Choice<Precision> choosePrecision() {
        return traits.spread() > FLOAT_DIGITS
                ? new Choice<>(Precision.DOUBLE, "since the diagonal spans more digits than float has")
                : new Choice<>(Precision.MIXED, "since float is ample for a preconditioner");
    }

    /** Not symmetric, and not the even M-matrix that upwinding gives either. */
    private boolean isRoughlyNonsymmetric() {
        return !traits.symmetric() && (traits.jumpShare() > 0.1 || traits.wrongSignShare() > SOME_WRONG_SIGNS);
    }

    /** Shells, beams and high-order elements: many couplings of the wrong sign, and no even nodes to explain them. */
    private boolean isStiff() {
        return traits.wrongSignShare() > MANY_WRONG_SIGNS && (traits.blockSize() == 1 || traits.jumpShare() >= 0.5);
    }

    private Choice<Krylov> chooseKrylov(Recipe chosen) {
        if (!traits.definite()) {
            return new Choice<>(
                    Krylov.GMRES, "since the matrix is " + (traits.symmetric() ? "indefinite" : "not symmetric"));
        }
        return chosen.keepsSymmetry()
                ? new Choice<>(Krylov.CG, "since the matrix is symmetric")
                : new Choice<>(Krylov.GMRES, "since the cycle is not symmetric");
    }

    /** Tells the coarsening of the blocks and the near-null space, unless it was given its own. */
    private Coarsening fitted(Coarsening method) {
        if (method instanceof Aggregation aggregation) {
            Aggregation blocked =
                    aggregation.blockSize() == 1 ? aggregation.blockSize(traits.blockSize()) : aggregation;
            // Restricting with a smoothed P takes from downstream, which makes convection unstable on coarse levels.
            boolean convective =
                    !traits.symmetric() && traits.blockSize() == 1 && blocked.nearNullVectors().length == 0;
            return request.nearNullSpace == null
                    ? (convective ? blocked.unsmoothed() : blocked)
                    : blocked.nearNullSpace(request.nearNullSpace);
        }
        if (request.nearNullSpace != null) {
            throw new IllegalArgumentException(
                    "only aggregation can use a near-null space or coordinates, not " + method);
        }
        return method instanceof Classical classical && classical.blockSize() == 1
                ? classical.blockSize(traits.blockSize())
                : method;
    }

    private Recipe recipe(Coarsening withCoarsening, Smoother withSmoother, int maxLevels, Precision withPrecision) {
        return new Recipe(
                withCoarsening,
                withSmoother,
                Objects.requireNonNullElse(request.cycle, Cycle.V),
                revisits(),
                sweepsTwice() ? 2 : request.preSweeps,
                sweepsTwice() ? 2 : request.postSweeps,
                request.coarseSize,
                maxLevels,
                withPrecision);
    }

    /** Whoever names a method gets the textbook's cycle, as does a matrix on which a repeated cycle may diverge. */
    private boolean revisits() {
        return request.cycle == null && request.coarsening == null && !isRoughlyNonsymmetric();
    }

    public Plan plan() {
        return new Plan(recipe, krylov.value());
    }

    /** Sturdier recipes, in the order to try them. None overrides the user's coarsening, smoother or precision. */
    public List<Recipe> fallbacks() {
        List<Recipe> recipes = new ArrayList<>();
        if (request.fallback && request.smoother == null && request.krylov != Krylov.NONE) {
            Coarsening thorough = coarsening(false).value();
            Precision wide = Objects.requireNonNullElse(request.precision, Precision.DOUBLE);
            recipes.add(recipe(thorough, IncompleteLu.defaults().dropTolerance(1e-2), request.maxLevels, wide));
            if (request.coarsening == null) {
                recipes.add(recipe(thorough, IncompleteLu.defaults().dropTolerance(1e-5), 1, wide));
            }
        }
        return recipes;
    }

    /** Whether CG may give way to GMRES if the matrix turns out indefinite. */
    public boolean mayLeaveCg() {
        return request.fallback && request.krylov == null;
    }

    /** Each choice with its reason, a line each. */
    public List<String> explanation() {
        String blocks = traits.blockSize() == 1 ? "" : "; " + traits.blockSize() + " unknowns a node";
        return List.of(
                coarsening.line("method") + blocks,
                smoother.line("smoother") + (sweepsTwice() ? "; two sweeps, since many couplings cross ranks" : ""),
                "cycle: " + recipe.cycle(),
                precision.line("precision"),
                krylov.line("krylov"));
    }
}

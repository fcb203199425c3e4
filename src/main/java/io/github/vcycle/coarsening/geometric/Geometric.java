package io.github.vcycle.coarsening.geometric;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Settings;
import io.github.vcycle.sparse.operator.Operators;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Geometric multigrid (Brandt 1977) on a regular grid with Dirichlet boundaries: every other point along each side, and linear
 * interpolation. The transfers are applied without storing a matrix. Immutable; each option gives a copy.
 */
public final class Geometric implements Coarsening {
    /** How a residual reaches the coarse grid. */
    public enum Restriction {
        /** The weighted mean R = Pᵀ/2ᵈ. */
        FULL_WEIGHTING,
        /** The value at the coarse point. The cycle is then not symmetric. */
        INJECTION
    }

    private final Grid grid;
    private final Restriction restriction;
    private final @Nullable Function<Grid, CsrMatrix> discretisation;

    private Geometric(Grid grid, Restriction restriction, @Nullable Function<Grid, CsrMatrix> discretisation) {
        this.grid = grid;
        this.restriction = restriction;
        this.discretisation = discretisation;
    }

    /** {@return full weighting and Galerkin coarse matrices on this grid} */
    public static Geometric on(Grid grid) {
        return new Geometric(grid, Restriction.FULL_WEIGHTING, null);
    }

    /** {@return a copy with this restriction} */
    public Geometric restriction(Restriction restriction) {
        return new Geometric(grid, restriction, discretisation);
    }

    /**
     * {@return a copy that discretises the problem afresh on each coarse grid instead of forming R·A·P} For the
     * gallery's Poisson matrices that is {@code grid -> Gallery.poissonOn(grid.positions())}.
     */
    public Geometric rediscretise(Function<Grid, CsrMatrix> discretisation) {
        return new Geometric(grid, restriction, discretisation);
    }

    @Override
    public boolean keepsSymmetry() {
        return restriction == Restriction.FULL_WEIGHTING;
    }

    @Override
    public void requireFits(CsrMatrix a) {
        Require.oneProcess(a, "geometric coarsening");
        if (grid.points() != a.rows()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the grid %s has %.0f points, but the matrix has %d rows",
                    grid,
                    grid.points(),
                    a.rows()));
        }
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        requireFits(a);
        return new GridTransfer(
                new GridOperators(grid, restriction == Restriction.INJECTION),
                new Geometric(grid.coarser(), restriction, discretisation));
    }

    @Override
    public Map<String, String> settings() {
        return discretisation != null
                ? Map.of()
                : new Settings()
                        .with("grid", grid)
                        .with("restriction", restriction)
                        .toMap();
    }

    @Override
    public String toString() {
        return "geometric";
    }

    private record GridTransfer(GridOperators operators, Geometric next) implements Transfer {
        @Override
        public CsrMatrix interpolation() {
            return operators.interpolation();
        }

        @Override
        public Optional<CsrMatrix> restriction() {
            return Optional.of(operators.restriction());
        }

        @Override
        public Optional<CsrMatrix> coarseMatrix(CsrMatrix a) {
            return Optional.ofNullable(next.discretisation).map(discretise -> discretise.apply(next.grid));
        }

        @Override
        public Optional<Splitting> splitting() {
            return Optional.of(operators.splitting());
        }

        @Override
        public Optional<Operators> matrixFree() {
            return Optional.of(operators);
        }
    }
}

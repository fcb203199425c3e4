package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.BlockTransfer;
import io.github.vcycle.coarsening.internal.PiecewiseConstantTransfer;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.GalerkinPattern;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.PerPattern;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way from a level to the next, which a hierarchy shares with those that are refreshed from it. */
final class CoarseningStep {
    /** Where coarsening ends early, a level of up to this many rows is still cheap to solve exactly. */
    static final int SMALL = 300;

    final Transfer transfer;

    private final HierarchyOptions options;

    // The symbolic phases, which the first refresh makes.
    private final PerPattern<GalerkinPattern> product = new PerPattern<>();
    private final PerPattern<UnaryOperator<CsrMatrix>> aggregateProduct = new PerPattern<>();
    private @Nullable Smoother sweeps;

    /** The next level, and how to lay out R and P once their precision is known. */
    record Coarse(LevelInfo level, LumpedMass mass, Function<Precision, Transfer.Operators> operators) {}

    CoarseningStep(Transfer transfer, HierarchyOptions options) {
        this.transfer = transfer;
        this.options = options;
    }

    /** The same without what only the first product needs. */
    CoarseningStep detached() {
        return transfer instanceof BlockTransfer blocks && blocks.source() != null
                ? new CoarseningStep(blocks.detached(), options)
                : this;
    }

    /** The sweeps of the level above, which keep their layout from one refresh to the next. */
    synchronized Smoother keeping(GaussSeidel smoother) {
        sweeps = sweeps == null ? smoother.forOnePattern() : sweeps;
        return sweeps;
    }

    /** The rows of the next level, on all ranks. */
    double coarseRows() {
        if (transfer instanceof BlockTransfer blocks) {
            return blocks.coarseRows();
        }
        return transfer instanceof PiecewiseConstantTransfer aggregates
                ? aggregates.aggregates().columns()
                : Global.columns(transfer.interpolation());
    }

    /** Forms the next level; if the level is one of many on its pattern, by way of a symbolic phase that is kept. */
    Coarse from(LevelInfo level, LumpedMass mass, boolean oneOfMany) {
        if (transfer instanceof BlockTransfer blocks) {
            BlockMatrix p = blocks.blocks();
            CsrMatrix coarse = blocks.galerkin(level.matrix(), level.isSymmetric());
            return coarse(
                    coarse,
                    level.isSymmetric(),
                    mass.coarser(p),
                    transfer.coarseNearNullSpace(),
                    precision -> StoredTransfers.InBlocks.of(p, precision));
        }
        boolean symmetric = level.isSymmetric() && options.coarsening().keepsSymmetry();
        if (transfer instanceof PiecewiseConstantTransfer aggregates) {
            PiecewiseConstant p = aggregates.aggregates();
            CsrMatrix a = level.matrix();
            return coarse(
                    oneOfMany ? aggregateProduct.get(a, () -> p.galerkinFor(a)).apply(a) : p.galerkin(a),
                    symmetric,
                    mass.coarser(p),
                    transfer.coarseNearNullSpace(),
                    precision -> new StoredTransfers.InAggregates(p));
        }
        return byMatrices(level.matrix(), symmetric, mass, oneOfMany);
    }

    private Coarse byMatrices(CsrMatrix a, boolean symmetric, LumpedMass mass, boolean oneOfMany) {
        CsrMatrix p = concentrated(transfer.interpolation());
        Optional<CsrMatrix> given = transfer.coarseMatrix(a);
        GalerkinPattern symbolic = oneOfMany && given.isEmpty() && !Global.isDistributed(a)
                ? product.get(a, () -> new GalerkinPattern(restriction(p), a, p))
                : null;
        CsrMatrix r = symbolic != null ? symbolic.restriction() : restriction(p);
        CsrMatrix coarse = given.orElseGet(() -> symbolic != null ? symbolic.galerkin(a) : a.galerkin(r, p));
        if (coarse.rows() != r.rows() || Halos.of(coarse).owned() != r.rows()) {
            throw new IllegalArgumentException(
                    "the level below a " + a + " needs " + r.rows() + " rows, but is a " + coarse);
        }
        double[][] modes = Arrays.stream(transfer.coarseNearNullSpace())
                .map(Halos.of(p).ownership()::adopt)
                .toArray(double[][]::new);
        return coarse(
                coarse,
                symmetric,
                mass.coarser(r, p),
                modes,
                precision -> transfer.matrixFree().orElseGet(() -> new StoredTransfers.Packed(r, p, precision)));
    }

    private Coarse coarse(
            CsrMatrix a,
            boolean symmetric,
            LumpedMass mass,
            double[][] modes,
            Function<Precision, Transfer.Operators> operators) {
        return new Coarse(
                mass.clean(a, symmetric).blockSize(transfer.coarseBlockSize()).nearNullSpace(modes), mass, operators);
    }

    private CsrMatrix restriction(CsrMatrix p) {
        return transfer.restriction()
                .map(own -> withRowsWhereColumnsAre(own, p))
                .orElseGet(p::transpose);
    }

    /** The matrix with its columns on fewer ranks, if they are spread too thinly. */
    private CsrMatrix concentrated(CsrMatrix p) {
        return Halos.of(p).ownership().concentrate(p, Math.max(SMALL, options.coarseSize()));
    }

    private CsrMatrix withRowsWhereColumnsAre(CsrMatrix r, CsrMatrix p) {
        return Global.isDistributed(p) && Global.any(p, r.rows() != Halos.of(p).owned())
                ? concentrated(r.transpose()).transpose()
                : r;
    }
}

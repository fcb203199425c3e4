package io.github.vcycle.method;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Optional;
import java.util.function.Supplier;

/** The finest level of L·A·R as one of A, with the change folded into P and R so that the next level is still their product. */
record OuterLevel(CsrMatrix matrix, Supplier<CsrMatrix> left, Supplier<CsrMatrix> right, Level inner) implements Level {
    /** Of two changes in a row, the matrix between them is let go. */
    static Level of(CsrMatrix a, Supplier<CsrMatrix> left, Supplier<CsrMatrix> right, Level level) {
        if (!(level instanceof OuterLevel between)) {
            return new OuterLevel(a, left, right, level);
        }
        Supplier<CsrMatrix> nextLeft = between.left;
        Supplier<CsrMatrix> nextRight = between.right;
        return new OuterLevel(
                a, () -> nextLeft.get().times(left.get()), () -> right.get().times(nextRight.get()), between.inner);
    }

    @Override
    public Optional<CsrMatrix> interpolation() {
        return inner.interpolation().map(p -> right.get().times(p));
    }

    @Override
    public Optional<CsrMatrix> restriction() {
        return inner.restriction().map(r -> r.times(left.get()));
    }

    @Override
    public Optional<Splitting> splitting() {
        return inner.splitting().map(splitting -> {
            CsrMatrix back = right.get();
            return Splitting.of(matrix.rows(), i -> splitting.isCoarse(back.column(back.start(i))));
        });
    }

    @Override
    public long bytes() {
        return inner.bytes();
    }
}

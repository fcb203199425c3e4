package io.github.vcycle.solving;

import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.internal.Batch;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves many right-hand sides together where that is faster, and in turn otherwise. The bits are the same either way. */
final class ManyColumns {
    // What a batch holds for each row and each nonzero, beside the solutions.
    private static final long ROW_BYTES = 9L * Double.BYTES * Interleaved.WIDTH;
    private static final long NONZERO_BYTES = 24;

    private final PreconditionedSystem system;

    /** The last batch, which is dear to make but large, for the next call that comes before the heap runs short. */
    private final AtomicReference<@Nullable SoftReference<Batch>> idle = new AtomicReference<>();

    ManyColumns(PreconditionedSystem system) {
        this.system = system;
    }

    /** See {@link Batch#solve}. */
    <T> List<T> solve(int count, BiFunction<Integer, UnaryOperator<KrylovMethod>, T> solve) {
        Optional<Batch> batch = count < (system.isExact() ? 2 : Batch.FEWEST_FOR_CG)
                ? Optional.empty()
                : Optional.ofNullable(idle.getAndSet(null))
                        .map(SoftReference::get)
                        .or(() -> newBatch(count));
        if (batch.isEmpty()) {
            return IntStream.range(0, count)
                    .mapToObj(k -> solve.apply(k, UnaryOperator.identity()))
                    .toList();
        }
        List<T> solutions = batch.get().solve(count, solve);
        idle.set(new SoftReference<>(batch.get()));
        return solutions;
    }

    private Optional<Batch> newBatch(int count) {
        CsrMatrix a = system.a.matrix();
        if (Global.isDistributed(a) || !fits(a, count)) {
            return Optional.empty();
        }
        if (system.isExact()) {
            return Optional.of(Batch.ofPlainSteps(system.inverse));
        }
        return system.iteration().krylov() == Krylov.CG && system.m().linearity() == Linearity.SYMMETRIC
                ? system.inverse.interleaved().map(m -> Batch.ofCg(new InterleavedMatrix(a), m, a.rows()))
                : Optional.empty();
    }

    private static boolean fits(CsrMatrix a, int count) {
        Runtime heap = Runtime.getRuntime();
        long needed = (ROW_BYTES + (long) Double.BYTES * count) * a.rows() + NONZERO_BYTES * a.nonzeros();
        // A change of variables may add rows.
        return a.rows() < CsrMatrix.MAX_SIZE / (4 * Interleaved.WIDTH)
                && 1.5 * (double) needed < heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
    }
}

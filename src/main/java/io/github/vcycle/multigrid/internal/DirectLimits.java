package io.github.vcycle.multigrid.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a factorisation may take, and who hears how far it is.
 *
 * @param bytes the memory budget of each
 * @param heap what the heap has room for
 * @param rows the most rows that a coarsest level may have to be factorised
 * @param progress told the fraction done
 */
public record DirectLimits(long bytes, long heap, long rows, DoubleConsumer progress) {
    /** Without a factorisation of the matrix, no larger coarsest level is factorised either. */
    private static final int MODEST_ROWS = 5000;

    // The default budget: this many times the matrix, but at least a fixed size.
    private static final int BUDGET_MULTIPLE = 50;
    private static final long LEAST_BUDGET = 500_000_000;

    public static DirectLimits of(CsrMatrix a, @Nullable Long budget, boolean anySize, DoubleConsumer progress) {
        long usual = Math.max(LEAST_BUDGET, BUDGET_MULTIPLE * 12L * (long) Global.nonzeros(a));
        return new DirectLimits(
                Objects.requireNonNullElse(budget, usual), room(a), anySize ? Long.MAX_VALUE : MODEST_ROWS, progress);
    }

    /** The bytes that the heap has beside a matrix. The free memory of the moment would differ from run to run. */
    public static long room(CsrMatrix a) {
        return (long) (0.85 * (double) Runtime.getRuntime().maxMemory()) - 2 * 12L * a.nonzeros();
    }

    /** A coarsest level has to share the heap with the other levels and with the Krylov method. */
    public DirectLimits forCoarsestLevel() {
        return new DirectLimits(bytes, heap / 3, rows, progress);
    }

    public long usable() {
        return Math.min(bytes, heap);
    }

    /** Why a factorisation that needs this much memory must not be started, if so. */
    Optional<String> refusal(long needed) {
        if (needed <= usable()) {
            return Optional.empty();
        }
        return Optional.of("a factorisation needs " + megabytes(needed) + " MB, and "
                + (needed > bytes
                        ? "its budget is " + megabytes(bytes) + " MB (--direct-memory, or Builder.directMemory)"
                        : "the Java heap has room for " + megabytes(Math.max(0, heap)) + " MB (-Xmx)"));
    }

    private static long megabytes(long bytes) {
        return (long) Math.ceil((double) bytes / 1e6);
    }
}

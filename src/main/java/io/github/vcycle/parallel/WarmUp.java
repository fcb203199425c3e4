package io.github.vcycle.parallel;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Brings a kernel to the JIT's optimised code by the shortest way. Ours. It changes who runs which rows when, and so no
 * result, which is why it may read a clock.
 *
 * <p>A long loop is compiled twice by each compiler, once to be entered midway, so a new kernel first gets many short
 * ranges. Until it is optimised it counts its branches, and threads that share those counters slow each other down, so
 * it first runs on one thread, which also leaves a core to the compiler.
 */
public final class WarmUp {
    private static final int PIECE = 4;
    private static final int PIECES = 40_000;
    private static final long ALONE_NANOS = 30_000_000;

    /** A task counts for at least this long, so that a cheap kernel is soon shared too. */
    private static final long TASK_NANOS = 1_000_000;

    /** HotSpot says this if it has only its quick compiler, whose code is final and counts nothing. */
    private static final boolean NEEDED =
            !System.getProperty("java.vm.info", "").contains("emulated-client");

    private static final ClassValue<WarmUp> OF_KERNEL = new ClassValue<>() {
        @Override
        protected WarmUp computeValue(Class<?> kernel) {
            return new WarmUp();
        }
    };

    // Threads may lose each other's updates, which only makes a warm-up longer.
    private long piecesLeft = NEEDED ? PIECES : 0;
    private long nanosLeft = NEEDED ? ALONE_NANOS : 0;

    private WarmUp() {}

    /** Runs the body on a range in order, on this thread. It may be cut at any multiple of four rows from its start. */
    public static void inPieces(int from, int to, RangeTask body) {
        WarmUp kernel = OF_KERNEL.get(body.getClass());
        int i = from;
        // In two steps, since this loop would otherwise be the long one.
        for (; to - i > 32 * PIECE && kernel.piecesLeft > 0; i += 32 * PIECE, kernel.piecesLeft -= 32) {
            pieces(i, i + 32 * PIECE, body);
        }
        body.run(i, to);
    }

    private static void pieces(int from, int to, RangeTask body) {
        for (int i = from; i != to; i += PIECE) {
            body.run(i, i + PIECE);
        }
    }

    /** Like {@link Parallel#runWithScratch}, for tasks that spend their time in this lambda or object. */
    public static void run(Object code, int count, Supplier<IntConsumer> workers) {
        WarmUp kernel = OF_KERNEL.get(code.getClass());
        int done = kernel.nanosLeft > 0 && count > 1 && !Parallel.hasRunner() ? kernel.alone(count, workers.get()) : 0;
        Parallel.runWithScratch(
                count - done,
                done == 0
                        ? workers
                        : () -> {
                            IntConsumer worker = workers.get();
                            return task -> worker.accept(done + task);
                        });
    }

    private int alone(int count, IntConsumer worker) {
        int done = 0;
        while (done < count && nanosLeft > 0) {
            long start = System.nanoTime();
            worker.accept(done++);
            nanosLeft -= Math.max(TASK_NANOS, System.nanoTime() - start);
        }
        return done;
    }
}

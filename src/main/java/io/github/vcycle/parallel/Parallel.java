package io.github.vcycle.parallel;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Runs numbered tasks on the calling thread and its helpers. No result may depend on which thread ran a task, which
 * is why the thread limit can be a property of the calling thread instead of an argument of every kernel.
 */
public final class Parallel {
    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
    private static final ThreadLocal<Integer> LIMIT = new ThreadLocal<>();

    private static final ThreadLocal<Runner> STAND_IN = new ThreadLocal<>();

    /** What takes the place of the helpers for whoever studies a schedule. See {@link #runWithScratch}. */
    @FunctionalInterface
    public interface Runner {
        void run(int count, Supplier<IntConsumer> workers);
    }

    private Parallel() {}

    /** Does the work, and hands the runner each job of this thread that helpers would share. */
    public static void withRunner(Runner runner, Runnable work) {
        STAND_IN.set(runner);
        try {
            work.run();
        } finally {
            STAND_IN.remove();
        }
    }

    static boolean hasRunner() {
        return STAND_IN.get() != null;
    }

    /** The number of threads that work started by this thread may use, itself included. */
    public static int threads() {
        Integer limit = LIMIT.get();
        return limit == null ? PROCESSORS : limit;
    }

    /** Does the work with at most the given number of threads. */
    public static <T> T withThreads(int threads, Supplier<T> work) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        Integer outer = LIMIT.get();
        LIMIT.set(threads);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                LIMIT.remove();
            } else {
                LIMIT.set(outer);
            }
        }
    }

    /** Runs tasks 0 to count − 1. If some fail, the failure of the lowest-numbered one is thrown. */
    public static void run(int count, IntConsumer task) {
        runWithScratch(count, () -> task);
    }

    /** Does a few things, side by side if they touch enough entries to be worth a helper. */
    public static void sideBySide(long entries, Runnable... things) {
        if (entries < 1 << 16) {
            for (Runnable thing : things) {
                thing.run();
            }
        } else {
            run(things.length, task -> things[task].run());
        }
    }

    /** Like {@link #run}, but each thread that takes part first makes its own worker, which may hold scratch arrays. */
    public static void runWithScratch(int count, Supplier<IntConsumer> workers) {
        int helpers = count < 2 ? 0 : Math.min(count, threads()) - 1;
        Runner standIn = helpers == 0 ? null : STAND_IN.get();
        if (standIn != null) {
            standIn.run(count, workers);
        } else if (count > 0 && (helpers == 0 || !Team.tryRun(new Job(count, helpers, workers)))) {
            IntConsumer worker = workers.get();
            for (int task = 0; task < count; task++) {
                worker.accept(task);
            }
        }
    }
}

package io.github.vcycle.cli;

import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --threads}, which governs reading and writing as well as solving. */
public final class Threads {
    /** A command's work, which gives its exit code. */
    @FunctionalInterface
    public interface Work {
        int run() throws IOException;
    }

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads (default: one a processor).")
    private @Nullable Integer threads;

    /** Does the work within the limit. */
    public int limit(Work work) {
        return Parallel.withThreads(
                threads == null ? Parallel.threads() : Require.atLeast("--threads", threads, 1), () -> {
                    try {
                        return work.run();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }
}

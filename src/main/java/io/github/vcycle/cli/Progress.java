package io.github.vcycle.cli;

import io.github.vcycle.io.internal.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** How far a long step has come. It shows on standard error if that is a terminal, and nowhere otherwise. */
public interface Progress extends AutoCloseable {
    /** Reads something from a source. */
    @FunctionalInterface
    interface Reading<T> {
        T from(Source source) throws IOException;
    }

    /** Says that this fraction, from 0 to 1, is done. */
    void reach(double fraction);

    /** Takes the display away. */
    @Override
    default void close() {}

    /** Begins a step. In a pipe, the library that draws the bar is not even loaded. */
    static Progress of(String step) {
        return onTerminal() ? TerminalProgress.start(step, System.err) : fraction -> {};
    }

    /** Does a step that cannot tell how far it is. */
    static <T> T during(String step, Supplier<T> work) {
        Progress progress = of(step);
        try (progress) {
            return work.get();
        }
    }

    /** Reads a file, or standard input for "-". */
    static <T> T reading(Path file, Reading<T> reading) throws IOException {
        try (Progress progress = of("reading")) {
            return reading.from(Source.of(file).withProgress(progress::reach));
        }
    }

    /** Java cannot ask this of standard error. The launcher can, and says so; without it, Linux tells. */
    private static boolean onTerminal() {
        String told = System.getProperty("vcycle.progress");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }
}

package io.github.vcycle.cli.console;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** How far a long step has come. It shows on standard error if that is a terminal, and nowhere otherwise. */
public interface ProgressDisplay extends AutoCloseable {
    /** Says that this fraction, from 0 to 1, is done. */
    void reach(double fraction);

    /** Takes the display away. */
    @Override
    default void close() {}

    /** Begins a step. In a pipe, the library that draws the bar is not even loaded. */
    static ProgressDisplay of(String step) {
        return onTerminal() ? new Bar(step, System.err) : fraction -> {};
    }

    /** Does a step that cannot tell how far it is. */
    static <T> T during(String step, Supplier<T> work) {
        ProgressDisplay progress = of(step);
        try (progress) {
            return work.get();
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

    /** A bar that appears once its step has proved slow, and leaves nothing behind. */
    final class Bar implements ProgressDisplay {
        private static final int STEPS = 100;
        private static final int WIDTH = 60;
        private static final int REDRAW_MILLISECONDS = 100;
        private static final long DELAY_NANOSECONDS = 400_000_000;

        private final ProgressBar bar;

        Bar(String step, PrintStream terminal) {
            bar = ProgressBar.builder()
                    .setTaskName(step)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
                    .continuousUpdate()
                    .hideEta()
                    .setConsumer(new Line(terminal))
                    .build();
        }

        @Override
        public void reach(double fraction) {
            bar.maxHint(STEPS).stepTo((long) (STEPS * Math.max(0, Math.min(1, fraction))));
        }

        @Override
        public void close() {
            bar.close();
        }

        /** The terminal's current line. The library draws on it from a thread of its own. */
        private static final class Line implements ProgressBarConsumer {
            private final PrintStream terminal;
            private final long began = System.nanoTime();
            private boolean drawn;
            private boolean closed;

            Line(PrintStream terminal) {
                this.terminal = terminal;
            }

            @Override
            public int getMaxRenderedLength() {
                return WIDTH;
            }

            @Override
            public synchronized void accept(String text) {
                if (!closed && System.nanoTime() - began > DELAY_NANOSECONDS) {
                    drawn = true;
                    terminal.print("\r" + text);
                    terminal.flush();
                }
            }

            @Override
            public synchronized void close() {
                closed = true;
                if (drawn) {
                    terminal.print("\r" + " ".repeat(WIDTH) + "\r");
                    terminal.flush();
                }
            }
        }
    }
}

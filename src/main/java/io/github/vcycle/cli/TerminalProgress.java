package io.github.vcycle.cli;

import java.io.PrintStream;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar that appears once its step has proved slow, and leaves nothing behind. */
final class TerminalProgress implements Progress {
    private static final int STEPS = 100;
    private static final int WIDTH = 60;
    private static final int REDRAW_MILLISECONDS = 100;
    private static final long PATIENCE_NANOSECONDS = 400_000_000;

    private final ProgressBar bar;

    private TerminalProgress(ProgressBar bar) {
        this.bar = bar;
    }

    static Progress start(String step, PrintStream terminal) {
        return new TerminalProgress(ProgressBar.builder()
                .setTaskName(step)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLISECONDS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new Line(terminal))
                .build());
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
            if (!closed && System.nanoTime() - began > PATIENCE_NANOSECONDS) {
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

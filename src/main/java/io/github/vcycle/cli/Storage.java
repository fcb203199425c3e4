package io.github.vcycle.cli;

import java.io.IOException;
import java.nio.file.Path;

/** The steps of a solve that depend on whether one process holds the whole system. */
interface Storage {
    /** Whether this process prints, and writes files. */
    boolean leads();

    /** Takes a step on the process that leads. If it fails there, it fails on all. */
    default void onLeader(OutputFiles.Last step) throws IOException {
        step.write();
    }

    /** This process's part of the system. */
    LoadedSystem load(SystemOptions options) throws IOException;

    /** Writes the solutions, of which this process has its part, whole or not at all. */
    void write(Path file, double[][] columns) throws IOException;
}

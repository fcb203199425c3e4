package io.github.vcycle.cli.report;

import io.github.vcycle.cli.SolveRun;

/** A solve, and what tables and legends call it. */
public record LabelledRun(String label, SolveRun run) {
    /** Set-up and solve together. */
    public double seconds() {
        return run.setupSeconds() + run.solveSeconds();
    }
}

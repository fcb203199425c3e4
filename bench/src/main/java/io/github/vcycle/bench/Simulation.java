package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.function.BiFunction;

/** A program that solves one system at each step, and makes the next from the answer. */
interface Simulation {
    /** What the program knows of its unknowns. */
    Amg.Builder hints();

    int rows();

    /** Runs from the start, and returns a number that sums up the final state. */
    double run(int steps, BiFunction<CsrMatrix, double[], double[]> solve);
}

package io.github.vcycle.parallel;

/** Work on the rows from {@code from} up to, but not including, {@code to}. */
@FunctionalInterface
public interface RangeTask {
    void run(int from, int to);
}

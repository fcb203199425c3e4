package io.github.vcycle.solving;

/**
 * Tells how long a cheap way of following the matrix pays, such as keeping the preconditioner in place of refreshing it. Its
 * extra work grows from step to step, so the mean cost of a step is least if it ends once a step's extra work exceeds the mean
 * so far, with what the dearer way costs counted in. If it fails at once, it is left out for ever longer.
 */
final class Thrift {
    private int steps;
    private double extraWork;
    private boolean isOver;
    private int pause;
    private int lastPause;

    /** Whether to take the cheap way at this step. */
    boolean pays() {
        return !isOver && pause == 0;
    }

    /** Notes a step the cheap way, with its extra work and the work that it spared. */
    void took(double extra, double spared) {
        steps++;
        extraWork += Math.max(0, extra);
        // The next step is taken to cost as much more again as the steps so far did, on average.
        isOver = extra * (steps + 1) / steps > (spared + extraWork) / (steps + 1);
        if (steps == 1) {
            lastPause = extra > spared ? 2 * lastPause + 2 : 0;
            pause = lastPause;
        }
    }

    /** Notes a step the dearer way. */
    void renewed() {
        steps = 0;
        extraWork = 0;
        isOver = false;
        pause = Math.max(0, pause - 1);
    }
}

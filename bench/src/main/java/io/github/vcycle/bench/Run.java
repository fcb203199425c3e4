package io.github.vcycle.bench;

/**
 * One timed set-up and solve. Every solver's process prints these, a line each.
 *
 * @param residual recomputed from x
 * @param bytes the memory still held after the solve, matrix and vectors included
 */
record Run(String setting, double setUp, double solve, int iterations, double residual, long bytes) {
    static final String PREFIX = "run ";

    static Run parse(String line) {
        String[] field = line.substring(PREFIX.length()).split(" ", -1);
        return new Run(
                field[0],
                Double.parseDouble(field[1]),
                Double.parseDouble(field[2]),
                Integer.parseInt(field[3]),
                Double.parseDouble(field[4]),
                Long.parseLong(field[5]));
    }

    String line() {
        return PREFIX + setting + " " + setUp + " " + solve + " " + iterations + " " + residual + " " + bytes;
    }

    double seconds() {
        return setUp + solve;
    }

    /** The peers stop on a recurrence for the residual, which may drift a little from the true one. */
    boolean converged() {
        return residual <= 2 * Equations.TOLERANCE;
    }
}

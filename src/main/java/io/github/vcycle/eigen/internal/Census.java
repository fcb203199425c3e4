package io.github.vcycle.eigen.internal;

import java.util.Arrays;

/**
 * Counts the eigenvalues that are more wanted than the last one found. By Sylvester's law, K − σ·M has a negative pivot
 * for each eigenvalue below σ. This is the Sturm check of Grimes, Lewis and Simon (1994).
 *
 * @param interval in words
 * @param found how many of the pairs lie in it
 * @param present how many eigenvalues do
 */
record Census(String interval, int found, int present) {
    /**
     * The interval ends just short of the last pair. So a repeated value may reach past the count, and no further pair
     * is needed to find a gap.
     */
    static Census of(Pairs pairs, Goal goal, Factorisations factorisations, SearchMonitor monitor) {
        double margin = Math.max(
                1e-9 * Pairs.scale(pairs.values()),
                Arrays.stream(pairs.residuals())
                        .mapToDouble(r -> 2 * Math.max(r.norm(), Residual.MOST_ROUNDINGS * r.rounding()))
                        .max()
                        .orElseThrow());
        double[] distances =
                Arrays.stream(pairs.values()).map(goal::distance).sorted().toArray();
        int inside = distances.length - 1;
        while (inside > 0 && distances[inside] - distances[inside - 1] < 2 * margin) {
            inside--;
        }
        double reach = distances[inside] - margin;
        if (goal.near().isEmpty()) {
            return new Census("below " + monitor.text(reach), inside, factorisations.countBelow(reach));
        }
        double centre = goal.near().getAsDouble();
        return new Census(
                "within " + monitor.text(Math.max(0, reach)) + " of " + monitor.text(centre),
                inside,
                reach <= 0 ? 0 : factorisations.countBelow(centre + reach) - factorisations.countBelow(centre - reach));
    }

    int missing() {
        return present - found;
    }

    @Override
    public String toString() {
        return "inertia counts " + present + (present == 1 ? " eigenvalue " : " eigenvalues ") + interval
                + (present == found ? ", as found, so none is skipped" : ", where the search has " + found);
    }
}

package io.github.vcycle.coarsening.geometric;

/**
 * One direction of a grid: evenly spaced interior points between two boundary points. Coarsening keeps every other
 * point, starting with the second, so only the gap before the far boundary can differ from the spacing.
 *
 * @param spacing in units of the finest grid's
 * @param gap from the last point to the boundary, in the same units
 */
record GridAxis(int points, double spacing, double gap) {
    boolean coarsens() {
        return points > 1;
    }

    GridAxis coarser() {
        return coarsens() ? new GridAxis(points / 2, 2 * spacing, points % 2 == 0 ? gap : gap + spacing) : this;
    }

    int coarsePoints() {
        return Math.max(1, points / 2);
    }

    /** The fine point under a coarse one. */
    int centre(int coarse) {
        return coarsens() ? 2 * coarse + 1 : 0;
    }

    int firstFine(int coarse) {
        return 2 * coarse;
    }

    int lastFine(int coarse) {
        return Math.min(2 * coarse + 2, points - 1);
    }

    int firstCoarse(int fine) {
        return Math.max(fine - 1, 0) >> 1;
    }

    int lastCoarse(int fine) {
        return Math.min(fine >> 1, coarsePoints() - 1);
    }

    /** The linear interpolation weight between a coarse point and a fine one within its reach. */
    double weight(int fine, int coarse) {
        if (fine == centre(coarse)) {
            return 1;
        }
        return fine == points - 1 ? gap / (gap + spacing) : 0.5;
    }
}

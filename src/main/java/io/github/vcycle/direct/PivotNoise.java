package io.github.vcycle.direct;

import io.github.vcycle.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pivot from rounding error; the method is ours. A pivot is yᵀ·A·z, where yᵀ is its row of L⁻¹ and z its
 * column of U⁻¹, so errors of size ε in the scaled matrix move it by about ε·‖y‖·‖z‖. No fixed threshold can stand for
 * that, since ‖z‖² is near 1 for an isolated unknown, n for a constant, and far more for a rotation.
 *
 * <p>The norms are estimated on the way. The matrix is bordered by a few random rows and columns g, the probes, which
 * the elimination turns into gᵀ·z and yᵀ·g, and the mean of (gᵀ·z)² is ‖z‖².
 */
final class PivotNoise {
    static final int PROBES = 4;

    /** ε, with a margin for the scatter of so few probes. */
    static final double ROUNDING = 4e-15;

    /** A larger pivot is kept whatever the probes say, for they overestimate where y and z hardly overlap. */
    private static final double CEILING = 1e-6;

    /** For each position, the error in its scaled diagonal entry. */
    private final double[] floor;

    /** {@code negligible}, if given, holds errors that the diagonal is known to have, before scaling. */
    PivotNoise(double @Nullable [] negligible, Scaling scaling, Numbering rows, Numbering columns) {
        floor = Vectors.of(columns.original().length, k -> {
            int j = columns.original()[k];
            double known =
                    negligible == null ? 0 : negligible[j] * scaling.row()[rows.original()[k]] * scaling.column()[j];
            return known > ROUNDING ? known : ROUNDING;
        });
    }

    /** Adds the probes' entries to the row or column at a position: uniform, with the floor as their variance. */
    void addProbes(int position, double[] line) {
        double amplitude = Math.sqrt(3 * floor[position]);
        for (int probe = 0; probe < PROBES; probe++) {
            line[probe] += amplitude * 0x1p-63 * (double) Hashing.of(position, probe);
        }
    }

    /** The error of the entry where an updated row and column cross. */
    double estimate(int position, double[] row, double[] column) {
        double estimate = Math.sqrt(meanSquare(row) * meanSquare(column));
        return estimate < floor[position] ? floor[position] : estimate;
    }

    /** The size up to which an entry with that error counts as zero. */
    double level(int position, double estimate) {
        return estimate < CEILING ? estimate : bound(position);
    }

    /** A bound on the level that needs no probes. */
    double bound(int position) {
        return Math.max(floor[position], CEILING);
    }

    /** The larger of ‖y‖² and ‖z‖². */
    double lengthSquared(int position, double[] row, double[] column) {
        return Math.max(meanSquare(row), meanSquare(column)) / floor[position];
    }

    private static double meanSquare(double[] line) {
        double sum = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            sum += line[probe] * line[probe];
        }
        return sum / PROBES;
    }
}

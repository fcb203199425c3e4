package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.internal.Vectors;

/** Random numbers that are looked up by index, so that the order in which rows are made does not matter. */
final class Noise {
    private final long offset;

    Noise(long seed) {
        // Scrambled, or the next seed would give the same numbers moved by one place.
        offset = (long) (Vectors.noise(seed) * 0x1p63);
    }

    /** Uniform in [0, 1). */
    double uniform(long index) {
        return Vectors.noise(offset + index);
    }

    /** Uniform in [−bound, bound). */
    double within(double bound, long index) {
        return bound * (2 * uniform(index) - 1);
    }

    /** 10 to a power that is uniform in [−decades, decades). */
    double logUniform(double decades, long index) {
        return StrictMath.pow(10, within(decades, index));
    }
}

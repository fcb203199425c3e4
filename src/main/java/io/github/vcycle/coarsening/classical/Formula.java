package io.github.vcycle.coarsening.classical;

import io.github.vcycle.sparse.assembly.RowBuffer;

/** One thread's instance of a formula of {@link Interpolation}. */
interface Formula {
    /** Appends the nᵢⱼ of an F point, and returns σᵢ. */
    double numerators(int i, RowBuffer out);
}

/** Smoothed aggregation: one coarse node for each small cluster of fine ones. */
@NullMarked
package io.github.vcycle.coarsening.aggregation;

import org.jspecify.annotations.NullMarked;

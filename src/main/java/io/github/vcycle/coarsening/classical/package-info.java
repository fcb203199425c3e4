/** Classical AMG: a C/F splitting of the strength graph, and interpolation from the C points. */
@NullMarked
package io.github.vcycle.coarsening.classical;

import org.jspecify.annotations.NullMarked;

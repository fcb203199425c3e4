/** A multigrid hierarchy as a preconditioner, and the cycles that run over it. */
@NullMarked
package io.github.vcycle.multigrid;

import org.jspecify.annotations.NullMarked;

/** The front door: {@link io.github.vcycle.Amg} builds solvers and preconditioners. */
@NullMarked
package io.github.vcycle;

import org.jspecify.annotations.NullMarked;

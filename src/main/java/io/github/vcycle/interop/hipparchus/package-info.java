/** Operators for the iterative solvers of Hipparchus. Needs {@code org.hipparchus:hipparchus-core}. */
@NullMarked
package io.github.vcycle.interop.hipparchus;

import org.jspecify.annotations.NullMarked;

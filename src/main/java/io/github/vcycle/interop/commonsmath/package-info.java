/** Operators for the iterative solvers of Commons Math 3. Needs {@code org.apache.commons:commons-math3}. */
@NullMarked
package io.github.vcycle.interop.commonsmath;

import org.jspecify.annotations.NullMarked;

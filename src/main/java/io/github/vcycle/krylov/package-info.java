/** Krylov methods for any linear operator, their options and their results. */
@NullMarked
package io.github.vcycle.krylov;

import org.jspecify.annotations.NullMarked;

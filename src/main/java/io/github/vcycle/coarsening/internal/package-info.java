/** Steps that the algebraic coarsenings share. Not part of the API. */
@NullMarked
package io.github.vcycle.coarsening.internal;

import org.jspecify.annotations.NullMarked;

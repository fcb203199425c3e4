/** Sparse matrices and linear operators. */
@NullMarked
package io.github.vcycle.sparse;

import org.jspecify.annotations.NullMarked;

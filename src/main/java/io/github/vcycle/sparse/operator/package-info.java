/** Linear maps that know their shape, cost and transpose, and the ways to combine them. Not part of the API. */
@NullMarked
package io.github.vcycle.sparse.operator;

import org.jspecify.annotations.NullMarked;

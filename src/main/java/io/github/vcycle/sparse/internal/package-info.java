/** The kernels and packed layouts behind the sparse matrices. Not part of the API. */
@NullMarked
package io.github.vcycle.sparse.internal;

import org.jspecify.annotations.NullMarked;

/** LOBPCG, shift-and-invert Lanczos, and the choice between them. Not part of the API. */
@NullMarked
package io.github.vcycle.eigen.internal;

import org.jspecify.annotations.NullMarked;

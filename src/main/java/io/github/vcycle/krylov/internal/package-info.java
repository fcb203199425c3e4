/** The iterations themselves, and the judge of convergence. Not part of the API. */
@NullMarked
package io.github.vcycle.krylov.internal;

import org.jspecify.annotations.NullMarked;

/** The set-up loop, the cycles and the coarsest solve. Not part of the API. */
@NullMarked
package io.github.vcycle.multigrid.internal;

import org.jspecify.annotations.NullMarked;

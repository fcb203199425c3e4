/** Kernels of smoothers that also stand alone. Not part of the API. */
@NullMarked
package io.github.vcycle.smoothing.internal;

import org.jspecify.annotations.NullMarked;

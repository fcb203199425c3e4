/** Smoothers: cheap iterations that remove the rough part of the error. */
@NullMarked
package io.github.vcycle.smoothing;

import org.jspecify.annotations.NullMarked;

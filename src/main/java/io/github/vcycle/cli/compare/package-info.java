/** {@code vcycle compare}: every method that applies, on one problem. */
@NullMarked
package io.github.vcycle.cli.compare;

import org.jspecify.annotations.NullMarked;

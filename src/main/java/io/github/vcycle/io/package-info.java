/** Reads and writes Matrix Market files. */
@NullMarked
package io.github.vcycle.io;

import org.jspecify.annotations.NullMarked;

/** The command line. Nothing here is exported; what is public is so for the sub-packages. */
@NullMarked
package io.github.vcycle.cli;

import org.jspecify.annotations.NullMarked;

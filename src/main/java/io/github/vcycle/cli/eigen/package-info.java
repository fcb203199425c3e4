/** {@code vcycle eigen}: its options, its run and its output. */
@NullMarked
package io.github.vcycle.cli.eigen;

import org.jspecify.annotations.NullMarked;

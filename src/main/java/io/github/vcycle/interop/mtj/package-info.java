/** Multigrid inside Matrix Toolkits Java. Needs {@code com.googlecode.matrix-toolkits-java:mtj}. */
@NullMarked
package io.github.vcycle.interop.mtj;

import org.jspecify.annotations.NullMarked;

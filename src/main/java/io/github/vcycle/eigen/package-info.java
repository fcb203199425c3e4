/** A few eigenpairs of a large symmetric matrix or pencil: vibration modes, bound states, the spectra of graphs. */
@NullMarked
package io.github.vcycle.eigen;

import org.jspecify.annotations.NullMarked;

/** Geometric multigrid: coarse levels from a regular grid or from nested meshes. */
@NullMarked
package io.github.vcycle.coarsening.geometric;

import org.jspecify.annotations.NullMarked;

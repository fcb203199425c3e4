/** What every way of choosing coarse levels has in common. */
@NullMarked
package io.github.vcycle.coarsening;

import org.jspecify.annotations.NullMarked;

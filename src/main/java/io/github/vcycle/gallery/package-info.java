/** Model problems of any size, for trying and comparing solvers. */
@NullMarked
package io.github.vcycle.gallery;

import org.jspecify.annotations.NullMarked;

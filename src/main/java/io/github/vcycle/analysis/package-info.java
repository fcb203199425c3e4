/** Finds what kind of matrix this is, and the method that suits it. Not part of the API. */
@NullMarked
package io.github.vcycle.analysis;

import org.jspecify.annotations.NullMarked;

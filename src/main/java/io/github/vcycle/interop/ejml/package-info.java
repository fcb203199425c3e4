/** Conversions to and from the sparse matrices of EJML. Needs {@code org.ejml:ejml-core}. */
@NullMarked
package io.github.vcycle.interop.ejml;

import org.jspecify.annotations.NullMarked;

/**
 * What a method is, and those that stand alone: multigrid, the factorisation, Jacobi and ILU. Not part of the API.
 */
@NullMarked
package io.github.vcycle.method;

import org.jspecify.annotations.NullMarked;

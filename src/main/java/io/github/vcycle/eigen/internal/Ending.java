package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;

/**
 * What a method has come to.
 *
 * @param doubt why the pairs may not be the wanted ones even if their residuals are small, or nothing
 */
record Ending(Pairs pairs, Status status, String doubt) {}

package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;

/**
 * What a method has come to.
 *
 * @param doubt why the pairs may not be the wanted ones if their residuals are small, and the method has yet not converged
 */
record MethodResult(Pairs pairs, Status status, String doubt) {}

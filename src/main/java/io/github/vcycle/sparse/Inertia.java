package io.github.vcycle.sparse;

/**
 * How many eigenvalues of a symmetric matrix have each sign.
 *
 * @param positive those above zero
 * @param negative those below zero
 * @param zero those that cannot be told from zero
 */
public record Inertia(int positive, int negative, int zero) {}

package io.github.vcycle.io.internal;

import io.github.vcycle.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What a matrix file holds.
 *
 * @param rightHandSides one array for each, if the file is an archive that has them
 */
public record SystemFile(CsrMatrix matrix, double @Nullable [][] rightHandSides) {}

package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Optional;

/** A transfer that is given by the matrix P. */
public record AlgebraicTransfer(CsrMatrix interpolation, Coarsening next, Optional<Splitting> splitting)
        implements Transfer {}

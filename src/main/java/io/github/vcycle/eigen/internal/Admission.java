package io.github.vcycle.eigen.internal;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.method.HintCheck;
import io.github.vcycle.method.Hints;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/** Refuses what is not a symmetric K with a positive semidefinite M, on all ranks together. */
final class Admission {
    /** A singular M that was written with seven digits is indefinite by about this share of its diagonal. */
    static final double ROUNDED = 1e-6;

    private static final String INDEFINITE = "the mass matrix is not positive semidefinite: ";

    private Admission() {}

    /** Checks the matrices. The rows and columns of supports may hold anything. */
    static void require(CsrMatrix k, CsrMatrix m) {
        if (Global.rows(k) != Global.columns(k)) {
            throw new IllegalArgumentException("the matrix is " + shape(k) + ", but only a square one has eigenvalues");
        }
        if (!shape(k).equals(shape(m))) {
            throw new IllegalArgumentException("the mass matrix is " + shape(m) + ", but the matrix is " + shape(k));
        }
        if (Global.any(k, k.rows() != m.rows())) {
            throw new IllegalArgumentException("each rank must hold the same rows of the matrix and the mass matrix");
        }
        Supports supports = Supports.of(k, m);
        requireSymmetric("the matrix", supports.removeFrom(k));
        CsrMatrix free = supports.removeFrom(m);
        requireSymmetric("the mass matrix", free);
        requireSemidefinite(free);
    }

    /** Lanczos reads no hints, but a mistake in them should not depend on the method to be noticed. */
    static void requireFit(CsrMatrix k, Request request) {
        Hints hints = request.hints;
        if (hints.fields != null) {
            HintCheck.requireFit(SystemMatrix.of(MatrixProperties.of(k), hints, request.limits(k)));
        } else if (hints.blockSize != null && hints.coordinates == null) {
            Unknowns.requireWholeNodes(k, hints.blockSize);
        }
    }

    private static String shape(CsrMatrix a) {
        return (long) Global.rows(a) + " x " + (long) Global.columns(a);
    }

    private static void requireSymmetric(String name, CsrMatrix a) {
        if (!Symmetry.holds(a, a.diagonal())) {
            Symmetry.firstViolation(a).ifPresent(entries -> {
                boolean triangular = !Symmetry.hasEntryOnSide(a, 1) || !Symmetry.hasEntryOnSide(a, -1);
                throw new IllegalArgumentException(name + " is not symmetric: " + entries
                        + (triangular ? "; if it holds one triangle of a symmetric matrix, mirror it" : ""));
            });
        }
    }

    /** Looks at every principal minor of order one and two, and then probes for a vector of negative mass. */
    private static void requireSemidefinite(CsrMatrix m) {
        double[] diagonal = m.diagonal();
        Require.none(
                Global.ranks(m),
                IntStream.range(0, m.rows())
                        .filter(i -> diagonal[i] < 0)
                        .mapToObj(i -> INDEFINITE + entry(m, i, i) + " is negative, " + diagonal[i])
                        .findFirst());
        double[] roots = Ghosts.values(m, Vectors.of(m.rows(), i -> Math.sqrt(diagonal[i])));
        Require.none(Global.ranks(m), oversizedEntry(m, roots));
        if (Global.any(m, IntStream.range(0, m.rows()).anyMatch(i -> Supports.isCoupled(m, i)))) {
            double[] start = Vectors.of(m.rows(), i -> roots[i] > 0 ? (Global.noise(m, i) - 0.5) / roots[i] : 0);
            if (Probe.lowest(m, diagonal, start) < -ROUNDED) {
                throw negativeMass();
            }
        }
    }

    static IllegalArgumentException negativeMass() {
        return new IllegalArgumentException(INDEFINITE + "there is a vector x for which x' M x is negative");
    }

    private static Optional<String> oversizedEntry(CsrMatrix m, double[] roots) {
        for (int i = 0; i < m.rows(); i++) {
            for (int k = m.start(i); k < m.end(i); k++) {
                if (Math.abs(m.value(k)) > (1 + ROUNDED) * roots[i] * roots[m.column(k)]) {
                    return Optional.of(INDEFINITE + entry(m, i, m.column(k)) + " is " + m.value(k)
                            + ", more in size than the geometric mean of its two diagonal entries");
                }
            }
        }
        return Optional.empty();
    }

    private static String entry(CsrMatrix m, int i, int j) {
        return "entry (" + (Global.index(m, i) + 1) + ", " + (Global.index(m, j) + 1) + "), counting from 1,";
    }

    /** Refuses to look for more pairs than there are. */
    static void requireCount(int count, long finite, long rows) {
        if (count > finite) {
            throw new IllegalArgumentException(count + " eigenpairs are wanted, but "
                    + (finite == rows
                            ? "the matrix has only " + rows + " rows"
                            : "supports and directions without mass leave only " + finite + " to the " + rows
                                    + " rows"));
        }
    }
}

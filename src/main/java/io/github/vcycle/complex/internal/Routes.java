package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Work;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.solving.ReadySystem;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.util.Optional;

/** Chooses how a complex matrix is solved, from its entries, counted work and at most one trial. */
public final class Routes {
    static final String TRIANGULAR = "the matrix is triangular; if only one triangle was stored, add the other, or"
            + " write symmetric or hermitian in the file's banner";

    /** With waves, PRESB is tried only if the factorisation would take as long as this many of its iterations. */
    private static final double WORTH_A_TRIAL = 200;

    /** The work of a factorisation is known only from below, and is usually this many times more. */
    private static final double UNDERESTIMATE = 2;

    private Routes() {}

    public static Route choose(ComplexMatrix matrix, Request request) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(Require.notSquare(matrix.rows(), matrix.columns()));
        }
        Structure c = new Structure(matrix);
        if (c.isReal()) {
            return new PartByPart(ReadySystem.of(matrix.real(), request));
        }
        boolean hermitian = c.isHermitian(true);
        if (needsSymmetry(request) && !hermitian) {
            throw new IllegalArgumentException(request.krylov
                    + " needs a complex matrix to be Hermitian, and this one is not; use gmres or bicgstab");
        }
        if (Boolean.TRUE.equals(request.direct)) {
            request.requireConsistent();
            return RealForm.factorised(c, request, "as requested");
        }
        return hermitian ? RealForm.chosen(c, request, "since the matrix is Hermitian") : general(c, request);
    }

    static boolean needsSymmetry(Request request) {
        return request.krylov == Krylov.CG || request.krylov == Krylov.MINRES;
    }

    private static Route general(Structure c, Request request) {
        boolean mayFactorise = request.mayFactorise();
        Sector sector = Sector.of(c).orElse(null);
        if (sector == null) {
            String reason = "since the diagonal shows that no sum of the two parts is definite";
            return mayFactorise ? RealForm.factorised(c, request, reason) : RealForm.chosen(c, request, reason);
        }
        if (request.fullMultigrid) {
            throw new IllegalArgumentException("full multigrid cannot start a complex solve by PRESB");
        }
        double worthwhile = mayFactorise ? factorisationInIterations(c.matrix.real()) : Double.POSITIVE_INFINITY;
        boolean factorisesFirst = sector.hasWaves() && worthwhile < WORTH_A_TRIAL;
        Optional<RealForm> factors = factorisesFirst
                ? factorisedIfRoom(c, request, "since the matrix seems indefinite, as with waves")
                : Optional.empty();
        if (factors.isPresent()) {
            return factors.get();
        }
        PresbRoute presb = new PresbRoute(c, sector, request, request.fallback ? worthwhile : Double.POSITIVE_INFINITY);
        if (presb.isSlow() && !factorisesFirst) {
            factors = factorisedIfRoom(c, request, "since a trial shows that PRESB with multigrid would take longer");
        }
        return factors.isPresent() ? factors.get() : presb;
    }

    /** The real form has four times the entries and separators of twice the width. An iteration is about three real ones. */
    private static double factorisationInIterations(CsrMatrix pattern) {
        double work = 4 * Work.leastFactorisation(pattern, 1) + 8 * Work.separators(pattern);
        return UNDERESTIMATE * work / (3 * Work.iteration(pattern));
    }

    /** The factorisation, unless it is refused for the memory that it needs. */
    static Optional<RealForm> factorisedIfRoom(Structure c, Request request, String reason) {
        try {
            return Optional.of(RealForm.factorised(c, request, reason));
        } catch (IllegalArgumentException refusal) {
            return Optional.empty();
        }
    }
}

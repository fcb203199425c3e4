package io.github.vcycle.interop.mtj;

import io.github.vcycle.Amg;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.jspecify.annotations.Nullable;

/**
 * Standalone multigrid as one of MTJ's iterative solvers: x ← x + M·(b − A·x), where M is one cycle. MTJ's monitor sees
 * the true residual before every cycle, and alone decides when to stop. The hierarchy is kept from one solve to the
 * next while the matrix has the same entries. Like MTJ's own solvers, it is not safe for use from several threads.
 */
public final class AmgSolver implements IterativeSolver {
    private final AmgPreconditioner cycle;
    private IterationMonitor monitor = new DefaultIterationMonitor();
    private @Nullable CsrMatrix setUpFor;

    /** Makes a solver whose method will be chosen from the matrix. */
    public AmgSolver() {
        this(Amg.builder());
    }

    /** Makes a solver with these options, of which the Krylov method is ignored. */
    public AmgSolver(Amg.Builder options) {
        cycle = new AmgPreconditioner(options.krylov(Krylov.NONE));
    }

    /**
     * {@return x, improved from what it held until the monitor is content}
     *
     * @throws IterativeSolverNotConvergedException if the monitor gives up
     * @throws IllegalArgumentException if the sizes differ, or multigrid cannot work on the matrix
     */
    @Override
    public Vector solve(Matrix a, Vector b, Vector x) throws IterativeSolverNotConvergedException {
        if (b.size() != a.numRows() || x.size() != a.numColumns()) {
            throw new IllegalArgumentException("the matrix is " + a.numRows() + " x " + a.numColumns() + ", but b has "
                    + b.size() + " entries and x has " + x.size());
        }
        CsrMatrix matrix = MtjMatrices.toCsr(a);
        if (setUpFor == null || !same(setUpFor, matrix)) {
            cycle.setMatrix(matrix);
            setUpFor = matrix;
        }
        Vector r = new DenseVector(b.size());
        Vector correction = new DenseVector(x.size());
        for (monitor.setFirst(); !monitor.converged(a.multAdd(-1, x, r.set(b)), x); monitor.next()) {
            x.add(cycle.apply(r, correction));
        }
        return x;
    }

    private static boolean same(CsrMatrix a, CsrMatrix b) {
        return a.rows() == b.rows()
                && a.columns() == b.columns()
                && IntStream.range(0, a.rows()).allMatch(i -> a.end(i) == b.end(i))
                && IntStream.range(0, a.nonzeros())
                        .allMatch(k -> a.column(k) == b.column(k) && a.value(k) == b.value(k));
    }

    /** {@return the cycle, whose hierarchy can be inspected after a solve} */
    @Override
    public AmgPreconditioner getPreconditioner() {
        return cycle;
    }

    /**
     * Refuses, since the cycle is the whole method.
     *
     * @throws UnsupportedOperationException always
     */
    @Override
    public void setPreconditioner(Preconditioner preconditioner) {
        throw new UnsupportedOperationException(
                "AmgSolver takes no preconditioner; to accelerate multigrid, give an AmgPreconditioner to CG or GMRES");
    }

    @Override
    public IterationMonitor getIterationMonitor() {
        return monitor;
    }

    @Override
    public void setIterationMonitor(IterationMonitor monitor) {
        this.monitor = monitor;
    }
}

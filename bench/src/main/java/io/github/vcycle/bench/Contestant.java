package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.interop.mtj.MtjMatrices;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AMG;
import no.uib.cipr.matrix.sparse.BiCGstab;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.ILU;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;

/** One Java solver in a process of its own, so that it has a fresh heap and can be abandoned at its time budget. */
public final class Contestant {
    private static final int MAX_ITERATIONS = 100_000;

    private Contestant() {}

    /** Takes the solver's name, a file of {@link Equations}, the number of runs, and the seconds for all of them. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        long baseline = Heap.liveBytes();
        Supplier<Run> trial = trial(args[0], Equations.read(Path.of(args[1])), baseline);
        int repeats = Integer.parseInt(args[2]);
        try {
            CompletableFuture.runAsync(() ->
                            Stream.generate(trial).limit(repeats).map(Run::line).forEach(System.out::println))
                    .get((long) (Double.parseDouble(args[3]) * 1000), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            System.exit(Outcome.OVER_BUDGET);
        }
    }

    private static Supplier<Run> trial(String solver, Equations equations, long baseline) {
        if (solver.equals("vcycle")) {
            return () -> vcycle(equations, baseline);
        }
        CompRowMatrix a = MtjMatrices.toCompRow(equations.a());
        Vector b = new DenseVector(equations.b());
        boolean symmetric = equations.symmetric();
        Supplier<Preconditioner> preconditioner = solver.equals("mtj_ilu") ? () -> new ILU(a.copy()) : AmgFromZero::new;
        return () -> mtj(a, b, symmetric, preconditioner, baseline);
    }

    private static Run vcycle(Equations equations, long baseline) {
        Amg.Builder builder = equations.builder();
        long start = System.nanoTime();
        Solver solver = builder.solver(equations.a());
        long built = System.nanoTime();
        Solution solution =
                solver.attempt(equations.b(), SolveOptions.defaults().tolerance(Equations.TOLERANCE));
        long solved = System.nanoTime();
        long bytes = Heap.liveBytes() - baseline;
        return new Run(
                solver.coarsening().toString().replace(' ', '-') + "," + solver.krylov(),
                (built - start) / 1e9,
                (solved - built) / 1e9,
                solution.iterations(),
                equations.relativeResidual(solution.x()),
                bytes);
    }

    /** MTJ's GMRES watches the preconditioned residual, so a nonsymmetric matrix gets BiCGstab. */
    private static Run mtj(Matrix a, Vector b, boolean symmetric, Supplier<Preconditioner> kind, long baseline) {
        Vector x = new DenseVector(b.size());
        long start = System.nanoTime();
        IterativeSolver solver = symmetric ? new CG(x) : new BiCGstab(x);
        solver.setPreconditioner(kind.get());
        solver.getPreconditioner().setMatrix(a);
        solver.setIterationMonitor(new DefaultIterationMonitor(MAX_ITERATIONS, Equations.TOLERANCE, 0, 1e10));
        long built = System.nanoTime();
        try {
            solver.solve(a, b, x);
        } catch (IterativeSolverNotConvergedException e) {
            System.err.println("MTJ gave up: " + e.getReason());
        }
        long solved = System.nanoTime();
        long bytes = Heap.liveBytes() - baseline;
        return new Run(
                symmetric ? "cg" : "bicgstab",
                (built - start) / 1e9,
                (solved - built) / 1e9,
                solver.getIterationMonitor().iterations(),
                a.multAdd(-1, x, b.copy()).norm(Vector.Norm.Two) / b.norm(Vector.Norm.Two),
                bytes);
    }

    /** MTJ's AMG starts from what its output held, which CG leaves dirty; it is a fixed operator only from zero. */
    private static final class AmgFromZero extends AMG {
        @Override
        public Vector apply(Vector b, Vector x) {
            return super.apply(b, x.zero());
        }
    }
}

package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.MatrixFile;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.io.internal.Source.SystemFile;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps of a solve that depend on whether one process holds the whole system. */
public interface Storage {
    /** Whether this process prints, and writes files. */
    default boolean leads() {
        return true;
    }

    /** Takes a step on the process that leads. If it fails there, it fails on all. */
    default void onLeader(OutputFiles.Last step) throws IOException {
        step.write();
    }

    /** This process's part of the system. */
    LoadedSystem load(SystemOptions options) throws IOException;

    /** Writes the solutions, of which this process has its part, whole or not at all. */
    void write(Path file, double[][] columns) throws IOException;

    /** One process reads, holds and writes everything. */
    final class Local implements Storage {
        /** What is complex in the matrix's file, in {@code --rhs} and in {@code --guess}, once they are loaded. */
        public final ComplexInput complex = new ComplexInput();

        @Override
        public LoadedSystem load(SystemOptions options) throws IOException {
            Optional<Model> model = options.model();
            if (model.isPresent()) {
                Problem problem = Problems.generate(model.get(), options.size);
                return complete(problem, Problems.ownLoad(problem), options);
            }
            SystemFile file = options.rhs == null
                    ? Problems.read(
                            options.matrix,
                            source -> source.leaving(complex.system).readSystem())
                    : new SystemFile(
                            Problems.read(
                                    options.matrix,
                                    source -> source.leaving(complex.system).readMatrix()),
                            null);
            CsrMatrix a = options.isDiagonal(file.matrix().columns()) ? onDiagonal(file.matrix()) : file.matrix();
            options.requireSquare(a.rows(), a.columns());
            refuseIf(
                    options.mirror && complex.hasMatrix(),
                    "--mirror cannot take a complex matrix; write symmetric or hermitian in its banner, or save both triangles");
            return complete(Problem.of(options.mirror ? a.mirrored() : a), file.rightHandSides(), options);
        }

        private static CsrMatrix onDiagonal(CsrMatrix column) {
            return CsrMatrix.identity(column.rows()).withValues(column.times(new double[] {1}));
        }

        private LoadedSystem complete(Problem problem, @Nullable RightHandSides archived, SystemOptions options)
                throws IOException {
            int rows = problem.matrix().rows();
            return new LoadedSystem(
                    problem,
                    options.rhs == null ? archived : options.given(columns(options.rhs, rows, complex.system)),
                    columns(options.guess, rows, complex.guess),
                    options.hints.read(problem));
        }

        private static double @Nullable [][] columns(@Nullable Path file, int rows, ImaginaryParts parts)
                throws IOException {
            return file == null
                    ? null
                    : Problems.read(file, source -> source.leaving(parts).readColumns(rows));
        }

        @Override
        public void write(Path file, double[][] columns) throws IOException {
            MatrixFile.writeColumns(file, columns);
        }
    }
}

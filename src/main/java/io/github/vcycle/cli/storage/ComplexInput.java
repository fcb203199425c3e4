package io.github.vcycle.cli.storage;

import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.internal.ComplexArrays;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.krylov.SolveOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The imaginary parts that go with a {@link LoadedSystem}. If there are any, the whole system is complex. */
public final class ComplexInput {
    /** Those of the matrix and the right-hand sides. */
    final ImaginaryParts system = new ImaginaryParts();

    final ImaginaryParts guess = new ImaginaryParts();

    public boolean found() {
        return system.found() || guess.found();
    }

    public boolean hasMatrix() {
        return system.matrix != null;
    }

    public ComplexMatrix matrix(LoadedSystem real) {
        return ComplexMatrix.of(
                real.matrix(),
                Objects.requireNonNullElseGet(system.matrix, () -> real.matrix().scaled(0)));
    }

    /** Interleaved, or null if none were given. */
    public double @Nullable [][] rightHandSides(LoadedSystem real) {
        RightHandSides given = real.rightHandSides();
        return given == null ? null : ComplexArrays.columns(given.columns(), system.columns);
    }

    /** The options for one right-hand side. */
    public SolveOptions withGuess(LoadedSystem real, SolveOptions options, int column) {
        double[][] imaginary = guess.columns;
        return real.withGuess(options, column)
                .guess()
                .map(x -> ComplexArrays.of(
                        x, imaginary == null ? new double[x.length] : imaginary[imaginary.length == 1 ? 0 : column]))
                .map(options::guess)
                .orElse(options);
    }
}

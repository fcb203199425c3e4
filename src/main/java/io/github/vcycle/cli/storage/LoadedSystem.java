package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * All that a solve has read. Each table is an array of columns.
 *
 * @param problem the matrix, with the coordinates of a gallery problem but never those that the user gave
 * @param rightHandSides null if b is to be made from a known solution
 * @param guesses one for each right-hand side, or one for them all
 */
public record LoadedSystem(
        Problem problem, @Nullable RightHandSides rightHandSides, double @Nullable [][] guesses, GivenHints hints) {
    /** Refuses right-hand sides and guesses that do not pair up. */
    public void check() {
        int sides = rightHandSides == null ? 1 : rightHandSides.columns().length;
        refuseIf(sides == 0, "the right-hand side has no columns");
        if (guesses != null && guesses.length != 1 && guesses.length != sides) {
            throw new IllegalArgumentException(
                    "the guess has " + guesses.length + " columns, but the right-hand side has " + sides);
        }
    }

    public CsrMatrix matrix() {
        return problem.matrix();
    }

    /** The options for one right-hand side. */
    public SolveOptions withGuess(SolveOptions options, int column) {
        return guesses == null ? options : options.guess(guesses[guesses.length == 1 ? 0 : column]);
    }
}

package io.github.vcycle.cli;

import io.github.vcycle.Amg;
import io.github.vcycle.choice.Request;
import io.github.vcycle.cli.console.Json;
import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.storage.HintOptions;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vcycle info}: describes any matrix or vector. */
@Command(
        name = "info",
        description = "Describes a matrix or vector, and the method that a solve would choose.",
        footer = {
            "  vcycle info A.mtx",
            "  vcycle info K.mtx --coordinates nodes.mtx",
            "  vcycle info jumps3d --size 40 --json"
        })
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "MATRIX", description = Problems.ARGUMENT)
    private Path matrix = Path.of("");

    @Option(names = "--size", paramLabel = "N", description = "Generate the gallery problem at this size.")
    private @Nullable Integer size;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(
            names = "--grid",
            paramLabel = "SIDES",
            description = "Coarsen this grid geometrically. Give its sides, as in 128x37; the first varies fastest.")
    private @Nullable Grid grid;

    @Mixin
    private HintOptions hints = new HintOptions();

    @Override
    protected int run() throws IOException {
        hints.check(matrix);
        refuseIf(grid != null && hints.isAnyGiven(), "--grid asks for the geometric method, which takes no other hint");
        ImaginaryParts parts = new ImaginaryParts();
        Problem problem = Problems.load(matrix.toString(), size, parts);
        CsrMatrix imaginary = parts.matrix;
        Amg.Builder told = grid == null
                ? hints.read(problem).applyTo(Amg.builder(), problem)
                : Amg.builder().coarsening(Geometric.on(grid));
        Request request = Builders.request(told);
        MatrixFacts facts = ProgressDisplay.during(
                "analysing",
                () -> imaginary == null
                        ? new MatrixFacts(problem.matrix(), request)
                        : ComplexFacts.of(ComplexMatrix.of(problem.matrix(), imaginary), request));
        // Any matrix can be described, but whoever gives hints asks about a solve, and must hear if they do not fit.
        if (grid != null || hints.isAnyGiven()) {
            facts.refusal().ifPresent(why -> refuseIf(true, why));
        }
        if (json) {
            Json.print(out(), facts.fields());
        } else {
            facts.print(out());
        }
        facts.warnings().forEach(warning -> warn(err(), warning));
        return SUCCESS;
    }
}

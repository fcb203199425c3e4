package io.github.vcycle.cli;

import io.github.vcycle.gallery.internal.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vcycle info}: describes any matrix or vector. */
@Command(
        name = "info",
        description = "Describes a matrix or vector, and the method that a solve would choose.",
        footer = {"  vcycle info A.mtx", "  vcycle info jumps3d --size 40 --json"})
final class InfoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "MATRIX",
            description = "A Matrix Market file, - for standard input, or the name of a gallery problem.")
    private Path matrix = Path.of("");

    @Option(names = "--size", paramLabel = "N", description = "The size of the gallery problem.")
    private @Nullable Integer size;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Mixin
    private Threads threads = new Threads();

    @Override
    public Integer call() {
        return threads.limit(this::describe);
    }

    private int describe() throws IOException {
        Problem problem = Problems.load(matrix.toString(), size);
        MatrixFacts facts = Progress.during("analysing", () -> new MatrixFacts(problem));
        if (json) {
            Json.print(spec.commandLine().getOut(), facts::writeFields);
        } else {
            facts.print(spec.commandLine().getOut());
        }
        facts.warnings().forEach(warning -> SolveText.warn(spec.commandLine().getErr(), warning));
        return Main.SUCCESS;
    }
}

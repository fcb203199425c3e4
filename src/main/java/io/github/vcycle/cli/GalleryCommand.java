package io.github.vcycle.cli;

import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.market.EntryWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vcycle gallery}: lists the model problems, or writes one. */
@Command(
        name = "gallery",
        description = "Writes a model problem. Without a name, lists them.",
        footer = {
            "  vcycle gallery",
            "  vcycle gallery poisson2d --size 1000 -o A.mtx",
            "  vcycle gallery elasticity3d --size 20 -o K.mtx.gz --coordinates nodes.mtx"
        })
final class GalleryCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The problem.")
    private @Nullable String name;

    @Option(names = "--size", paramLabel = "N", description = "Its size, as the list explains it.")
    private @Nullable Integer size;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the matrix here; - is standard output.")
    private @Nullable Path output;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            description = "Write the coordinates of the nodes here, for elasticity and lshape.")
    private @Nullable Path coordinates;

    @Override
    protected int run() throws IOException {
        if (name == null) {
            refuseIf(
                    size != null || output != null || coordinates != null,
                    "name the problem to write: " + Problems.names());
            return list(out());
        }
        Model model = Model.named(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the gallery has no problem '" + name + "'; it has " + Problems.names()));
        return write(model);
    }

    private static int list(PrintWriter out) {
        String row = "%-15s%9s  %s%n";
        out.printf(Locale.ROOT, row, "name", "default N", "problem");
        for (Model model : Model.values()) {
            out.printf(Locale.ROOT, row, model, model.defaultSize(), model.description());
        }
        return SUCCESS;
    }

    private int write(Model model) throws IOException {
        if (output == null) {
            throw new IllegalArgumentException("say where to write the matrix: -o FILE, or -o - for standard output");
        }
        OutputFiles.requireFree(output, List.of());
        if (coordinates != null) {
            refuseIf(
                    OutputFiles.isStandardOutput(output) && OutputFiles.isStandardOutput(coordinates),
                    "the matrix and the coordinates cannot both go to standard output");
            OutputFiles.requireFree(coordinates, List.of(output));
        }
        Problem problem = Problems.generate(model, size);
        OutputFiles files = new OutputFiles();
        files.add(output, out -> EntryWriter.writeMatrix(out, problem.matrix()));
        if (coordinates != null) {
            double[][] axes = problem.coordinates();
            if (axes == null) {
                throw new IllegalArgumentException(
                        model + " has no coordinates to write; the elasticity problems and lshape do");
            }
            ColumnFormat format = ColumnFormat.of(coordinates);
            files.add(coordinates, out -> format.write(out, axes));
        }
        files.writeWith(() -> {});
        OutputFiles.misnamed(output, ColumnFormat.MATRIX_MARKET).ifPresent(warning -> warn(err(), warning));
        return SUCCESS;
    }
}

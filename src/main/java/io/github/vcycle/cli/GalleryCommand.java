package io.github.vcycle.cli;

import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.market.EntryWriter;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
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
            "  vcycle gallery elasticity3d --size 20 -o K.mtx.gz --coordinates nodes.mtx",
            "  vcycle gallery biot3d -o A.mtx --rhs b.mtx --fields f.mtx --coordinates nodes.mtx"
        })
final class GalleryCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "Name the problem to write.")
    private @Nullable String name;

    @Option(names = "--size", paramLabel = "N", description = "Generate it at this size, which the list explains.")
    private @Nullable Integer size;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the matrix here; - is standard output.")
    private @Nullable Path output;

    @Option(
            names = "--coordinates",
            paramLabel = "FILE",
            description = "Write the coordinates of the nodes here, or of the vertices of maxwell3d.")
    private @Nullable Path coordinates;

    @Option(names = "--rhs", paramLabel = "FILE", description = "Write the problem's own right-hand side here.")
    private @Nullable Path rhs;

    @Option(names = "--fields", paramLabel = "FILE", description = "Write the number of each unknown's field here.")
    private @Nullable Path fields;

    @Option(names = "--gradient", paramLabel = "FILE", description = "Write the discrete gradient of maxwell3d here.")
    private @Nullable Path gradient;

    @Override
    protected int run() throws IOException {
        if (name == null) {
            refuseIf(size != null || !targets().isEmpty(), "name the problem to write: " + Problems.names());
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
        requireFree(targets());
        Problem problem = Problems.generate(model, size);
        OutputFiles files = new OutputFiles();
        files.add(output, out -> EntryWriter.writeMatrix(out, problem.matrix()));
        if (rhs != null) {
            addColumns(files, rhs, present(problem.load(), model, "load", "the staggered and coupled problems"));
        }
        if (fields != null) {
            int[] numbers = present(problem.fields(), model, "fields", "the flows, biot3d and species3d");
            addColumns(files, fields, Arrays.stream(numbers).asDoubleStream().toArray());
        }
        if (coordinates != null) {
            String owners = "the elasticity problems, lshape, maxwell3d and biot3d";
            addColumns(files, coordinates, present(problem.coordinates(), model, "coordinates", owners));
        }
        if (gradient != null) {
            CsrMatrix g = present(problem.gradient(), model, "discrete gradient", "the edge elements of maxwell3d");
            files.add(gradient, out -> EntryWriter.writeMatrix(out, g));
        }
        files.writeWith(() -> {});
        Stream.of(output, gradient)
                .filter(Objects::nonNull)
                .flatMap(file -> OutputFiles.misnamed(file, ColumnFormat.MATRIX_MARKET).stream())
                .forEach(warning -> warn(err(), warning));
        return SUCCESS;
    }

    private List<Path> targets() {
        return Stream.of(output, rhs, fields, coordinates, gradient)
                .filter(Objects::nonNull)
                .toList();
    }

    private static void requireFree(List<Path> targets) throws IOException {
        refuseIf(
                targets.stream().filter(OutputFiles::isStandardOutput).count() > 1,
                "two files cannot both go to standard output");
        for (int k = 0; k < targets.size(); k++) {
            OutputFiles.requireFree(targets.get(k), targets.subList(0, k));
        }
    }

    private static <T> T present(@Nullable T part, Model model, String what, String owners) {
        if (part == null) {
            throw new IllegalArgumentException(model + " has no " + what + " to write; " + owners + " do");
        }
        return part;
    }

    private static void addColumns(OutputFiles files, Path file, double[]... columns) {
        files.add(file, out -> ColumnFormat.of(file).write(out, columns));
    }
}

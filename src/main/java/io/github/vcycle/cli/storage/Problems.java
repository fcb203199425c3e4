package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.Source.RightHandSides;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns an argument that names a file or a gallery problem into what it holds. */
public final class Problems {
    /** The help for such an argument. */
    public static final String ARGUMENT =
            "Name a gallery problem, or a Matrix Market, NumPy, SciPy, MATLAB, Octave, Harwell-Boeing or PETSc file."
                    + " FILE/NAME picks one array of a file, and - reads standard input.";

    private Problems() {}

    /** Reads a file, or standard input for "-", with a progress bar. */
    public static <T> T read(Path file, Reading<T> reading) throws IOException {
        try (ProgressDisplay progress = ProgressDisplay.of("reading")) {
            return reading.from(Source.of(file).withProgress(progress::reach));
        }
    }

    /** Reads something from a source. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(Source source) throws IOException;
    }

    /**
     * Reads the file, or generates the problem.
     *
     * @param size the size of a gallery problem, or null for its default
     */
    public static Problem load(String name, @Nullable Integer size) throws IOException {
        return load(name, size, null);
    }

    /** The same, but a complex file gives its real part and leaves the other, if there is a place for it. */
    public static Problem load(String name, @Nullable Integer size, @Nullable ImaginaryParts parts) throws IOException {
        Optional<Model> model = model(name, size);
        return model.isPresent()
                ? generate(model.get(), size)
                : Problem.of(read(Path.of(name), source -> source.leaving(parts).readMatrix()));
    }

    /** The gallery problem that is meant, if any. A file of the same name comes first, unless a size is given. */
    public static Optional<Model> model(String name, @Nullable Integer size) {
        Optional<Model> model = Model.named(name);
        refuseIf(
                size != null && model.isEmpty(),
                "--size is for gallery problems, and '" + name + "' is none of them: " + names());
        refuseIf(
                model.isEmpty() && name.matches("[a-z]\\w*") && Files.notExists(Path.of(name)),
                name + ": no such file or directory, nor a gallery problem: " + names());
        return size == null && Files.isRegularFile(Path.of(name)) ? Optional.empty() : model;
    }

    /** What output calls the problem. */
    public static String title(String name, @Nullable Integer size) {
        return model(name, size)
                .map(model -> model + " at size " + sizeOf(model, size))
                .orElse(name.equals("-") ? "standard input" : name);
    }

    public static Problem generate(Model model, @Nullable Integer size) {
        return ProgressDisplay.during("generating", () -> model.generate(sizeOf(model, size)));
    }

    /** The right-hand side that a gallery problem brings, if it has one. */
    public static @Nullable RightHandSides ownLoad(Problem problem) {
        double[] load = problem.load();
        return load == null ? null : new RightHandSides("the problem's own load", new double[][] {load});
    }

    public static int sizeOf(Model model, @Nullable Integer size) {
        return size == null ? model.defaultSize() : Require.atLeast("--size", size, 1);
    }

    public static String names() {
        return String.join(", ", Words.all(Model.class));
    }
}

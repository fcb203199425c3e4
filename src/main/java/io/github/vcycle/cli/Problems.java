package io.github.vcycle.cli;

import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns an argument that names a file or a gallery problem into that problem. */
public final class Problems {
    private Problems() {}

    /**
     * Reads the file, or generates the problem.
     *
     * @param size the size of a gallery problem, or null for its default
     */
    public static Problem load(String name, @Nullable Integer size) throws IOException {
        Optional<Model> model = model(name, size);
        return model.isPresent()
                ? generate(model.get(), size)
                : Problem.of(Progress.reading(Path.of(name), Source::readMatrix));
    }

    /** The gallery problem that is meant, if any. A file of the same name comes first, unless a size is given. */
    public static Optional<Model> model(String name, @Nullable Integer size) {
        Optional<Model> model = Model.named(name);
        Usage.refuseIf(
                size != null && model.isEmpty(),
                "--size is for gallery problems, and '" + name + "' is none of them: " + names());
        return size == null && Files.isRegularFile(Path.of(name)) ? Optional.empty() : model;
    }

    /** What output calls the problem. */
    public static String title(String name, @Nullable Integer size) {
        return model(name, size)
                .map(model -> model + " at size " + sizeOf(model, size))
                .orElse(name.equals("-") ? "standard input" : name);
    }

    static Problem generate(Model model, @Nullable Integer size) {
        return Progress.during("generating", () -> model.generate(sizeOf(model, size)));
    }

    static int sizeOf(Model model, @Nullable Integer size) {
        return size == null ? model.defaultSize() : Require.atLeast("--size", size, 1);
    }

    static String names() {
        return String.join(", ", Words.all(Model.class));
    }
}

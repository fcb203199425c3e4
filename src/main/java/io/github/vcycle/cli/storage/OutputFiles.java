package io.github.vcycle.cli.storage;

import static io.github.vcycle.cli.console.Subcommand.refuseIf;

import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.file.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Files that are written together. None takes its target's place until the content of all is on disk. */
public final class OutputFiles {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    /** Writes one more file, whole or not at all. */
    @FunctionalInterface
    public interface Last {
        void write() throws IOException;
    }

    private record Entry(Path file, OutputFile.Body body) {}

    private final List<Entry> entries = new ArrayList<>();

    /** The path to write for an argument, in which "-" is standard output. */
    public static Path target(Path argument) {
        return argument.toString().equals("-") ? STANDARD_OUTPUT : argument;
    }

    public static boolean isStandardOutput(@Nullable Path argument) {
        return argument != null && target(argument).equals(STANDARD_OUTPUT);
    }

    /** Fails now if the file cannot be written, or is one of the others that the command reads or writes. */
    public static void requireFree(Path argument, List<Path> others) throws IOException {
        Path file = target(argument);
        OutputFile.requireWritable(file);
        for (Path other : others) {
            boolean same = (Files.exists(file) && Files.exists(other))
                    ? Files.isRegularFile(file) && Files.isSameFile(file, other)
                    : file.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
            refuseIf(same, argument + ": cannot write: the command also uses this file for something else");
        }
    }

    /** A warning, if a file of Matrix Market text has the name of a format that Vcycle only reads. */
    public static Optional<String> misnamed(Path file, ColumnFormat written) {
        boolean suggestsOther = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(npy|npz|mat)(\\.gz)?");
        return suggestsOther && written == ColumnFormat.MATRIX_MARKET
                ? Optional.of(file + " holds Matrix Market text, whatever its name suggests")
                : Optional.empty();
    }

    public void add(Path argument, OutputFile.Body body) {
        entries.add(new Entry(target(argument), body));
    }

    /** Drafts every file, lets the last one be written, and only then puts the drafts in place. */
    public void writeWith(Last last) throws IOException {
        try {
            writeFrom(0, last);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** Unchecked, so that the files further out do not take a failure for their own. */
    private void writeFrom(int index, Last last) {
        try {
            if (index == entries.size()) {
                last.write();
                return;
            }
            OutputFile.write(entries.get(index).file(), out -> {
                entries.get(index).body().writeTo(out);
                out.close();
                writeFrom(index + 1, last);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

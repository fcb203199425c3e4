package io.github.vcycle.cli.mpi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What needs the whole system in one process, refused before anything is read. */
public final class Refusals {
    private static final List<String> OPTIONS =
            List.of("--grid", "--restriction", "--rediscretise", "--mirror", "--export-levels", "--report");

    /** Options of which only the values that begin like this are refused. */
    private static final Map<String, String> VALUES = Map.of("--method", "geometric", "--splitting", "ruge");

    private Refusals() {}

    public static void check(ParseResult arguments) {
        for (OptionSpec option : arguments.matchedOptions()) {
            String name = option.longestName();
            String value = String.join(" ", option.originalStringValues());
            if (OPTIONS.contains(name)) {
                throw refusal(name);
            }
            if (VALUES.containsKey(name) && value.toLowerCase(Locale.ROOT).startsWith(VALUES.get(name))) {
                throw refusal(name + " " + value);
            }
        }
    }

    private static IllegalArgumentException refusal(String what) {
        return new IllegalArgumentException(
                what + " needs the whole matrix in one process, so it cannot go with --mpi");
    }

    /** Every rank opens each input for itself. */
    static Path shareable(Path file) {
        if (file.toString().equals("-")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
            throw new IllegalArgumentException(
                    file + ": --mpi cannot read standard input or a pipe; give a file that every rank can open");
        }
        return file;
    }
}

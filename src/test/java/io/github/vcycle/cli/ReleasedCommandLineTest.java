package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.vcycle.Released;
import io.github.vcycle.cli.console.Words;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.krylov.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/** Scripts that were written for the last release must still run, and find what they look for. */
class ReleasedCommandLineTest {
    @TempDir
    Path folder;

    @Test
    void everyReleasedFlagAndValueIsStillUnderstood() throws IOException {
        if (Released.isRecording()) {
            Released.record("flags.txt", commandLines());
        }
        for (String line : Released.lines("flags.txt")) {
            String[] args = line.split(" ", -1);
            assertThatCode(() -> Main.commandLine(args).parseArgs(args))
                    .as(line)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void everyReleasedJsonKeyIsStillWrittenWithItsType() throws IOException {
        double[] b = new Random(1).doubles(1600).toArray();
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), b, b);
        Set<String> today = new TreeSet<>();
        for (String line : List.of(
                "solve poisson2d --size 40 --method classical",
                "solve poisson2d --size 40 --method classical --rhs @/b.mtx",
                "info poisson2d --size 40",
                "info convection2d --size 40",
                "compare poisson2d --size 7,15")) {
            Map<String, Object> json =
                    Run.in(folder, line + " --json").succeeded().json();
            addKeys(line.substring(0, line.indexOf(' ') + 1), json, today);
            if (json.containsKey("rhs")) {
                today.add("solve .rhs = " + json.get("rhs"));
            }
        }
        for (Status status : Status.values()) {
            today.add("solve .status = " + status);
        }
        if (Released.isRecording()) {
            Released.record("json.txt", today);
        }
        assertThat(Released.lines("json.txt")).isSubsetOf(today);
    }

    @Test
    void everyReleasedProblemIsStillInTheGallery() throws IOException {
        List<String> today = Words.all(Model.class);
        if (Released.isRecording()) {
            Released.record("gallery.txt", today);
        }
        assertThat(Released.lines("gallery.txt")).isSubsetOf(today);
    }

    @Test
    void theExitCodesKeepTheirMeaning() {
        String solve = "solve poisson2d --size 40 --method classical --max-iterations ";
        assertThat(Run.in(folder, solve + "100").code()).isEqualTo(0);
        assertThat(Run.in(folder, solve + "1").code()).isEqualTo(1);
        assertThat(Run.in(folder, solve + "many").code()).isEqualTo(2);
    }

    private static void addKeys(String path, Object value, Set<String> keys) {
        if (value instanceof Map<?, ?> object) {
            object.forEach((key, field) -> addKeys(path + "." + key, field, keys));
        } else if (value instanceof List<?> list) {
            keys.add(path + ": list");
            // Lists of messages may be empty in one version and not in the next.
            list.stream().filter(item -> !(item instanceof String)).forEach(item -> addKeys(path + "[]", item, keys));
        } else {
            // A number that is not finite is written as null.
            keys.add(path + (value instanceof String ? ": text" : value instanceof Boolean ? ": boolean" : ": number"));
        }
    }

    /** A line for each name of each option, with each of its words or else a typical value. */
    private static List<String> commandLines() {
        List<String> lines = new ArrayList<>(List.of("--help", "-h", "--version", "-V"));
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            String start =
                    name + (command.getCommandSpec().positionalParameters().isEmpty() ? "" : " poisson2d");
            for (OptionSpec option : command.getCommandSpec().options()) {
                for (String flag : option.names()) {
                    values(option).forEach(value -> lines.add((start + " " + flag + " " + value).strip()));
                }
            }
        });
        return lines;
    }

    private static List<String> values(OptionSpec option) {
        Class<?> type = option.type();
        Class<?> element = option.auxiliaryTypes()[0];
        if (element.isEnum()) {
            return Words.all(element);
        }
        return switch (type.getSimpleName()) {
            case "boolean" -> List.of("");
            case "int", "Integer" -> List.of("3");
            case "double", "Double" -> List.of("1e-3");
            case "List" -> List.of("3", "3,7");
            case "Path" -> List.of("file", "-");
            case "Cycle" -> List.of("v", "w", "f", "k", "additive", "3");
            case "Grid" -> List.of("9", "9x5", "9x5x3");
            default -> throw new AssertionError("give typical values for options of " + type);
        };
    }
}

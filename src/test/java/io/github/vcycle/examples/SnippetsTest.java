package io.github.vcycle.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's Java is quoted from the examples, so it compiles and runs. */
class SnippetsTest {
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

    @Test
    void everyJavaBlockComesFromAnExample() throws IOException {
        List<String> examples = texts("src/test/java/io/github/vcycle/examples", ".java").stream()
                .map(SnippetsTest::unindented)
                .toList();
        List<String> blocks = Stream.concat(texts(".", "README.md").stream(), texts("docs", ".md").stream())
                .flatMap(page -> JAVA_BLOCK.matcher(page).results())
                .map(block -> block.group(1))
                .toList();

        assertThat(blocks).isNotEmpty();
        assertThat(blocks)
                .filteredOn(block -> examples.stream().noneMatch(source -> source.contains(unindented(block))))
                .as("blocks that no example contains")
                .isEmpty();
    }

    private static List<String> texts(String folder, String suffix) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(suffix)).toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }

    /** Whole lines, without indentation or empty ones. */
    private static String unindented(String code) {
        return code.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(joining("\n", "\n", "\n"));
    }
}

package io.github.vcycle.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's code is quoted from the examples, so it compiles and runs. Its plans parse, and its links lead somewhere. */
class SnippetsTest {
    private static final Pattern LINK = Pattern.compile("(?:]\\(|]: )(?!https:)([^\\s)#]*)(?:#([\\w-]+))?");

    @ParameterizedTest
    @CsvSource({"java, src/test/java/io/github/vcycle/examples, .java", "python, src/test/python, .py"})
    void everyBlockComesFromAnExample(String language, String folder, String suffix) throws IOException {
        List<String> examples = new ArrayList<>();
        for (Path file : files(folder, suffix)) {
            examples.add(unindented(Files.readString(file)));
        }
        assertThat(blocks(language))
                .isNotEmpty()
                .filteredOn(block -> examples.stream().noneMatch(source -> source.contains(unindented(block))))
                .as("blocks that no example contains")
                .isEmpty();
    }

    @Test
    void everyPlanParses() throws IOException {
        assertThat(blocks("ini")).isNotEmpty().allSatisfy(Plan::parse);
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : pages()) {
            String prose = Files.readString(page).replaceAll("(?s)```.*?```", "");
            for (MatchResult link : LINK.matcher(prose).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in " + page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target)).as("a link in " + page).contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> blocks(String language) throws IOException {
        Pattern fenced = Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL);
        List<String> blocks = new ArrayList<>();
        for (Path page : pages()) {
            fenced.matcher(Files.readString(page)).results().forEach(block -> blocks.add(block.group(1)));
        }
        return blocks;
    }

    private static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(Path.of("README.md")), files("docs", ".md").stream())
                .toList();
    }

    private static List<Path> files(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            return files.filter(path -> path.toString().endsWith(suffix)).toList();
        }
    }

    /** Whole lines, without indentation or empty ones. */
    private static String unindented(String code) {
        return code.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(joining("\n", "\n", "\n"));
    }
}

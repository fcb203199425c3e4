package io.github.vcycle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ReportTest {
    @TempDir
    Path folder;

    private String page(String line) throws IOException {
        Run run = Run.in(folder, line + " --report @/page.html");
        assertThat(run.code()).as(run.err()).isNotEqualTo(Subcommand.REFUSED);
        return Files.readString(folder.resolve("page.html"));
    }

    private static List<String> all(String regex, String page) {
        return Pattern.compile(regex, Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void aComparisonIsOneSelfContainedPage() throws IOException {
        String page = page("compare poisson2d --size 7,11");

        assertThat(all("<h2>(.*?)</h2>", page)).startsWith("Convergence", "Growth", "Levels", "Coarse points");
        assertThat(page).contains("SSOR + CG").doesNotContain("<script", "href=", "src=", "NaN", "Infinity", ">0.00<");
        assertThat(all(" id=\"(.*?)\"", page)).doesNotHaveDuplicates().containsAll(all("url\\(#(.*?)\\)", page));
    }

    @Test
    void aSolveShowsItsPlanAsATreeAndItsErrorEstimate() throws IOException {
        String solve = "solve biot3d --size 6 --no-direct";
        String page = page(solve);
        String plan = Run.in(folder, solve + " --json").json().get("plan").toString();
        StringBuilder text = new StringBuilder("vcycle plan 1\n");
        int depth = -1;
        String tree = all("(<ul class=\"tree\">.*?)<h2>", page).get(0).replaceAll("</?strong>", "");
        for (String token : all("(</?ul|<li>[^<]*)", tree)) {
            depth += token.equals("<ul") ? 1 : token.equals("</ul") ? -1 : 0;
            text.append(token.startsWith("<li>") ? "  ".repeat(depth) + token.substring(4) + "\n" : "");
        }

        assertThat(text.toString()).isEqualTo(plan);
        assertThat(all("<td>(.*?)</td>", page).get(all("<th>(.*?)</th>", page).indexOf("estimated error")))
                .isEqualTo(all(
                                "estimated error ([^,]*),?",
                                Run.in(folder, solve).out().replace('\n', ','))
                        .get(0));
    }

    @Test
    void theSplittingShowsEveryPointOnce() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("a.mtx"), Gallery.poisson(7, 9));
        List<String> figures = all("<figure>(.*?)</figure>", page("solve @/a.mtx --grid 7x9"));
        String fPoint = "(fill:rgb\\(166,173,181\\))";

        // Classical coarsening of five points is red-black; the geometric grid keeps 3 × 4 of the 63.
        assertThat(all(fPoint, figures.get(figures.size() - 2))).hasSizeBetween(31, 32);
        assertThat(all(fPoint, figures.get(figures.size() - 1))).hasSize(51);
    }

    @Test
    void onALineEachStepShrinksTheError() throws IOException {
        String page = page("solve poisson1d");
        List<Double> norms = all(": norm ([0-9.]+)</figcaption>", page).stream()
                .map(Double::valueOf)
                .toList();

        assertThat(page).contains("Richardson", "Gauss-Seidel", "Chebyshev");
        assertThat(norms).hasSize(3);
        assertThat(norms.get(1)).isBetween(norms.get(0) / 2, norms.get(0));
        assertThat(norms.get(2)).isLessThan(norms.get(1) / 10);
    }

    @Test
    void thePageDoesNotGrowWithTheProblemOrTheIterations() throws IOException {
        assertThat(page("solve poisson2d --size 300").length()).isLessThan(500_000);
        assertThat(page("solve poisson1d --size 999 --max-levels 1 --krylov none --max-iterations 20000")
                        .length())
                .isLessThan(200_000);
    }

    @Test
    void aFileNameStaysText() throws IOException {
        MatrixMarket.writeMatrix(folder.resolve("<b>&\"$1%s.mtx"), Gallery.poisson(1));

        assertThat(page("solve @/<b>&\"$1%s.mtx"))
                .contains("&lt;b&gt;&amp;&quot;$1%s.mtx")
                .doesNotContain("<b>");
    }

    @Test
    void theLocaleChangesNoDrawing() throws IOException {
        Locale usual = Locale.getDefault();
        List<String> expected = all("<figure>(.*?)</figure>", page("solve poisson1d"));
        try {
            Locale.setDefault(Locale.GERMANY);
            // The second plot is of time.
            assertThat(all("<figure>(.*?)</figure>", page("solve poisson1d")))
                    .startsWith(expected.get(0))
                    .containsSequence(expected.subList(2, expected.size()));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void aPageThatCannotBeWrittenIsFoundBeforeAnythingIsRead() {
        Run run = Run.in(folder, "solve @/absent.mtx -o @/x.mtx --report @/no/page.html");

        assertThat(run.code()).isEqualTo(Subcommand.REFUSED);
        assertThat(run.err()).contains("page.html", "no directory");
        assertThat(Run.in(folder, "solve poisson1d -o @/x.mtx --report @/x.mtx").code())
                .isEqualTo(Subcommand.REFUSED);
        assertThat(folder).isEmptyDirectory();
    }
}

package io.github.vcycle.cli.report;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.Plot.Axis;
import io.github.vcycle.cli.storage.OutputFiles;
import io.github.vcycle.io.internal.file.OutputFile;
import io.github.vcycle.method.PlanNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An HTML page that needs no other file and runs no script. Whatever text it is given stays text. */
public final class Page implements OutputFile.Body {
    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff;
                   max-width: 1080px; margin: 2.5rem auto; padding: 0 1.25rem; overflow-wrap: anywhere }
            h1 { font-size: 1.8rem; margin: 0 }
            h1 + p { font-size: 1.1rem; color: #57606a; margin: 0 0 1.5rem }
            h2 { font-size: 1.25rem; margin: 2.5rem 0 .5rem; padding-top: 1rem; border-top: 1px solid #d8dee4 }
            p { max-width: 52rem; margin: .5rem 0 }
            .note { font-size: .85rem; color: #57606a; margin: .1rem 0 }
            .table { overflow-x: auto; margin: 1rem 0 .75rem }
            table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; white-space: nowrap }
            th, td { padding: .2rem .85rem; text-align: right }
            th:first-child, td:first-child { text-align: left }
            th { border-bottom: 2px solid #d8dee4; font-weight: 600 }
            tbody tr:nth-child(even) { background: #f6f8fa }
            .tree, .tree ul { list-style: none; margin: 0; padding: 0; font: .85rem/1.6 ui-monospace, monospace }
            .tree ul { margin-left: .4rem; padding-left: 1.1rem; border-left: 1px solid #d8dee4 }
            .plots { display: flex; flex-wrap: wrap; justify-content: center; gap: 1rem; margin-top: 1rem }
            figure { flex: 1 1 300px; max-width: 760px; margin: 0 }
            figcaption { font-weight: 600; font-size: .95rem; text-align: center }
            figure svg { width: 100%; height: auto }
            figure text { font: 12px "DejaVu Sans", Verdana, sans-serif !important }
            .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: .1rem 1.3rem;
                      font-size: .85rem; white-space: nowrap; margin: .25rem 2rem }
            .legend svg { vertical-align: middle; margin-right: .35rem }
            """;

    private final StringBuilder html = new StringBuilder();
    private int figures;

    public Page(String heading, String subject) {
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(element("title", heading + ": " + subject))
                .append("<style>\n" + STYLE + "</style>\n</head>\n<body>\n")
                .append(element("h1", heading))
                .append(element("p", subject));
    }

    /** Fails now, before the work, if the page could not be drawn or written, or would replace one of the other files. */
    public static void requireWritable(Path page, List<Path> others) throws IOException {
        if (OutputFiles.isStandardOutput(page)) {
            throw new IllegalArgumentException("--report needs the name of a file, not standard output");
        }
        OutputFiles.requireFree(page, others);
        System.setProperty("java.awt.headless", "true");
        try {
            Charts.draw(new Plot("trial", Axis.count("x"), Axis.count("y")));
        } catch (LinkageError | InternalError | RuntimeException e) {
            // AWT has no exception of its own for a missing module, library or font.
            throw new IOException(
                    "--report cannot draw: Java needs its java.desktop module, fontconfig and a font (on Debian, install"
                            + " fontconfig and fonts-dejavu-core); it failed with " + e,
                    e);
        }
    }

    public void section(String heading) {
        html.append(element("h2", heading));
    }

    public void paragraph(String text) {
        html.append(element("p", text));
    }

    public void notes(List<String> lines) {
        lines.forEach(line -> html.append("<p class=\"note\">" + escaped(line) + "</p>\n"));
    }

    public void table(Table table) {
        html.append("<div class=\"table\"><table>\n<thead>" + row("th", table.head()) + "</thead>\n<tbody>\n");
        table.rows().forEach(cells -> html.append(row("td", cells)));
        html.append("</tbody></table></div>\n");
    }

    /** The lines of a plan as nested lists. */
    public void tree(List<PlanNode> lines) {
        html.append(list("<ul class=\"tree\">", lines));
    }

    private static String list(String opening, List<PlanNode> lines) {
        return lines.stream().map(Page::item).collect(Collectors.joining("", opening + "\n", "</ul>\n"));
    }

    private static String item(PlanNode line) {
        String name = escaped(line.name() + " = ");
        return line.children().isEmpty()
                ? "<li>" + name + escaped(line.value()) + "</li>\n"
                : "<li>" + name + element("strong", line.value()) + list("<ul>", line.children()) + "</li>\n";
    }

    /** Plots side by side, over one legend. */
    public void plots(Plot... plots) {
        Map<String, Plot.Series> legend = new LinkedHashMap<>();
        html.append("<div class=\"plots\">\n");
        for (Plot plot : plots) {
            // All drawings share the page's one space of ids.
            String drawing = Charts.draw(plot).replaceAll("(id=\"|url\\(#)", "$1figure" + ++figures + "-");
            html.append(format(
                    "<figure>%s<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">%s</svg></figure>\n",
                    element("figcaption", plot.title), escaped(plot.title), plot.width, plot.height, drawing));
            plot.series.forEach(series -> legend.putIfAbsent(series.label(), series));
        }
        html.append("</div>\n");
        if (legend.size() > 1) {
            html.append(legend.values().stream()
                    .map(Page::key)
                    .collect(Collectors.joining("\n", "<div class=\"legend\">\n", "</div>\n")));
        }
    }

    /** The legend is HTML, so that it wraps and plots can share it. */
    private static String key(Plot.Series series) {
        Plot.Pen pen = series.pen();
        String sample = series.joined()
                ? format(
                        "<path d=\"M0 7h30\" stroke=\"#%06x\" stroke-width=\"2.5\" stroke-dasharray=\"%s\"/>",
                        pen.rgb(), pen.dashes().stream().map(String::valueOf).collect(Collectors.joining(" ")))
                : format(
                        "<circle cx=\"23\" cy=\"7\" r=\"%.1f\" fill=\"#%06x\"/>",
                        Math.min(7, series.marker() / 2), pen.rgb());
        return "<span><svg width=\"30\" height=\"14\" aria-hidden=\"true\">" + sample + "</svg>"
                + escaped(series.label()) + "</span>";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write((html + "</body>\n</html>\n").getBytes(StandardCharsets.UTF_8));
    }
}

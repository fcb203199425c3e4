package io.github.vcycle.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a plan: its version, and then a line {@code name = value} for each node, indented under its parent. */
public final class PlanText {
    private static final int VERSION = 1;
    private static final String HEAD = "vcycle plan ";
    private static final Pattern FIRST_LINE = Pattern.compile(HEAD + "(\\d{1,9})");

    /** Far deeper than any method nests, and far from the end of the stack. */
    private static final int DEEPEST = 100;

    private record Line(int number, int indent, String text) {}

    private PlanText() {}

    public static String write(PlanNode root) {
        StringBuilder text = new StringBuilder(HEAD + VERSION + "\n");
        write(root, "", text);
        return text.toString();
    }

    private static void write(PlanNode parent, String indent, StringBuilder text) {
        for (PlanNode node : parent.children()) {
            text.append(indent)
                    .append(node.name())
                    .append(" = ")
                    .append(node.value())
                    .append('\n');
            write(node, indent + "  ", text);
        }
    }

    /** Blank lines, case and whatever follows a # do not count. */
    public static PlanNode read(String text) {
        Deque<Line> lines = new ArrayDeque<>();
        List<String> raw = text.replace("\uFEFF", "")
                .replace('\u00A0', ' ')
                .replace("\t", "    ")
                .lines()
                .toList();
        for (int k = 0; k < raw.size(); k++) {
            String line = raw.get(k).replaceFirst("#.*", "").stripTrailing();
            if (!line.isEmpty()) {
                String words = line.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
                lines.add(new Line(k + 1, line.length() - line.stripLeading().length(), words));
            }
        }
        Line first = lines.isEmpty() ? new Line(1, 0, "") : lines.remove();
        Matcher version = FIRST_LINE.matcher(first.text);
        if (!version.matches()) {
            throw fault(first.number, "a plan starts with \"" + HEAD + VERSION + "\"");
        }
        if (Integer.parseInt(version.group(1)) != VERSION) {
            throw fault(first.number, "this release reads plans of version " + VERSION + ", not " + version.group(1));
        }
        return new PlanNode("", "plan", children(lines, -1, 0), first.number, null);
    }

    private static List<PlanNode> children(Deque<Line> lines, int outer, int depth) {
        List<PlanNode> nodes = new ArrayList<>();
        int indent = lines.isEmpty() ? 0 : lines.element().indent;
        while (!lines.isEmpty() && lines.element().indent > outer) {
            Line line = lines.remove();
            int equals = line.text.indexOf('=');
            if (equals <= 0 || equals == line.text.length() - 1) {
                throw fault(line.number, "expected \"name = value\", but found \"" + line.text + "\"");
            }
            if (line.indent != indent || depth > DEEPEST) {
                throw fault(line.number, "the indentation of \"" + line.text + "\" fits no line above it");
            }
            nodes.add(new PlanNode(
                    line.text.substring(0, equals).strip(),
                    line.text.substring(equals + 1).strip(),
                    children(lines, indent, depth + 1),
                    line.number,
                    null));
        }
        return List.copyOf(nodes);
    }

    /** A fault that knows its line. */
    static final class BadPlan extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private BadPlan(String message) {
            super(message);
        }
    }

    static BadPlan fault(int line, String what) {
        return new BadPlan("line " + line + " of the plan: " + what);
    }
}

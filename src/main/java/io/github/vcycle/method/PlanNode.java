package io.github.vcycle.method;

import io.github.vcycle.sparse.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A line of a plan, {@code name = value}, with the indented lines under it.
 *
 * @param line its number in the text that it was read from, or zero
 * @param object the user's own coarsening or smoother, which text cannot hold
 */
public record PlanNode(
        String name,
        String value,
        List<PlanNode> children,
        int line,
        @Nullable Object object) {
    /** The value that stands for what is given together with the plan. */
    public static final String GIVEN = "given";

    public static PlanNode of(Object value) {
        return new PlanNode("", Settings.text(value), List.of(), 0, null);
    }

    static PlanNode holding(Object object) {
        return new PlanNode("", GIVEN, List.of(), 0, object);
    }

    /** The same with one more line under it, whose value may be a node. */
    public PlanNode with(String childName, Object childValue) {
        PlanNode child = childValue instanceof PlanNode node ? node : of(childValue);
        List<PlanNode> all = new ArrayList<>(children);
        all.add(new PlanNode(childName, child.value, child.children, child.line, child.object));
        return new PlanNode(name, value, List.copyOf(all), line, object);
    }

    /** The same, unless the value is the usual one. */
    public PlanNode unless(Object usual, String childName, Object childValue) {
        return childValue.equals(usual) ? this : with(childName, childValue);
    }

    /** Whether a line with this name, at any depth, passes the test. */
    public boolean has(String lineName, Predicate<String> test) {
        return (name.equals(lineName) && test.test(value))
                || children.stream().anyMatch(child -> child.has(lineName, test));
    }
}

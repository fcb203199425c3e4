package io.github.vcycle.method;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Settings;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the lines under one node of a plan. A line that is wrong, or that nothing asks for, is refused with its number. */
public final class PlanReader {
    /**
     * What is the same for all nodes.
     *
     * @param methods the reader of each method, by its name
     * @param coarsening what the word {@code given} stands for, if anything
     */
    public record Context(
            Map<String, Function<PlanReader, Method>> methods,
            @Nullable Coarsening coarsening,
            @Nullable Smoother smoother) {}

    private final PlanNode node;
    private final Context context;
    private final Set<String> known = new LinkedHashSet<>();

    private PlanReader(PlanNode node, Context context) {
        this.node = node;
        this.context = context;
    }

    /** What the reading makes of the node, all of whose lines it must ask for. */
    public static <T> T read(PlanNode node, Context context, Function<PlanReader, T> reading) {
        PlanReader reader = new PlanReader(node, context);
        T result;
        try {
            result = reading.apply(reader);
        } catch (PlanText.BadPlan placed) {
            throw placed;
        } catch (IllegalArgumentException fault) {
            throw PlanText.fault(node.line(), String.valueOf(fault.getMessage()));
        }
        reader.requireAllKnown();
        return result;
    }

    private void requireAllKnown() {
        Set<String> seen = new HashSet<>();
        for (PlanNode child : node.children()) {
            if (!known.contains(child.name())) {
                throw PlanText.fault(
                        child.line(),
                        "\"" + child.name() + "\" is not a setting of "
                                + (node.name().isEmpty() ? "a plan" : node.name() + " = " + node.value())
                                + (known.isEmpty() ? ", which has none" : ", which has " + String.join("; ", known)));
            }
            if (!seen.add(child.name())) {
                throw PlanText.fault(child.line(), "\"" + child.name() + "\" is given twice");
            }
        }
    }

    public String value() {
        return node.value();
    }

    Context context() {
        return context;
    }

    @Nullable
    Object object() {
        return node.object();
    }

    /** What the reading makes of the line with this name, if there is one. */
    public <T> Optional<T> find(String name, Function<PlanReader, T> reading) {
        known.add(name);
        return node.children().stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .map(child -> read(child, context, reading));
    }

    /** The target as the line with this name changes it, or else as it is. */
    <T> T change(T target, String name, BiFunction<T, PlanReader, T> change) {
        return find(name, line -> change.apply(target, line)).orElse(target);
    }

    public int integer(String name, int least, int usual) {
        return find(name, line -> Require.atLeast("\"" + name + "\"", line.integer(), least))
                .orElse(usual);
    }

    public boolean flag(String name, boolean usual) {
        return find(name, line -> line.oneOf(List.of(true, false))).orElse(usual);
    }

    public <E extends Enum<E>> E constant(String name, E usual) {
        return find(name, line -> line.constant(usual.getDeclaringClass())).orElse(usual);
    }

    /** The method of the line with this name, or the one that is chosen from its matrix. */
    public Method method(String name) {
        return find(name, PlanReader::method).orElseGet(() -> read(PlanNode.of("auto"), context, PlanReader::method));
    }

    /** This line's value as a method. */
    public Method method() {
        String name = oneOf(List.copyOf(context.methods().keySet()));
        return Objects.requireNonNull(context.methods().get(name)).apply(this);
    }

    public int integer() {
        return integer(value());
    }

    /** This line's value as whole numbers with spaces between them. */
    public List<Integer> integers() {
        return Arrays.stream(value().split("[ ,x]+")).map(PlanReader::integer).toList();
    }

    private static int integer(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("expected a whole number, but found \"" + word + "\"", e);
        }
    }

    double number() {
        return number(value());
    }

    static double number(String word) {
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("expected a number, but found \"" + word + "\"", e);
        }
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        return oneOf(List.of(type.getEnumConstants()));
    }

    /** The one of these that this line's value names. A hyphen counts as a space. */
    public <T> T oneOf(List<T> choices) {
        return choices.stream()
                .filter(choice -> Settings.text(choice).replace('-', ' ').equals(value().replace('-', ' ')))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("\"" + node.name() + "\" cannot be \"" + value() + "\"; it can be "
                                + choices.stream().map(Settings::text).collect(Collectors.joining(", "))));
    }
}

package io.github.vcycle.analysis;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A decision, and why it was made. */
public record Choice<T>(T value, String reason) {
    /** The user's choice if there is one, and otherwise the rule's. */
    static <T> Choice<T> unlessGiven(@Nullable T given, Supplier<Choice<T>> rule) {
        return given == null ? rule.get() : new Choice<>(given, "as requested");
    }

    String line(String subject) {
        return subject + ": " + String.valueOf(value).toLowerCase(Locale.ROOT) + ", " + reason;
    }
}

package io.github.vcycle.sparse.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Named options as a plan writes them, in the order given. */
public final class Settings {
    private final Map<String, String> entries = new LinkedHashMap<>();

    public Settings with(String name, Object value) {
        entries.put(name, text(value));
        return this;
    }

    /** Leaves out an option that has its usual value. */
    public Settings unless(Object usual, String name, Object value) {
        return value.equals(usual) ? this : with(name, value);
    }

    public Map<String, String> toMap() {
        return Collections.unmodifiableMap(entries);
    }

    /** A constant becomes words in lower case, and a truth value yes or no. */
    public static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
        return value instanceof Boolean truth ? (truth ? "yes" : "no") : value.toString();
    }
}

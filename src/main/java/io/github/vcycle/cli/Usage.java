package io.github.vcycle.cli;

/** Checks on how options are combined. */
public final class Usage {
    private Usage() {}

    public static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalArgumentException(message);
        }
    }
}

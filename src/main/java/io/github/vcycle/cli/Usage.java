package io.github.vcycle.cli;

/** Checks on how options are combined. */
final class Usage {
    private Usage() {}

    static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalArgumentException(message);
        }
    }
}

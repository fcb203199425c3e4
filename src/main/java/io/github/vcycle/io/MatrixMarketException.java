package io.github.vcycle.io;

import java.io.IOException;

/**
 * A file is damaged, ambiguous, of another format, or too large to hold. The message names the file and the line, and
 * says what was found and what was expected.
 */
public final class MatrixMarketException extends IOException {
    private static final long serialVersionUID = 1;

    /** The name of the file or stream. */
    private final String file;

    /** The line at fault, or 0. */
    private final long line;

    /**
     * Describes a fault.
     *
     * @param line the line at fault, counted from 1, or 0 if the fault is not in any one line
     */
    public MatrixMarketException(String file, long line, String problem) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + problem);
        this.file = file;
        this.line = line;
    }

    /** {@return the name of the file or stream} */
    public String file() {
        return file;
    }

    /** {@return the line at fault, counted from 1, or 0 if the fault is not in any one line} */
    public long line() {
        return line;
    }
}

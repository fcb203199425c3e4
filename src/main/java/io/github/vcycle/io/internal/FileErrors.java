package io.github.vcycle.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Plain words for the file system's exceptions, whose own message is often just a path. */
final class FileErrors {
    private FileErrors() {}

    /** An exception that says "NAME: cannot ACTION: why", of the same type where callers tell types apart. */
    static IOException explained(String name, String action, IOException cause) {
        String cannot = "cannot " + action + ": ";
        IOException plain;
        if (cause instanceof NoSuchFileException) {
            plain = new NoSuchFileException(name, null, cannot + "no such file or directory");
        } else if (cause instanceof AccessDeniedException) {
            plain = new AccessDeniedException(name, null, cannot + "permission denied");
        } else {
            String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
            plain = new IOException(name + ": " + cannot + (reason == null ? cause.toString() : reason));
        }
        plain.initCause(cause);
        return plain;
    }
}

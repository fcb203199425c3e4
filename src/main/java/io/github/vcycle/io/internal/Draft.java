package io.github.vcycle.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;

/** A temporary file that takes its target's place when committed, and is otherwise deleted, even on Ctrl-C. */
final class Draft implements Closeable {
    private final Path target;
    private final Path path;
    private final Thread cleaner = new Thread(this::abandon, "vcycle-draft");
    private boolean abandoned;

    Draft(Path target) {
        this.target = target;
        this.path = target.resolveSibling(
                ".vcycle-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    synchronized OutputStream open() throws IOException {
        try {
            Runtime.getRuntime().addShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The caller may itself be a shutdown hook, saving its results.
        }
        OutputStream out = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
        inheritAttributes();
        return out;
    }

    /** Done before anything is written, so that a private file's new content is never open to others. */
    private void inheritAttributes() {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            try {
                PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
                view.setPermissions(old.permissions());
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (IOException notAllowed) {
                // Some file systems have no permissions, and only root may give a file away.
            }
        }
    }

    synchronized void commit() throws IOException {
        if (abandoned) {
            throw new IOException("interrupted");
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private synchronized void abandon() {
        abandoned = true;
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }

    @Override
    public void close() {
        abandon();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }
}

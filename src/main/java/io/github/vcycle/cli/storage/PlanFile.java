package io.github.vcycle.cli.storage;

import io.github.vcycle.Plan;
import io.github.vcycle.io.internal.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text of a plan from a file, however an editor or a shell has saved it. */
public final class PlanFile {
    /** No plan is nearly as long as this, in bytes. */
    private static final int LONGEST = 1 << 20;

    private PlanFile() {}

    public static Plan read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(LONGEST);
        } catch (IOException e) {
            throw FileErrors.explained(file.toString(), "read", e);
        }
        try {
            return Plan.parse(new String(bytes, charset(bytes)));
        } catch (IllegalArgumentException fault) {
            throw new IllegalArgumentException(file + ": " + fault.getMessage(), fault);
        }
    }

    /** PowerShell redirects to UTF-16, in which every second byte of the first line is zero. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4 || (bytes[2] != 0 && bytes[3] != 0)) {
            return StandardCharsets.UTF_8;
        }
        return bytes[2] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}

package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.file.Input;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Tells the formats apart by content. */
public final class Formats {
    private Formats() {}

    /** The input's format, or null for Matrix Market, as text or in a tar archive. Consumes nothing. */
    public static @Nullable Format of(Input input) throws IOException {
        return switch (input.signature()) {
            case NPY -> new Npy();
            case ZIP -> new Npz();
            case MAT4 -> new Mat4();
            case MAT5 -> new Mat5();
            case PETSC -> new Petsc();
            case TEXT -> Boeing.recognises(input) ? new Boeing() : Octave.recognises(input) ? new Octave() : null;
            case TAR -> null;
        };
    }
}

package io.github.vcycle.io.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file's first bytes show it to be. They are given as a string with a character for each. */
public enum Signature {
    TEXT,
    TAR,
    NPY,
    ZIP,
    MAT4,
    MAT5,
    PETSC;

    private static final int TAR_MAGIC_OFFSET = 257;
    private static final int MAT_VERSION_OFFSET = 124;
    private static final int MAT4_NAME_OFFSET = 20;

    /** The class numbers of PETSc's Vec, Mat and IS, 0x127B4E to 0x127B52, less their last byte. */
    private static final String PETSC_CLASS = "\0\022{";

    private static final String[][] FOREIGN = {
        {"BZh", "bzip2 data (unpack it with bunzip2)"},
        {"\3757zXZ", "xz data (unpack it with unxz)"},
        {"(\265/\375", "zstd data (unpack it with unzstd)"},
        {"\037\235", "compress data (unpack it with uncompress)"},
        {"7z\274\257", "a 7-Zip archive (unpack it)"},
        {"\211HDF", "an HDF5 file"},
        {"Octave-1-", "Octave's binary format (save it again with -text or -v7)"},
        {"version https://git-lfs", "a Git LFS pointer (fetch the file with git lfs pull)"},
    };

    static Signature of(String head) {

        if (head.startsWith("\223NUMPY")) {
            return NPY;
        }
        if (head.startsWith("PK\003\004") || head.startsWith("PK\005\006")) {
            return ZIP;
        }
        if (head.startsWith("MATLAB 5.0 MAT-file")
                || head.startsWith("\0\1IM", MAT_VERSION_OFFSET)
                || head.startsWith("\1\0MI", MAT_VERSION_OFFSET)) {
            return MAT5;
        }
        if (head.startsWith(PETSC_CLASS) || head.startsWith("\0\0\0\0" + PETSC_CLASS)) {
            return PETSC;
        }
        // After those whose first bytes are a magic number, as their data may hold any word.
        if (head.startsWith("ustar", TAR_MAGIC_OFFSET) && head.indexOf(0) >= 0) {
            return TAR;
        }
        return mat4Order(head) == null ? TEXT : MAT4;
    }

    /** The byte order of a version 4 MAT-file, which has no magic number, or null if this is not the header of one. */
    public static @Nullable ByteOrder mat4Order(String head) {
        if (head.length() <= MAT4_NAME_OFFSET || !Character.isLetter(head.charAt(MAT4_NAME_OFFSET))) {
            return null;
        }
        boolean little = head.startsWith("\0\0\0", 1);
        ByteBuffer words = ByteBuffer.wrap(head.getBytes(ISO_8859_1))
                .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int type = words.getInt(0) - (little ? 0 : 1000);
        int imaginary = words.getInt(12);
        int nameLength = words.getInt(16);
        boolean plausible = type >= 0
                && type < 60
                && type % 10 <= 2
                && (imaginary == 0 || imaginary == 1)
                && nameLength > 1
                && nameLength < 256;
        return plausible ? words.order() : null;
    }

    /** The name of a format that is known but not read, with what to do about it, or null. */
    static @Nullable String foreign(String head) {
        if (head.startsWith("MATLAB 7.3 MAT-file") || head.startsWith("\0\2IM", MAT_VERSION_OFFSET)) {
            return "a MATLAB v7.3 MAT-file, which is HDF5 (save it again with -v7)";
        }
        for (String[] signature : FOREIGN) {
            if (head.startsWith(signature[0])) {
                return signature[1];
            }
        }
        if (head.length() > 1 && head.charAt(0) == 0x80 && head.charAt(1) >= 2 && head.charAt(1) <= 5) {
            return "a Python pickle, which can run code and is never loaded (save it with scipy.sparse.save_npz or numpy.save)";
        }
        return !head.isEmpty()
                        && Character.isDigit(head.charAt(0))
                        && Hypre.START.matcher(head).lookingAt()
                ? "hypre's IJ text, a file for each rank (join them as Matrix Market, which counts from one)"
                : null;
    }

    /** Compiled on first use, which a file with a banner never reaches. */
    private static final class Hypre {
        /** A matrix's ranges of rows and columns, or a vector's range, and then an entry of its first row. */
        static final Pattern START =
                Pattern.compile("(\\d+) \\d+(?: \\d+ \\d+\\r?\\n\\d+ \\d+|\\r?\\n\\1) -?\\d\\.\\d+e[+-]\\d+\\r?\\n");
    }
}

package io.github.vcycle.sparse.assembly;

import io.github.vcycle.sparse.CsrMatrix;

/** The lengths of arrays of entries, within what one array can hold. */
public final class Capacity {
    private Capacity() {}

    /** A new capacity for an array that must hold at least the given number of entries. */
    public static int grown(long needed) {
        return (int) Math.min(CsrMatrix.MAX_SIZE, requireFits(needed) + needed / 2);
    }

    /** The number of entries, if one array can hold them. */
    public static int requireFits(long entries) {
        if (entries > CsrMatrix.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "a matrix of " + entries + " entries is needed, and one process can hold " + CsrMatrix.MAX_SIZE);
        }
        return (int) entries;
    }
}

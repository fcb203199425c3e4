package io.github.vcycle.sparse.halo;

import io.github.vcycle.sparse.CsrMatrix;

/**
 * Look-ups for the columns of a matrix that other ranks own. Each turns something with an entry for every owned column
 * into the same for every column, and in one process returns what it is given.
 */
public final class Ghosts {
    private Ghosts() {}

    /** The result is the given array if that is long enough. */
    public static double[] values(CsrMatrix a, double[] owned) {
        return Halos.of(a).extend(owned);
    }

    /** The result is the given array if that is long enough. */
    public static int[] values(CsrMatrix a, int[] owned) {
        return Halos.of(a).extend(owned);
    }

    /** See {@link Halo.RowExchange#appendGhostRows}. */
    public static CsrMatrix rows(CsrMatrix a, CsrMatrix owned) {
        return Halos.of(a).rowExchange().appendGhostRows(owned);
    }

    /** The other way: adds each ghost's value to its owner's. */
    public static void collect(CsrMatrix a, int[] values) {
        Halos.of(a).collect(values);
    }

    /** The matrix without the ghosts that it has no entry for. */
    public static CsrMatrix trim(CsrMatrix a) {
        return Halos.of(a).ownership().trim(a);
    }
}

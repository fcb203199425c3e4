package io.github.vcycle.io.internal;

/**
 * Which dense columns a caller wants from a file.
 *
 * @param rows the rows that the file must have, or −1 for any number
 * @param from the first row to keep
 * @param to the row after the last one to keep
 * @param vector whether the file must hold one row or one column
 */
record Selection(long rows, long from, long to, boolean vector) {
    static final Selection TABLE = new Selection(-1, 0, Integer.MAX_VALUE, false);
    static final Selection VECTOR = new Selection(-1, 0, Integer.MAX_VALUE, true);

    static Selection of(long rows, long from, long to) {
        if (from < 0 || from > to || to > rows || to - from > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("cannot keep rows " + from + " to " + to + " of " + rows);
        }
        return new Selection(rows, from, to, false);
    }

    /** How many rows are kept of the given number. */
    long kept(long rowsFound) {
        return rows < 0 ? rowsFound : to - from;
    }
}

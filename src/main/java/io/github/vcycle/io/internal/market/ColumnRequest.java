package io.github.vcycle.io.internal.market;

/**
 * Which dense columns a caller wants from a file.
 *
 * @param rows the rows that the file must have, or −1 for any number
 * @param from the first row to keep
 * @param to the row after the last one to keep
 * @param vector whether the file must hold one row or one column
 */
public record ColumnRequest(long rows, long from, long to, boolean vector) {
    public static final ColumnRequest TABLE = new ColumnRequest(-1, 0, Integer.MAX_VALUE, false);
    public static final ColumnRequest VECTOR = new ColumnRequest(-1, 0, Integer.MAX_VALUE, true);

    public static ColumnRequest of(long rows, long from, long to) {
        if (from < 0 || from > to || to > rows || to - from > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("cannot keep rows " + from + " to " + to + " of " + rows);
        }
        return new ColumnRequest(rows, from, to, false);
    }

    /** How many rows are kept of the given number. */
    long kept(long rowsFound) {
        return rows < 0 ? rowsFound : to - from;
    }
}

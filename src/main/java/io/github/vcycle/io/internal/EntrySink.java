package io.github.vcycle.io.internal;

/** Takes a matrix entry by entry, in file order, on the thread that called {@link Source#scan}. */
public interface EntrySink {
    /**
     * Called once, before any entry.
     *
     * @param split true if only this part's entries follow, of any rows; false if the whole matrix does
     */
    void shape(long rows, long columns, boolean split);

    /** An entry, with indices from zero. Entries at the same place are to be summed. */
    void entry(long row, long column, double value);
}

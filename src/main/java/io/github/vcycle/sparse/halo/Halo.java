package io.github.vcycle.sparse.halo;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;

/**
 * The columns of a matrix as one process sees them: first those it owns, then ghosts, which are its copies of columns
 * that other processes own. This is the seam between the solver and MPI, and methods reach it through {@link Global}
 * and {@link Ghosts}. In a single process there are no ghosts; across ranks, all but the accessors are collective.
 */
public interface Halo {
    Ranks ranks();

    int owned();

    /** The number of owned columns and ghosts together. */
    int size();

    long globalIndex(int column);

    /** The owned values followed by the ghosts' values, in the given array if it is long enough. */
    double[] extend(double[] values);

    /** The owned values followed by the ghosts' values, in the given array if it is long enough. */
    int[] extend(int[] values);

    /** Adds each ghost's value to its owner's. */
    void collect(int[] values);

    /** Starts sending the owned values that are ghosts elsewhere; the caller works on until {@link #receive}. */
    void send(double[] owned);

    /** The ghosts' values from the last {@link #send}, indexed from zero and valid until the next one. */
    double[] receive();

    RowExchange rowExchange();

    Ownership ownership();

    /** What products and transposes need across ranks: whole rows, moved between owners and ghosts. */
    interface RowExchange {
        /**
         * Given a matrix with a row for each owned column, appends the rows of the ghosts. The result's halo begins with
         * the matrix's own, so that column numbers keep their meaning.
         */
        CsrMatrix appendGhostRows(CsrMatrix m);

        /** The transpose of a matrix whose halo this is. */
        CsrMatrix transpose(CsrMatrix m);
    }

    /** What coarse levels need across ranks: new sets of columns, and new owners for them. */
    interface Ownership {
        /** A new set of columns, without ghosts, of which this process owns the given number. */
        Halo newSpace(int owned);

        /** These columns, each replaced by {@code count} consecutive ones. */
        Halo times(int count);

        /**
         * Given for each owned column a label, which is a column of {@code space} or negative for none, finds the
         * ghosts' labels, in the given array if it is long enough. The space gains the ghosts that this takes.
         */
        Labels extendLabels(int[] label, Halo space);

        /** The same matrix, whose halo this is, without the ghosts that it has no entry for. */
        CsrMatrix trim(CsrMatrix m);

        /**
         * The same matrix, whose halo this is, with its columns owned by fewer ranks if they are spread too thinly. A
         * rank hands over all its columns or none, and {@code coarseSize} or fewer end up on the first rank.
         */
        CsrMatrix concentrate(CsrMatrix m, int coarseSize);

        /** This process's part of a vector over these columns, given in the parts it had before {@link #concentrate}. */
        double[] adopt(double[] values);
    }

    /** For each column, a column of {@code space}, or a negative number for none. */
    record Labels(int[] label, Halo space) {}
}

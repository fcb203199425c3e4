package io.github.vcycle.analysis;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.Arrays;

/**
 * The levels of a breadth-first search through the graph of a matrix (George and Liu 1981). Their number says how far a
 * method without coarse levels has to carry information, and their width how large the separators of a factorisation are.
 * Across ranks each searches its own rows.
 *
 * @param reached the share of the rows that the search came to
 * @param meanSeparator over those rows, the mean number of rows in their level that are coupled to the next level
 */
public record LevelStructure(int levels, double reached, double meanSeparator) {
    /** Searches from a row until it has reached this share of the rows, or has so many levels. Dense rows are passed over. */
    public static LevelStructure of(CsrMatrix a, int root, double share, int mostLevels) {
        Search search = new Search(a);
        double weighted = 0;
        int levels = 0;
        for (int next = 0; search.tail < share * a.rows() && levels < mostLevels; levels++) {
            if (search.head == search.tail) {
                while (search.level[(root + next) % a.rows()] != 0) {
                    next++;
                }
                search.add((root + next) % a.rows(), (byte) 1);
            }
            weighted += (double) (search.tail - search.head) * search.advance();
        }
        return new LevelStructure(
                (int) Global.max(a, levels),
                Global.sum(a, search.tail) / Math.max(1, Global.rows(a)),
                Global.max(a, weighted / Math.max(1, search.head)));
    }

    private static final class Search {
        private final CsrMatrix a;
        private final double denseRow;

        /** Zero until a row is reached, and then its level modulo three, counted from 1. */
        private final byte[] level;

        private int[] queue = new int[64];
        private int head;
        private int tail;

        Search(CsrMatrix a) {
            this.a = a;
            denseRow = 10 * Math.sqrt(a.rows()) + 100;
            level = new byte[a.rows()];
        }

        void add(int row, byte mark) {
            queue = tail < queue.length ? queue : Arrays.copyOf(queue, (int) Math.min(level.length, 4L * tail));
            queue[tail++] = row;
            level[row] = mark;
        }

        /** Finds the next level, and returns how many rows of this one are coupled to it. */
        int advance() {
            byte next = (byte) (level[queue[head]] % 3 + 1);
            int separator = 0;
            for (int end = tail; head < end; head++) {
                separator += reaches(queue[head], next) ? 1 : 0;
            }
            return separator;
        }

        private boolean reaches(int i, byte next) {
            boolean reaches = false;
            for (int k = a.start(i), end = a.end(i) - k < denseRow ? a.end(i) : k; k < end; k++) {
                int j = a.column(k);
                if (j < level.length) {
                    if (level[j] == 0) {
                        add(j, next);
                    }
                    reaches |= level[j] == next;
                }
            }
            return reaches;
        }
    }
}

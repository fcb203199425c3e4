package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import java.util.List;

/** A parallel counting sort by column. Rows of the result are sorted, so it does not depend on how work is shared. */
public final class Transposition {
    private Transposition() {}

    /** The transpose of the entries that this process holds, with a row for every column, ghost or not. */
    public static CsrMatrix of(CsrMatrix a, Halo rowsOfA) {
        int shares = Math.max(1, Math.min(Parallel.threads(), a.nonzeros() >> 15));
        Blocks rows = new Blocks(a.rows(), (a.rows() / shares + 4) & ~3);
        List<Share> parts = rows.map(block -> Share.count(a, rows.start(block), rows.end(block)));

        int[] rowStart = new int[a.columns() + 1];
        Blocks.of(a.columns()).forEach((from, to) -> parts.forEach(part -> part.reserve(rowStart, from, to)));
        RowAssembly.accumulate(rowStart);

        RowBuffer entries = RowBuffer.withRoom(a.nonzeros());
        rows.forEach((from, to) -> parts.get(rows.blockOf(from)).scatter(a, rowStart, entries.column, entries.value));
        return Halos.matrix(rowsOfA, rowStart, entries.column, entries.value);
    }

    /** Some rows, with a counter for each column in the range that they touch: a narrow one in a banded matrix. */
    private record Share(int from, int to, int lowest, int[] counter) {
        static Share count(CsrMatrix a, int from, int to) {
            int lowest = a.columns();
            int highest = -1;
            int end = a.start(to);
            for (int k = a.start(from); k < end; k++) {
                lowest = Math.min(lowest, a.column(k));
                highest = Math.max(highest, a.column(k));
            }
            int[] counter = new int[Math.max(0, highest - lowest + 1)];
            for (int k = a.start(from); k < end; k++) {
                counter[a.column(k) - lowest]++;
            }
            return new Share(from, to, lowest, counter);
        }

        /** Adds the counts to the row lengths, and turns each into this share's offset within its row. */
        void reserve(int[] length, int first, int last) {
            for (int j = Math.max(first, lowest), end = Math.min(last, lowest + counter.length); j < end; j++) {
                int before = length[j + 1];
                length[j + 1] += counter[j - lowest];
                counter[j - lowest] = before;
            }
        }

        void scatter(CsrMatrix a, int[] rowStart, int[] column, double[] value) {
            for (int j = 0; j < counter.length; j++) {
                counter[j] += rowStart[lowest + j];
            }
            WarmUp.inPieces(from, to, (first, last) -> {
                for (int i = first; i < last; i++) {
                    for (int k = a.start(i), end = a.end(i); k != end; k++) {
                        int position = counter[a.column(k) - lowest]++;
                        column[position] = i;
                        value[position] = a.value(k);
                    }
                }
            });
        }
    }
}

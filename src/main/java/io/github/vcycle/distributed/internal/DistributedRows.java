package io.github.vcycle.distributed.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.Transposition;
import io.github.vcycle.sparse.halo.Halo;
import java.util.Arrays;

/** Moves whole rows between the owners of columns and the ranks that have them as ghosts. */
record DistributedRows(DistributedHalo halo) implements Halo.RowExchange {
    @Override
    public CsrMatrix appendGhostRows(CsrMatrix m) {
        DistributedHalo columns = halo.spread(m.halo());
        Exchange.Rows arrived = halo.toGhosts().moveRows(m, columns::globalIndex);
        return merged(m, halo.size(), arrived, columns.numbering());
    }

    /** Each rank transposes what it holds, and hands the rows of its ghosts to their owners. */
    @Override
    public CsrMatrix transpose(CsrMatrix m) {
        Partition rows = Partition.of(halo.partition.world(), m.rows());
        CsrMatrix local = Transposition.of(m);
        Exchange.Rows arrived = halo.toGhosts().reversed().moveRows(local, i -> rows.first() + i);
        return merged(local, halo.owned(), arrived, new LocalNumbering(rows));
    }

    /** A matrix of so many rows: m's for the owned columns, and the entries that arrived after them. */
    private CsrMatrix merged(CsrMatrix m, int rows, Exchange.Rows arrived, LocalNumbering numbering) {
        int[] rowStart = new int[rows + 1];
        for (int i = 0; i < halo.owned(); i++) {
            rowStart[i + 1] = m.end(i) - m.start(i);
        }
        arrived.count(rowStart);
        int[] column = new int[RowAssembly.accumulate(rowStart)];
        double[] value = new double[column.length];
        int[] next = Arrays.copyOf(rowStart, rows);
        Blocks.of(halo.owned(), column.length).forEach((from, to) -> {
            for (int i = from, last; i < to; i = last) {
                // Rows that gain nothing move together, in one long loop.
                int shift = rowStart[i] - m.start(i);
                for (last = i; last < to && rowStart[last] - m.start(last) == shift; last++) {
                    next[last] = m.end(last) + shift;
                }
                for (int k = m.start(i), end = m.start(last); k < end; k++) {
                    column[k + shift] = m.column(k);
                    value[k + shift] = m.value(k);
                }
            }
        });
        arrived.forEach((i, global, entry) -> {
            column[next[i]] = numbering.local(global);
            value[next[i]++] = entry;
        });
        return CsrMatrix.trusted(numbering.toHalo(), rowStart, column, value);
    }
}

package io.github.vcycle.sparse.assembly;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;

/** Chosen rows and columns of a matrix, in the order given. Across ranks each chooses among those that it owns. */
public final class Submatrices {
    private Submatrices() {}

    public static CsrMatrix of(CsrMatrix a, int[] rows, int[] columns) {
        int[] place = new int[a.columns()];
        Arrays.fill(place, -1);
        for (int k = 0; k < columns.length; k++) {
            int j = Require.between("a column", columns[k], 0, Halos.of(a).owned() - 1);
            if (place[j] >= 0) {
                throw new IllegalArgumentException("column " + j + " is chosen twice");
            }
            place[j] = k;
        }
        Arrays.stream(rows).forEach(i -> Require.between("a row", i, 0, a.rows() - 1));
        Halo.Ownership owners = Halos.of(a).ownership();
        Halo.Labels labels = owners.extendLabels(place, owners.newSpace(columns.length));
        int[] label = labels.label();
        return Ghosts.trim(RowAssembly.build(rows.length, labels.space(), a.nonzeros(), () -> (row, out) -> {
            for (int k = a.start(rows[row]), end = a.end(rows[row]); k < end; k++) {
                if (label[a.column(k)] >= 0) {
                    out.append(label[a.column(k)], a.value(k));
                }
            }
        }));
    }

    /** These rows, with all columns. */
    public static CsrMatrix rows(CsrMatrix a, int[] rows) {
        return RowAssembly.build(
                rows.length, Halos.of(a), a.nonzeros(), () -> (row, out) -> out.appendRow(a, rows[row]));
    }
}

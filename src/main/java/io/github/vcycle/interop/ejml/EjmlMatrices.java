package io.github.vcycle.interop.ejml;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;

/** Copies sparse matrices from and to EJML, in time linear in the stored entries. Stored zeros stay stored. */
public final class EjmlMatrices {
    private EjmlMatrices() {}

    /**
     * {@return a copy of a matrix in compressed column or triplet form} Triplets for the same entry are summed.
     *
     * @throws IllegalArgumentException if an entry is not finite
     */
    public static CsrMatrix toCsr(DMatrixSparse a) {
        Triplets entries = new Triplets(a.getNumRows(), a.getNumCols());
        a.createCoordinateIterator().forEachRemaining(entry -> entries.add(entry.row, entry.col, entry.value));
        return entries.toMatrix();
    }

    /** {@return a copy in EJML's compressed column form} */
    public static DMatrixSparseCSC toCsc(CsrMatrix a) {
        CsrMatrix byColumn = a.transpose();
        DMatrixSparseCSC copy = new DMatrixSparseCSC(a.rows(), a.columns(), a.nonzeros());
        copy.nz_length = a.nonzeros();
        for (int j = 0; j < a.columns(); j++) {
            copy.col_idx[j + 1] = byColumn.end(j);
        }
        for (int k = 0; k < a.nonzeros(); k++) {
            copy.nz_rows[k] = byColumn.column(k);
            copy.nz_values[k] = byColumn.value(k);
        }
        return copy;
    }
}

package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A system of several fields, in which each row also knows its field and its right-hand side. */
public interface FieldRule extends RowRule {
    int field(long row);

    double load(long row);

    /** If field 0 is a solid's displacement, the coordinates, by axis, of its nodes among the rows from ≤ i < to. */
    default double @Nullable [][] coordinates(long from, long to) {
        return null;
    }

    @Override
    default Problem part(CsrMatrix rows, long first) {
        int[] fields = new int[rows.rows()];
        Arrays.setAll(fields, i -> field(first + i));
        double[] load = Vectors.of(fields.length, i -> load(first + i));
        return new Problem(rows, null, 1, coordinates(first, first + fields.length), null, fields, null, load);
    }

    @Override
    default Problem toProblem() {
        return part(toMatrix(), 0);
    }
}

package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.FileErrors;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.assembly.RowAssembly;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects a file's entries, 16 bytes each, and turns them into a matrix. If they come row by row, the arrays they
 * were collected in become the matrix's own. Each part of a complex matrix is collected by itself.
 */
public final class EntryCollector {
    /** Room for this many entries is given on trust. */
    private static final int TRUSTED = 1 << 16;

    private final Input input;
    private final Header header;
    private final boolean imaginary;
    private int[] row = new int[0];
    private int[] column = new int[0];
    private double[] value = new double[0];
    private int count;
    private boolean byRows = true;
    private @Nullable MirroredPairs pairs;

    private EntryCollector(Input input, Header header, boolean imaginary) {
        this.imaginary = imaginary;
        this.input = input;
        this.header = header;
    }

    /** Reads a matrix. A bare list is one of a single column. */
    public static CsrMatrix read(Input input) throws IOException {
        Header header = HeaderParser.read(input);
        if (header.layout() == Layout.BARE) {
            double[] list = BareTable.read(input, ColumnRequest.VECTOR)[0];
            Triplets column = new Triplets(list.length, 1);
            IntStream.range(0, list.length).filter(i -> list[i] != 0).forEach(i -> column.add(i, 0, list[i]));
            return column.toMatrix();
        }
        if (Math.max(header.rows(), header.columns()) > CsrMatrix.MAX_SIZE) {
            throw pastLimit(input, header, "the size " + header.shape(), "rows and columns");
        }
        try {
            return new EntryCollector(input, header, false).read();
        } catch (OutOfMemoryError e) {
            throw heapTooSmall(input, header);
        }
    }

    private CsrMatrix read() throws IOException {
        BodyReader reader = new BodyReader(input, header);
        EntryCollector other = header.isComplex() ? new EntryCollector(input, header, true) : null;
        reader.readAll((batch, linesBefore) -> {
            if (reader.sawBothTriangles()) {
                requireNoPairTwice(batch, linesBefore);
            }
            add(batch);
            if (other != null) {
                other.add(batch);
            }
        });
        pairs = null;
        if (other != null) {
            input.imaginaryParts(0).matrix = other.toMatrix();
        }
        return toMatrix();
    }

    private CsrMatrix toMatrix() throws MatrixMarketException {
        if (!FileErrors.heapCanHold(4.0 * header.rows())) {
            throw heapTooSmall(input, header);
        }
        int[] rowStart = countRows();
        if (!byRows || header.isMirrored()) {
            sortIntoRows(rowStart);
        } else if (count < value.length) {
            column = Arrays.copyOf(column, count);
            value = Arrays.copyOf(value, count);
        }
        row = new int[0];
        try {
            return CsrMatrix.wrap((int) header.rows(), (int) header.columns(), rowStart, column, value);
        } catch (IllegalArgumentException e) {
            throw input.fault(0, "the sum of duplicate entries overflows: counting from zero, " + e.getMessage());
        }
    }

    /** The search starts only when it can find something, so a file of one triangle pays nothing for it. */
    private void requireNoPairTwice(EntryChunk batch, long linesBefore) throws MatrixMarketException {
        if (pairs == null) {
            pairs = new MirroredPairs(input, header, 0, 1);
            for (int k = 0; k < count; k++) {
                pairs.add(row[k], column[k], 0);
            }
        }
        pairs.add(batch, linesBefore);
        pairs.requireNone(UnaryOperator.identity());
    }

    private void add(EntryChunk batch) throws MatrixMarketException {
        if (batch.count > value.length - count) {
            grow((long) count + batch.count);
        }
        boolean keepZeros = header.layout() != Layout.ARRAY;
        int previous = count == 0 ? 0 : row[count - 1];
        boolean sorted = byRows;
        int size = count;
        double[] part = imaginary ? batch.imaginary : batch.value;
        for (int k = 0; k < batch.count; k++) {
            if (keepZeros || part[k] != 0) {
                int i = (int) batch.row[k];
                sorted &= i >= previous;
                previous = i;
                row[size] = i;
                column[size] = (int) batch.column[k];
                value[size++] = part[k];
            }
        }
        count = size;
        byRows = sorted;
    }

    /** Grows to the declared count at once if the file is long enough to bear it out, else as entries arrive. */
    private void grow(long needed) throws MatrixMarketException {
        long capacity = header.entries();
        boolean borneOut = header.isIndexed() && capacity <= input.plainSize() / (2L * header.layout().indices);
        if (header.isIndexed() && (borneOut || needed > TRUSTED)) {
            if (capacity > CsrMatrix.MAX_SIZE) {
                throw pastLimit(input, header, capacity + " entries", "entries");
            }
            if (!FileErrors.heapCanHold(16.0 * capacity)) {
                throw heapTooSmall(input, header);
            }
        }
        if (needed > CsrMatrix.MAX_SIZE) {
            throw pastLimit(input, header, needed + " entries or more", "entries");
        }
        // Halving down from the declared count makes the last step land on it.
        while (!borneOut && capacity / 2 >= needed) {
            capacity /= 2;
        }
        int length = (int) Math.min(capacity, CsrMatrix.MAX_SIZE);
        // Touching fresh memory takes as long as parsing into it, so two threads share the page faults.
        Parallel.run(2, task -> {
            if (task == 0) {
                value = Arrays.copyOf(value, length);
            } else {
                column = Arrays.copyOf(column, length);
                row = Arrays.copyOf(row, length);
            }
        });
    }

    private int[] countRows() throws MatrixMarketException {
        int[] rowStart = new int[(int) header.rows() + 1];
        long total = count;
        boolean mirrored = header.isMirrored();
        for (int k = 0; k < count; k++) {
            rowStart[row[k] + 1]++;
            if (mirrored && row[k] != column[k]) {
                rowStart[column[k] + 1]++;
                total++;
            }
        }
        if (total > CsrMatrix.MAX_SIZE) {
            throw pastLimit(input, header, total + " entries in both triangles", "entries");
        }
        RowAssembly.accumulate(rowStart);
        return rowStart;
    }

    /** A stable counting sort, so that duplicates are summed in file order. */
    private void sortIntoRows(int[] rowStart) {
        int rows = rowStart.length - 1;
        int mirror = imaginary ? header.symmetry().imaginaryMirror() : header.symmetry().mirror;
        int[] sortedColumn = new int[rowStart[rows]];
        // Indices give way to destinations, so a general matrix can drop its columns before the values are copied.
        for (int k = 0; k < count; k++) {
            int i = row[k];
            int j = column[k];
            row[k] = rowStart[i]++;
            sortedColumn[row[k]] = j;
            if (mirror != 0) {
                column[k] = i == j ? row[k] : rowStart[j]++;
                sortedColumn[column[k]] = i;
            }
        }
        column = mirror == 0 ? sortedColumn : column;
        double[] sortedValue = new double[sortedColumn.length];
        for (int k = 0; k < count; k++) {
            if (mirror != 0) {
                sortedValue[column[k]] = mirror * value[k];
            }
            sortedValue[row[k]] = value[k];
        }
        column = sortedColumn;
        value = sortedValue;
        System.arraycopy(rowStart, 0, rowStart, 1, rows);
        rowStart[0] = 0;
    }

    private static MatrixMarketException pastLimit(Input input, Header header, String found, String unit) {
        return input.fault(
                header.lines(),
                "found " + found + ", expected at most " + CsrMatrix.MAX_SIZE + " " + unit + " for one process");
    }

    private static MatrixMarketException heapTooSmall(Input input, Header header) {
        double bytes = 4.0 * header.rows() + (header.isMirrored() ? 40.0 : 24.0) * header.entries();
        bytes *= header.isComplex() ? 2 : 1;
        String what = "a " + header.shape() + " matrix with " + header.entries() + " entries";
        return FileErrors.heapTooSmall(input.name(), header.lines(), what, bytes);
    }
}

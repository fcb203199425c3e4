package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.FileErrors;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.Header.Layout;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** Reads a file of any layout as dense columns. */
public final class Columns {
    private static final int WIDE = 100;
    private static final double MANY_VALUES = 1e6;

    private final Input input;
    private final Header header;
    private final ColumnRequest wanted;
    private final boolean transposed;
    private final long kept;
    private final long columns;
    private final Window window;
    private final Window imaginary;
    private final MirroredPairs pairs;

    private Columns(Input input, Header header, ColumnRequest wanted) {
        this.input = input;
        this.header = header;
        this.wanted = wanted;
        transposed = header.rows() == 1 && (wanted.vector() || wanted.rows() == header.columns());
        kept = wanted.kept(transposed ? header.columns() : header.rows());
        columns = transposed ? 1 : header.columns();
        window = new Window(0, kept * columns);
        imaginary = new Window(0, kept * columns);
        pairs = new MirroredPairs(input, header, 0, 1);
    }

    public static double[][] read(Input input, ColumnRequest wanted) throws IOException {
        return read(input, HeaderParser.read(input), wanted);
    }

    /** Whether sparse right-hand sides of this shape are more than anyone would solve without asking. */
    public static boolean areTooMany(long rows, long columns) {
        return rows > 1 && columns > WIDE && (double) rows * (double) columns > MANY_VALUES;
    }

    /** Right-hand sides that nobody asked for by name. Some in the collection are thousands of unit vectors. */
    public static double[][] readUnlessWide(Input input, ColumnRequest wanted) throws IOException {
        Header header = HeaderParser.read(input);
        if (header.isIndexed() && areTooMany(header.rows(), header.columns())) {
            throw input.fault(
                    header.lines(),
                    "found a sparse right-hand side of " + header.columns() + " columns, each of which would be a solve"
                            + " with a dense x; give the columns that you need with --rhs FILE, or all of them with"
                            + " --rhs ARCHIVE, or unpack the archive and name the matrix alone for a seeded b");
        }
        return read(input, header, wanted);
    }

    private static double[][] read(Input input, Header header, ColumnRequest wanted) throws IOException {
        return header.layout() == Layout.BARE
                ? BareTable.read(input, wanted)
                : new Columns(input, header, wanted).read();
    }

    private double[][] read() throws IOException {
        if (wanted.vector() && columns != 1) {
            throw wrongShape("a vector: one column or one row");
        }
        if (wanted.rows() >= 0 && !transposed && header.rows() != wanted.rows()) {
            throw wrongShape(wanted.rows() + " rows");
        }
        if (Math.max(1.0, (double) kept) * (double) Math.max(1, columns) > CsrMatrix.MAX_SIZE) {
            throw wrongShape("dense columns of at most " + CsrMatrix.MAX_SIZE + " values in all");
        }
        double bytes = (8.0 * kept + 20) * columns * (header.isComplex() ? 2 : 1);
        try {
            if (FileErrors.heapCanHold(bytes)) {
                new BodyReader(input, header).readAll(this::add);
                if (header.isComplex()) {
                    input.imaginaryParts(0).columns = imaginary.columns((int) kept, (int) columns);
                }
                return window.columns((int) kept, (int) columns);
            }
        } catch (OutOfMemoryError e) {
            // Refused below, like a size that never could fit.
        }
        throw FileErrors.heapTooSmall(input.name(), header.lines(), header.shape() + " dense values", 2 * bytes);
    }

    private void add(EntryChunk batch, long linesBefore) throws MatrixMarketException {
        if (header.isMirrored() && header.isIndexed()) {
            pairs.add(batch, linesBefore);
            pairs.requireNone(UnaryOperator.identity());
        }
        add(window, batch.value, header.symmetry().mirror, batch, linesBefore);
        if (header.isComplex()) {
            add(imaginary, batch.imaginary, header.symmetry().imaginaryMirror(), batch, linesBefore);
        }
    }

    private void add(Window part, double[] values, int mirror, EntryChunk batch, long linesBefore)
            throws MatrixMarketException {
        for (int k = 0; k < batch.count; k++) {
            long i = transposed ? batch.column[k] : batch.row[k];
            long j = transposed ? batch.row[k] : batch.column[k];
            add(part, i, j, values[k], linesBefore + batch.line[k]);
            if (header.isMirrored() && i != j) {
                add(part, j, i, mirror * values[k], linesBefore + batch.line[k]);
            }
        }
    }

    private void add(Window part, long i, long j, double value, long line) throws MatrixMarketException {
        if (i >= wanted.from() && i < wanted.to()) {
            long position = (i - wanted.from()) * columns + j;
            double earlier = header.isIndexed() ? part.get(position) : 0;
            double sum = earlier == 0 ? value : earlier + value;
            if (Double.isInfinite(sum)) {
                throw input.fault(line, "found a duplicate entry whose sum overflows, expected a finite number");
            }
            part.set(position, sum);
        }
    }

    private MatrixMarketException wrongShape(String expected) {
        return input.fault(header.lines(), "found the size " + header.shape() + ", expected " + expected);
    }
}

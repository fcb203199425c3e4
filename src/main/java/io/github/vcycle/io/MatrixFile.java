package io.github.vcycle.io;

import io.github.vcycle.io.internal.ColumnFormat;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A file of matrices or vectors, whose content tells its format: Matrix Market, NumPy's .npy, NumPy's and SciPy's .npz,
 * MATLAB's .mat up to v7, Octave's text, Harwell-Boeing, Rutherford-Boeing or PETSc binary, plain or in gzip.
 *
 * <pre>{@code
 * MatrixFile model = MatrixFile.of(Path.of("model.mat"));
 * CsrMatrix k = model.pick("K").readMatrix();
 * double[] f = model.pick("f").readVector();
 * }</pre>
 *
 * <p>Each read opens the file anew, and takes the only array that suits it. If several do, or the content is at fault or
 * does not fit in the heap, a {@link MatrixMarketException} says so.
 */
public final class MatrixFile {
    private final Source source;

    /**
     * A matrix and the right-hand sides that its file carries.
     *
     * @param matrix the matrix
     * @param rightHandSides one array for each, and none if the file has none
     */
    public record LinearSystem(CsrMatrix matrix, List<double[]> rightHandSides) {}

    private MatrixFile(Source source) {
        this.source = source;
    }

    /** {@return the file at a path, which is not opened yet} */
    public static MatrixFile of(Path file) {
        return new MatrixFile(Source.ofFile(file));
    }

    /**
     * {@return a stream, which serves one read and is left open}
     *
     * @param name what messages call the stream
     */
    public static MatrixFile of(InputStream in, String name) {
        return new MatrixFile(Source.of(in, name));
    }

    /** {@return the same file, from which the array of this name is read} A struct's field is named as in "Problem.A". */
    public MatrixFile pick(String name) {
        return new MatrixFile(source.pick(name));
    }

    /** Reads a matrix. Symmetric storage is expanded and duplicates are summed. */
    public CsrMatrix readMatrix() throws IOException {
        return source.readMatrix();
    }

    /** Reads a matrix with its right-hand sides. */
    public LinearSystem readSystem() throws IOException {
        Source.SystemFile system = source.readSystem();
        Source.RightHandSides sides = system.rightHandSides();
        return new LinearSystem(system.matrix(), sides == null ? List.of() : List.of(sides.columns()));
    }

    /** Reads one column or one row. */
    public double[] readVector() throws IOException {
        return source.readVector();
    }

    /** Reads a table, as one array for each column. */
    public double[][] readColumns() throws IOException {
        return source.readColumns();
    }

    /**
     * Writes columns, whole or not at all: as NumPy doubles if the name ends in {@code .npy}, where one column is a 1-D
     * array, and otherwise as {@link MatrixMarket#writeColumns} does. A further {@code .gz} gives gzip.
     *
     * @throws IllegalArgumentException if the columns differ in length, or a value for Matrix Market is not finite
     */
    public static void writeColumns(Path file, double[]... columns) throws IOException {
        ColumnFormat.of(file).write(file, columns);
    }
}

package io.github.vcycle.complex;

import io.github.vcycle.complex.internal.ComplexArrays;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.Source;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.io.internal.file.OutputFile;
import io.github.vcycle.io.internal.market.EntryWriter;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Reads and writes complex Matrix Market files, with the tolerance and the refusals of {@link MatrixMarket}. A real file
 * is read with imaginary parts of zero.
 *
 * <p>The other formats of {@link io.github.vcycle.io.MatrixFile} are read too. To pick one of several arrays, name it as
 * if the file were a folder: {@code Path.of("model.mat", "K")}.
 */
public final class ComplexMatrixMarket {
    private ComplexMatrixMarket() {}

    /**
     * {@return the matrix} Symmetric, Hermitian and skew-symmetric storage is expanded, and duplicates are summed.
     *
     * @throws IOException if the file cannot be read, or as a {@link MatrixMarketException} if its content is at fault
     */
    public static ComplexMatrix readMatrix(Path file) throws IOException {
        ImaginaryParts parts = new ImaginaryParts();
        CsrMatrix real = Source.ofFileOrArray(file).leaving(parts).readMatrix();
        return ComplexMatrix.of(real, Objects.requireNonNullElseGet(parts.matrix, () -> real.scaled(0)));
    }

    /**
     * {@return the one row or one column that the file holds}
     *
     * @throws IOException if the file cannot be read, or as a {@link MatrixMarketException} if its content is at fault
     */
    public static ComplexVector readVector(Path file) throws IOException {
        ImaginaryParts parts = new ImaginaryParts();
        double[][] real = {Source.ofFileOrArray(file).leaving(parts).readVector()};
        return vectors(real, parts).get(0);
    }

    /**
     * {@return the columns of a matrix, such as several right-hand sides}
     *
     * @throws IOException if the file cannot be read, or as a {@link MatrixMarketException} if its content is at fault
     */
    public static List<ComplexVector> readColumns(Path file) throws IOException {
        ImaginaryParts parts = new ImaginaryParts();
        return vectors(Source.ofFileOrArray(file).leaving(parts).readColumns(), parts);
    }

    private static List<ComplexVector> vectors(double[][] real, ImaginaryParts parts) {
        return Arrays.stream(ComplexArrays.columns(real, parts.columns))
                .map(ComplexVector::new)
                .toList();
    }

    /** Writes every stored entry, zeros included, as {@code coordinate complex general}. */
    public static void writeMatrix(Path file, ComplexMatrix c) throws IOException {
        OutputFile.write(file, out -> EntryWriter.writeMatrix(out, c.real(), c.imaginary()));
    }

    /**
     * Writes one or more vectors as the columns of an {@code array complex general}.
     *
     * @throws IllegalArgumentException if they differ in length or a value is not finite
     */
    public static void writeColumns(Path file, ComplexVector... columns) throws IOException {
        for (int j = 0; j < columns.length; j++) {
            if (columns[j].length() != columns[0].length()) {
                throw new IllegalArgumentException("column " + j + " has " + columns[j].length()
                        + " rows, but column 0 has " + columns[0].length());
            }
        }
        double[][] pairs =
                Arrays.stream(columns).map(ComplexVector::interleaved).toArray(double[][]::new);
        OutputFile.write(file, out -> EntryWriter.writeComplexColumns(out, pairs));
    }
}

package io.github.vcycle.io.internal;

import io.github.vcycle.io.internal.file.OutputFile;
import io.github.vcycle.io.internal.formats.Npy;
import io.github.vcycle.io.internal.market.EntryWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;

/** The formats in which dense columns are written: a header, then the values column by column in any number of pieces. */
public enum ColumnFormat {
    MATRIX_MARKET,
    NUMPY;

    /** NumPy for a name that ends in .npy or .npy.gz. */
    public static ColumnFormat of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".npy") || name.endsWith(".npy.gz") ? NUMPY : MATRIX_MARKET;
    }

    public void writeHeader(OutputStream out, long rows, int columns) throws IOException {
        switch (this) {
            case MATRIX_MARKET -> EntryWriter.writeArrayHeader(out, rows, columns);
            case NUMPY -> Npy.writeHeader(out, rows, columns);
        }
    }

    public void writeValues(OutputStream out, double[] values) throws IOException {
        switch (this) {
            case MATRIX_MARKET -> EntryWriter.writeValues(out, values);
            case NUMPY -> Npy.writeValues(out, values);
        }
    }

    /** Writes a file whole or not at all. */
    public void write(Path file, double[]... columns) throws IOException {
        for (int j = 0; j < columns.length; j++) {
            if (columns[j].length != columns[0].length) {
                throw new IllegalArgumentException(
                        "column " + j + " has " + columns[j].length + " rows, but column 0 has " + columns[0].length);
            }
        }
        OutputFile.write(file, out -> write(out, columns));
    }

    /** Writes columns of one length. */
    public void write(OutputStream out, double[]... columns) throws IOException {
        writeHeader(out, columns.length == 0 ? 0 : columns[0].length, columns.length);
        for (double[] column : columns) {
            writeValues(out, column);
        }
    }

    /** The same for columns in which real and imaginary parts alternate. */
    public void writeComplex(Path file, double[]... columns) throws IOException {
        OutputFile.write(file, out -> {
            switch (this) {
                case MATRIX_MARKET -> EntryWriter.writeComplexColumns(out, columns);
                case NUMPY -> Npy.writeComplexColumns(out, columns);
            }
        });
    }
}

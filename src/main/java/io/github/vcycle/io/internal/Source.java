package io.github.vcycle.io.internal;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.file.FileErrors;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.market.ColumnRequest;
import io.github.vcycle.io.internal.market.Columns;
import io.github.vcycle.io.internal.market.EntryCollector;
import io.github.vcycle.io.internal.market.Scan;
import io.github.vcycle.io.internal.market.Scan.EntrySink;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or stream to read a matrix or dense columns from. Each call opens a file anew; a stream serves once. */
public final class Source {
    private final String name;
    private final @Nullable Path file;
    private final InputStream stream;
    private final DoubleConsumer progress;
    private final @Nullable String picked;
    private @Nullable ImaginaryParts imaginaryParts;

    /** Dense columns, and the file or the member of an archive that they came from. */
    public record RightHandSides(String origin, double[][] columns) {}

    /** A matrix, with its right-hand sides if the file has any. */
    public record SystemFile(CsrMatrix matrix, @Nullable RightHandSides rightHandSides) {}

    @FunctionalInterface
    private interface Reading<T> {
        T from(Input input) throws IOException;
    }

    @FunctionalInterface
    private interface Choosing<T> {
        T from(Catalogue arrays) throws IOException;
    }

    private Source(
            String name, @Nullable Path file, InputStream stream, DoubleConsumer progress, @Nullable String picked) {
        this.name = name;
        this.file = file;
        this.stream = stream;
        this.progress = progress;
        this.picked = picked;
    }

    /** What an argument names: a file, standard input for "-", or an array in either, as in "model.mat/K". */
    public static Source of(Path argument) {
        Path file = fileOf(argument);
        return (file.toString().equals("-") ? of(System.in, Input.STANDARD_INPUT) : ofFile(file))
                .picking(argument, file);
    }

    /** The same, but never standard input. */
    public static Source ofFileOrArray(Path argument) {
        Path file = fileOf(argument);
        return ofFile(file).picking(argument, file);
    }

    private Source picking(Path argument, Path container) {
        return container.equals(argument)
                ? this
                : pick(argument.toString().substring(container.toString().length() + 1));
    }

    /** An argument without the name of an array. What is not a directory has no children, so no path means both. */
    public static Path fileOf(Path argument) {
        for (Path parent = argument.getParent();
                parent != null && !Files.isDirectory(parent);
                parent = parent.getParent()) {
            if (parent.toString().equals("-") || Files.exists(parent)) {
                return parent;
            }
        }
        return argument;
    }

    /** A file, whatever its name. */
    public static Source ofFile(Path file) {
        return new Source(file.toString(), file, InputStream.nullInputStream(), fraction -> {}, null);
    }

    /** A stream, which is left open. */
    public static Source of(InputStream in, String name) {
        return new Source(name, null, in, fraction -> {}, null);
    }

    /** Reports the fraction read, on the calling thread. A pipe's length is unknown, so it reports only the final 1. */
    public Source withProgress(DoubleConsumer fractionDone) {
        return new Source(name, file, stream, fractionDone, picked).leaving(imaginaryParts);
    }

    /** Reads the array of this name, in a format that holds several. */
    public Source pick(String array) {
        return new Source(name, file, stream, progress, array).leaving(imaginaryParts);
    }

    /** A source that takes complex values too: it returns their real parts, and leaves the imaginary ones there. */
    public Source leaving(@Nullable ImaginaryParts parts) {
        Source copy = new Source(name, file, stream, progress, picked);
        copy.imaginaryParts = parts;
        return copy;
    }

    /** The matrix, ignoring any right-hand sides. A bare list is a matrix of one column. */
    public CsrMatrix readMatrix() throws IOException {
        return read(Catalogue::matrix, input -> fromMatrix(input, EntryCollector::read));
    }

    /** The matrix, and the right-hand sides if its file carries any. */
    public SystemFile readSystem() throws IOException {
        return read(
                Source::system,
                input -> input.isTar() ? system(input) : new SystemFile(EntryCollector.read(input), null));
    }

    /** One row or one column, of any length. */
    public double[] readVector() throws IOException {
        return readColumns(ColumnRequest.VECTOR)[0];
    }

    /** Dense columns, in the shape that the file gives them. */
    public double[][] readColumns() throws IOException {
        return readColumns(ColumnRequest.TABLE);
    }

    /** Rows [from, to) of dense columns of the given length, which a row vector or a bare list is turned to fit. */
    public double[][] readColumns(long rows, long from, long to) throws IOException {
        return readColumns(ColumnRequest.of(rows, from, to));
    }

    public double[][] readColumns(int rows) throws IOException {
        return readColumns(rows, 0, rows);
    }

    /** Rows [from, to) of the right-hand sides that a matrix's file carries, or null if it has none. */
    public @Nullable RightHandSides readRightHandSides(long rows, long from, long to) throws IOException {
        ColumnRequest wanted = ColumnRequest.of(rows, from, to);
        Reading<Optional<RightHandSides>> sides =
                input -> input.isTar() ? member(input, false, text -> sides(text, wanted)) : Optional.empty();
        return read(arrays -> Optional.ofNullable(carried(arrays, wanted)), sides)
                .filter(found -> found.columns().length > 0)
                .orElse(null);
    }

    /**
     * Streams the entries in one of {@code parts} equal ranges of the file's bytes, symmetric ones mirrored. Input that
     * cannot be split (compressed, UTF-16, an array, a bare list or another format) is streamed whole to every part. All parts must
     * call this together, and all raise the same fault.
     *
     * @param gather gives every part's words in order, when each has passed its own
     */
    public void scan(int part, int parts, UnaryOperator<long[]> gather, EntrySink sink) throws IOException {
        Path path = file;
        if (path == null || servesOnce()) {
            throw new IOException(name + ": cannot read: processes can share only a regular file");
        }
        Choosing<Boolean> whole = arrays -> {
            arrays.scan(sink);
            return false;
        };
        if (read(whole, input -> fromMatrix(input, text -> new Scan(text, part, parts, gather).stream(path, sink)))) {
            read(input -> fromMatrix(input, text -> {
                new Scan(text, part, parts, gather).requireNoPairTwice();
                return true;
            }));
        }
    }

    /** Whether this is a stream or a pipe. */
    public boolean servesOnce() {
        return file == null || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    private double[][] readColumns(ColumnRequest wanted) throws IOException {
        Reading<double[][]> columns = text -> Columns.read(text, wanted);
        return read(
                arrays -> arrays.columns(wanted),
                input -> input.isTar()
                        ? member(input, false, columns).orElseThrow(() -> lacks(input, "NAME/NAME_b.mtx"))
                        : columns.from(input));
    }

    private static SystemFile system(Catalogue arrays) throws IOException {
        CsrMatrix a = arrays.matrix();
        return new SystemFile(a, carried(arrays, ColumnRequest.of(a.rows(), 0, a.rows())));
    }

    private static @Nullable RightHandSides carried(Catalogue arrays, ColumnRequest wanted) throws IOException {
        Variable b = arrays.rightHandSides(wanted).orElse(null);
        return b == null ? null : new RightHandSides(arrays.origin(b), arrays.columns(b, wanted));
    }

    private static SystemFile system(Input input) throws IOException {
        Archive archive = archive(input);
        CsrMatrix matrix = null;
        RightHandSides sides = null;
        for (Input member = archive.next(); member != null; member = archive.next()) {
            if (archive.atMatrix()) {
                matrix = EntryCollector.read(member);
            } else {
                sides = sides(member, ColumnRequest.TABLE);
            }
        }
        if (matrix == null) {
            throw lacks(input, "NAME/NAME.mtx");
        }
        if (sides == null || sides.columns().length == 0) {
            return new SystemFile(matrix, null);
        }
        int rows = sides.columns()[0].length;
        if (rows != matrix.rows()) {
            throw input.fault(0, "found a right-hand side of " + rows + " rows, expected " + matrix.rows());
        }
        return new SystemFile(matrix, sides);
    }

    private static RightHandSides sides(Input member, ColumnRequest wanted) throws IOException {
        return new RightHandSides(member.name(), Columns.readUnlessWide(member, wanted));
    }

    private static <T> T fromMatrix(Input input, Reading<T> reading) throws IOException {
        return input.isTar()
                ? member(input, true, reading).orElseThrow(() -> lacks(input, "NAME/NAME.mtx"))
                : reading.from(input);
    }

    private static <T> Optional<T> member(Input input, boolean matrix, Reading<T> reading) throws IOException {
        Archive archive = archive(input);
        T result = null;
        for (Input member = archive.next(); member != null; member = archive.next()) {
            result = archive.atMatrix() == matrix ? reading.from(member) : result;
        }
        return Optional.ofNullable(result);
    }

    private static MatrixMarketException lacks(Input archive, String member) {
        return archive.fault(
                0,
                "found no " + member + " in the archive, expected the SuiteSparse collection's Matrix Market download");
    }

    private static Archive archive(Input input) throws MatrixMarketException {
        try {
            return new Archive(input);
        } catch (LinkageError e) {
            // Java resolves an optional module only on request, even if its jar is there.
            String remedy = Source.class.getModule().isNamed()
                    ? "put it on the module path and start Java with --add-modules org.apache.commons.compress"
                    : "add that dependency";
            throw input.fault(
                    0,
                    "a tar archive needs org.apache.commons:commons-compress; " + remedy + ", or unpack the archive");
        }
    }

    private <T> T read(Choosing<T> otherFormat, Reading<T> matrixMarket) throws IOException {
        return read(input -> {
            Catalogue arrays = Catalogue.of(input, picked);
            return arrays == null ? matrixMarket.from(input) : otherFormat.from(arrays);
        });
    }

    private <T> T read(Reading<T> reading) throws IOException {
        try {
            if (file == null) {
                return read(stream, -1, reading);
            }
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new IOException("it is a directory, not a file");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return read(in, attributes.isRegularFile() && attributes.size() > 0 ? attributes.size() : -1, reading);
            }
        } catch (MatrixMarketException e) {
            throw e;
        } catch (EOFException e) {
            throw new MatrixMarketException(name, 0, "the file is truncated: its gzip or tar data ends early");
        } catch (ZipException e) {
            throw new MatrixMarketException(name, 0, "the gzip data is damaged: " + e.getMessage());
        } catch (IOException e) {
            throw FileErrors.explained(name, "read", e);
        }
    }

    private <T> T read(InputStream in, long size, Reading<T> reading) throws IOException {
        try (Input input = Input.open(name, in, size, progress)) {
            T result = reading.from(input.leaving(imaginaryParts));
            progress.accept(1);
            return result;
        } catch (OutOfMemoryError e) {
            // No header gave a size, so all that is known is that this heap was too small.
            throw FileErrors.heapTooSmall(
                    name, 0, "it", (double) Math.max(size, Runtime.getRuntime().maxMemory()));
        }
    }
}

package io.github.vcycle.io.internal;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.file.FileErrors;
import io.github.vcycle.io.internal.file.ImaginaryParts;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.formats.Formats;
import io.github.vcycle.io.internal.market.ColumnRequest;
import io.github.vcycle.io.internal.market.Columns;
import io.github.vcycle.io.internal.market.Scan.EntrySink;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The arrays of a file that is not Matrix Market, and the choice of the one that a caller means. */
final class Catalogue {
    /** The SuiteSparse collection's matrix, beside which its struct may hold others. */
    private static final String PRINCIPAL = "Problem.A";

    private static final int MAX_LISTED = 20;

    private final Input input;
    private final Format format;
    private final List<Variable> variables;
    private final @Nullable String picked;

    private Catalogue(Input input, Format format, @Nullable String picked) throws IOException {
        this.input = input;
        this.format = format;
        this.variables = format.read(input);
        this.picked = picked;
    }

    /** Reads the input; or returns null, with nothing consumed, if it is Matrix Market. */
    static @Nullable Catalogue of(Input input, @Nullable String picked) throws IOException {
        Format format = Formats.of(input);
        if (format == null && picked != null) {
            throw input.fault(0, "found a file without named arrays, expected one that holds " + BadLine.quote(picked));
        }
        return format == null ? null : new Catalogue(input, format, picked);
    }

    CsrMatrix matrix() throws MatrixMarketException {
        return matrix(chosenMatrix());
    }

    /** The right-hand sides that go with the matrix, if the file has any of its size. */
    Optional<Variable> rightHandSides(ColumnRequest wanted) throws MatrixMarketException {
        Variable a = chosenMatrix();
        List<String> names = format.rightHandSidesOf(a.name());
        List<Variable> found = where(
                b -> names.contains(b.name()) && !b.name().equals(a.name()) && fits(b, wanted) && b.columns() > 0);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Variable b = only(found, "right-hand side");
        if (b.isSparse() && Columns.areTooMany(b.rows(), b.columns())) {
            throw fault(
                    b,
                    "found a sparse right-hand side of " + b.columns()
                            + " columns, each of which would be a solve with a dense x; give the columns that you need with --rhs FILE, or all of them with --rhs "
                            + input.name() + "/" + b.name());
        }
        return Optional.of(b);
    }

    double[][] columns(ColumnRequest wanted) throws MatrixMarketException {
        Variable table = choose(
                wanted.vector() ? "vector" : "vector or table",
                List.of(v -> fits(v, wanted) && !isScalar(v) && !(isSquare(v) && v.isSparse()), v -> fits(v, wanted)));
        return columns(table, wanted);
    }

    /** Hands over the whole matrix: these formats cannot be read in parts. */
    void scan(EntrySink sink) throws MatrixMarketException {
        CsrMatrix a = matrix();
        sink.shape(a.rows(), a.columns(), false);
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                sink.entry(i, a.column(k), a.value(k));
            }
        }
    }

    /** A small dense square beside a sparse one, such as a material's tensor, is no rival to it. */
    private Variable chosenMatrix() throws MatrixMarketException {
        int sparseRows = where(v -> v.isSparse() && isSquare(v) && v.values().areNumbers()).stream()
                .mapToInt(Variable::rows)
                .max()
                .orElse(0);
        return choose(
                "matrix",
                List.of(
                        v -> v.name().equals(PRINCIPAL),
                        v -> isSquare(v) && (v.isSparse() || v.rows() >= sparseRows),
                        Variable::isSparse,
                        v -> !isScalar(v)));
    }

    /** The array that was picked, or else the only one that passes the first test that any passes. */
    private Variable choose(String role, List<Predicate<Variable>> tests) throws MatrixMarketException {
        if (variables.isEmpty()) {
            throw input.fault(
                    0,
                    "found no numeric array, expected a " + role
                            + "; text, cells, struct arrays and objects are not read");
        }
        if (picked != null) {
            List<Variable> named = where(v -> v.name().equals(picked));
            if (named.isEmpty()) {
                throw input.fault(0, "found no " + BadLine.quote(picked) + ", expected one of " + listed(variables));
            }
            // As in MATLAB and NumPy, a later array replaces an earlier one of its name.
            return named.get(named.size() - 1);
        }
        return only(
                tests.stream()
                        .map(this::where)
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElse(variables),
                role);
    }

    private Variable only(List<Variable> found, String role) throws MatrixMarketException {
        List<Variable> numeric =
                found.stream().filter(v -> v.values().areNumbers()).toList();
        List<Variable> candidates = numeric.isEmpty() ? found : numeric;
        if (candidates.size() > 1) {
            String file = input.name().equals(Input.STANDARD_INPUT) ? "-" : input.name();
            String first = BadLine.quote(candidates.get(0).name()).replace("\"", "");
            throw input.fault(
                    0,
                    "found " + listed(candidates) + ", expected one " + role + "; pick it by name, as in " + file + "/"
                            + first + " (in the library, MatrixFile.pick, or such a path for ComplexMatrixMarket)");
        }
        return candidates.get(0);
    }

    private static String listed(List<Variable> arrays) {
        return arrays.stream()
                        .limit(MAX_LISTED)
                        .map(v -> BadLine.quote(v.name()) + " (" + v.shape() + ")")
                        .collect(Collectors.joining(", "))
                + (arrays.size() > MAX_LISTED ? " and " + (arrays.size() - MAX_LISTED) + " more" : "");
    }

    private List<Variable> where(Predicate<Variable> test) {
        return variables.stream().filter(test).toList();
    }

    private static boolean isScalar(Variable v) {
        return (long) v.rows() * v.columns() <= 1;
    }

    private static boolean isSquare(Variable v) {
        return v.rows() == v.columns() && !isScalar(v);
    }

    /** Whether the array is a row that stands for a column. */
    private static boolean isTurned(Variable v, ColumnRequest wanted) {
        return v.rows() == 1 && (wanted.vector() || wanted.rows() == v.columns());
    }

    private static boolean fits(Variable v, ColumnRequest wanted) {
        return isTurned(v, wanted)
                || (wanted.vector() ? v.columns() == 1 : wanted.rows() < 0 || wanted.rows() == v.rows());
    }

    private CsrMatrix matrix(Variable v) throws MatrixMarketException {
        return convert(v, 0, ArrayLayout::matrix, (parts, imaginary) -> parts.matrix = imaginary);
    }

    double[][] columns(Variable v, ColumnRequest wanted) throws MatrixMarketException {
        if (!fits(v, wanted)) {
            throw fault(
                    v,
                    "found the size " + v.shape() + ", expected "
                            + (wanted.vector() ? "a vector: one column or one row" : wanted.rows() + " rows"));
        }
        boolean turned = isTurned(v, wanted);
        int from = (int) wanted.from();
        int to = (int) Math.min(wanted.to(), turned ? v.columns() : v.rows());
        BiConsumer<ImaginaryParts, double[][]> leave = (parts, imaginary) -> parts.columns = imaginary;
        if (turned) {
            return convert(
                    v,
                    32.0 * v.columns(),
                    (layout, values) -> new double[][] {
                        Arrays.stream(layout.table(values, 0, 1), from, to)
                                .mapToDouble(column -> column[0])
                                .toArray()
                    },
                    leave);
        }
        if (Math.max(1.0, to - from) * v.columns() > CsrMatrix.MAX_SIZE) {
            throw fault(
                    v,
                    "found the size " + v.shape() + ", expected dense columns of at most " + CsrMatrix.MAX_SIZE
                            + " values in all");
        }
        return convert(
                v, (8.0 * (to - from) + 20) * v.columns(), (layout, values) -> layout.table(values, from, to), leave);
    }

    /** Converts an array, given how many bytes a part takes if it is dense. Returns the real part and leaves the other. */
    private <T> T convert(
            Variable v,
            double denseBytes,
            BiFunction<ArrayLayout, double[], T> conversion,
            BiConsumer<ImaginaryParts, T> leave)
            throws MatrixMarketException {
        double[] imaginary = v.values().imaginary();
        int copies = imaginary == null ? 1 : 2;
        double bytes = copies * (denseBytes + 8.0 * Math.max(v.rows(), v.columns()));
        String place = "";
        try {
            double[] values = v.values().real();
            if (FileErrors.heapCanHold(bytes)) {
                bytes += copies * 24.0 * values.length;
                if (imaginary == null) {
                    return conversion.apply(v.layout(), values);
                }
                ImaginaryParts parts = input.imaginaryParts(origin(v), 0);
                ArrayLayout other = v.layout().imaginary();
                T real = conversion.apply(v.layout(), values);
                place = "in the imaginary part: ";
                leave.accept(parts, conversion.apply(other, imaginary));
                return real;
            }
        } catch (IllegalArgumentException e) {
            throw fault(v, place + e.getMessage());
        } catch (OutOfMemoryError e) {
            // Refused below, like a size that never could fit.
        }
        throw FileErrors.heapTooSmall(origin(v), 0, "an array of " + v.shape(), bytes);
    }

    /** What messages call the array. */
    String origin(Variable v) {
        return variables.size() == 1 ? input.name() : input.name() + " (" + BadLine.quote(v.name()) + ")";
    }

    private MatrixMarketException fault(Variable v, String problem) {
        return new MatrixMarketException(origin(v), 0, problem);
    }
}

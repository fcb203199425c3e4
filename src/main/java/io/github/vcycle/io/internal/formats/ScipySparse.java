package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the members of an .npz file that describe a SciPy sparse matrix, and puts them together. */
final class ScipySparse {
    private static final Set<String> INDICES = Set.of("indices", "indptr", "row", "col", "offsets");
    private static final Set<String> OTHER_PARTS = Set.of("data", "shape", "format", "_is_array");

    private final Input input;
    private final Map<String, int[]> indices = new HashMap<>();
    private final Map<String, Member> members = new HashMap<>();
    private @Nullable String format;

    private record Member(NpyHeader header, RawValues values) {}

    ScipySparse(Input input) {
        this.input = input;
    }

    /** Reads a member as a dense array, which it stays unless the archive turns out to hold a sparse matrix. */
    Variable read(String name, NpyHeader header, BinaryInput in) throws IOException {
        if (INDICES.contains(name) && header.isIndexList()) {
            int[] list = header.indices(in);
            indices.put(name, list);
            return header.variable(
                    name, () -> Arrays.stream(list).asDoubleStream().toArray());
        }
        if (name.equals("format") && header.isWord()) {
            format = header.word(in);
        }
        RawValues values = header.values(in);
        members.put(name, new Member(header, values));
        return header.variable(name, values);
    }

    /** The arrays, with those that make up a sparse matrix replaced by it. */
    List<Variable> assembled(List<Variable> arrays) throws MatrixMarketException {
        if (format == null && indices.containsKey("indptr") && indices.containsKey("indices")) {
            throw input.fault(
                    0,
                    "found indptr and indices, expected also a member \"format\" that says csr or csc; save the matrix with scipy.sparse.save_npz");
        }
        if (format == null || (indices.isEmpty() && !members.containsKey("shape"))) {
            return arrays;
        }
        boolean usesCoords = format.equals("coo") && !indices.containsKey("row") && members.containsKey("coords");
        return Stream.concat(
                        Stream.of(matrix(format, usesCoords)),
                        arrays.stream()
                                .filter(array -> !INDICES.contains(array.name()) && !OTHER_PARTS.contains(array.name()))
                                .filter(array -> !(usesCoords && array.name().equals("coords"))))
                .toList();
    }

    private Variable matrix(String kind, boolean usesCoords) throws MatrixMarketException {
        Member data = required(members, "data");
        int[] size = size();
        int dimensions = kind.equals("bsr") ? 3 : kind.equals("dia") ? 2 : 1;
        if (data.header().shape().length != dimensions) {
            throw input.fault(
                    0,
                    "found \"data\" of " + data.header().shape().length + " dimensions, expected " + dimensions
                            + " for the format " + BadLine.quote(kind));
        }
        ArrayLayout layout = usesCoords ? coordinates(size) : layout(kind, size, data.header());
        return new Variable("matrix", data.header().isBoolean() ? new Truths(layout) : layout, data.values());
    }

    /** One dimension or two. */
    private int[] size() throws MatrixMarketException {
        Member shape = required(members, "shape");
        double[] size = shape.header().isIndexList() ? shape.values().real() : new double[0];
        if (size.length < 1 || size.length > 2 || Arrays.stream(size).anyMatch(n -> n < 0 || n > CsrMatrix.MAX_SIZE)) {
            throw input.fault(
                    0,
                    "found the shape "
                            + Arrays.toString(Arrays.stream(size)
                                    .limit(4)
                                    .mapToLong(n -> (long) n)
                                    .toArray()) + ", expected one or two integers from 0 to " + CsrMatrix.MAX_SIZE);
        }
        return Arrays.stream(size).mapToInt(n -> (int) n).toArray();
    }

    /** An array of one dimension is a column, although SciPy compresses it as a row. */
    private ArrayLayout layout(String kind, int[] size, NpyHeader data) throws MatrixMarketException {
        int rows = size[0];
        int columns = size.length == 2 ? size[1] : 1;
        boolean byRows = kind.equals("csr") && size.length == 2;
        return switch (kind) {
            case "csr", "csc" ->
                new ArrayLayout.Compressed(
                        rows, columns, byRows, required(indices, "indptr"), required(indices, "indices"));
            case "coo" -> {
                // The first versions with such arrays saved them as the matrix of that one row.
                int[] row = required(indices, "row");
                int[] column = required(indices, "col");
                yield size.length == 2
                        ? new ArrayLayout.Coordinates(rows, columns, row, column)
                        : new ArrayLayout.Coordinates(rows, columns, column, row);
            }
            case "dia" -> new Diagonals(rows, columns, required(indices, "offsets"), data);
            case "bsr" -> new BlockRows(rows, columns, required(indices, "indptr"), required(indices, "indices"), data);
            default ->
                throw input.fault(
                        0, "found the sparse format " + BadLine.quote(kind) + ", expected csr, csc, coo, dia or bsr");
        };
    }

    /** coords[d, k] is the index of entry k in dimension d. */
    private ArrayLayout coordinates(int[] size) throws MatrixMarketException {
        Member coords = required(members, "coords");
        int[] shape = coords.header().shape();
        if (!coords.header().isInteger() || shape.length != 2 || shape[0] != size.length) {
            throw input.fault(0, "found other \"coords\", expected a row of integers for each of the dimensions");
        }
        double[] all = coords.values().real();
        int[][] index = new int[2][shape[1]];
        for (int d = 0; d < size.length; d++) {
            for (int k = 0; k < shape[1]; k++) {
                index[d][k] = (int) all[coords.header().byRows() ? d * shape[1] + k : k * size.length + d];
            }
        }
        return new ArrayLayout.Coordinates(size[0], size.length == 2 ? size[1] : 1, index[0], index[1]);
    }

    private <T> T required(Map<String, T> found, String name) throws MatrixMarketException {
        T member = found.get(name);
        if (member == null) {
            throw input.fault(
                    0,
                    "found no " + (INDICES.contains(name) ? "list of integers" : "member") + " \"" + name
                            + "\", expected one in a SciPy sparse matrix");
        }
        return member;
    }

    /** A boolean matrix, in which an entry that is listed twice is still one. */
    private record Truths(ArrayLayout stored) implements ArrayLayout {
        @Override
        public int rows() {
            return stored.rows();
        }

        @Override
        public int columns() {
            return stored.columns();
        }

        @Override
        public CsrMatrix matrix(double[] values) {
            CsrMatrix sums = stored.matrix(values);
            return sums.withValues(Vectors.of(sums.nonzeros(), k -> Math.signum(sums.value(k))));
        }
    }

    /** data[d, j] is the entry of column j on diagonal d. Zeros, and whatever lies outside the matrix, are padding. */
    private record Diagonals(int rows, int columns, int[] offsets, NpyHeader data) implements ArrayLayout {
        @Override
        public CsrMatrix matrix(double[] values) {
            int length = data.shape()[1];
            if (data.shape()[0] != offsets.length) {
                throw new IllegalArgumentException("found " + data.shape()[0] + " diagonals, expected one for each of "
                        + offsets.length + " offsets");
            }
            Triplets entries = new Triplets(rows, columns);
            for (int d = 0; d < offsets.length; d++) {
                long end = Math.min(Math.min(length, columns), (long) rows + offsets[d]);
                for (int j = Math.max(0, offsets[d]); j < end; j++) {
                    double value = values[data.byRows() ? d * length + j : j * offsets.length + d];
                    if (value != 0) {
                        entries.add(j - offsets[d], j, checked(j - offsets[d], j, value));
                    }
                }
            }
            return entries.toMatrix();
        }
    }

    /** Compressed rows of dense blocks, of which data[k] is the k-th. */
    private record BlockRows(int rows, int columns, int[] start, int[] index, NpyHeader data) implements ArrayLayout {
        @Override
        public CsrMatrix matrix(double[] values) {
            int blocks = data.shape()[0];
            int height = data.shape()[1];
            int width = data.shape()[2];
            if (height == 0 || width == 0 || rows % height != 0 || columns % width != 0) {
                throw new IllegalArgumentException("found blocks of " + height + " x " + width
                        + ", expected ones that tile " + rows + " x " + columns);
            }
            ArrayLayout.requireStarts(start, rows / height, Math.min(blocks, index.length));
            int[] rowStart = new int[rows + 1];
            int[] column = new int[start[rows / height] * height * width];
            double[] value = new double[column.length];
            for (int i = 0, next = 0; i < rows; rowStart[++i] = next) {
                for (int k = start[i / height], r = i % height; k < start[i / height + 1]; k++) {
                    for (int c = 0; c < width; c++, next++) {
                        long j = (long) index[k] * width + c;
                        value[next] = checked(
                                i,
                                j,
                                values[data.byRows() ? (k * height + r) * width + c : (c * height + r) * blocks + k]);
                        column[next] = (int) j;
                    }
                }
            }
            return CsrMatrix.wrap(rows, columns, rowStart, column, value);
        }
    }
}

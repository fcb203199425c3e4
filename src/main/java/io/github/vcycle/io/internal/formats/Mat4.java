package io.github.vcycle.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.io.internal.file.Input;
import io.github.vcycle.io.internal.file.Signature;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** MATLAB's version 4 file, which the library does not read: for each array five integers, a name and the values. */
final class Mat4 implements Format {
    /** The kinds and sizes of numbers, by the tens digit of an array's type. */
    private static final String KINDS = "ffiiuu";

    private static final int[] SIZES = {8, 4, 4, 2, 2, 1};
    private static final int DENSE = 0;
    private static final int SPARSE = 2;

    @Override
    public List<Variable> read(Input input) throws IOException {
        ByteOrder order = Objects.requireNonNull(Signature.mat4Order(input.peek(32)));
        NumberType integer = new NumberType('i', Integer.BYTES, order);
        BinaryInput in = new BinaryInput(input);
        List<Variable> arrays = new ArrayList<>();
        while (!in.atEnd()) {
            long at = in.position();
            int code = in.size(integer, "the type of an array");
            int type = code - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
            if (type < 0 || type / 10 >= SIZES.length || type % 10 > SPARSE) {
                throw in.fault(at, "found " + code + ", expected the type of an array");
            }
            int rows = in.size(integer, "the number of rows");
            int columns = in.size(integer, "the number of columns");
            boolean complex = in.whole(integer, "whether the array is complex") != 0;
            String name = new String(in.bytes(in.size(integer, "the length of a name"), "bytes of a name"), ISO_8859_1)
                    .replace("\0", "");
            NumberType number = new NumberType(KINDS.charAt(type / 10), SIZES[type / 10], order);
            double[] values = in.doubles(number, (long) rows * columns * (complex ? 2 : 1), "values");
            if (type % 10 == DENSE) {
                arrays.add(new Variable(
                        name, new ArrayLayout.Dense(rows, columns, false), complex ? halves(values) : () -> values));
            } else if (type % 10 == SPARSE) {
                if (rows == 0 || columns < 3 || columns > 4 || !areIndices(values, 2 * rows)) {
                    throw in.fault(
                            at,
                            "found a damaged sparse matrix " + BadLine.quote(name)
                                    + ", expected rows of two whole numbers and a value");
                }
                // Imaginary parts are a fourth column, unless the table itself is marked as complex.
                arrays.add(sparse(name, values, rows, columns == 4 ? 3 : complex ? 5 : -1));
            }
        }
        return arrays;
    }

    /** All real parts come before the imaginary ones. */
    private static RawValues halves(double[] values) {
        int count = values.length / 2;
        return RawValues.of(Arrays.copyOf(values, count), Arrays.copyOfRange(values, count, values.length));
    }

    private static boolean areIndices(double[] table, int count) {
        return Arrays.stream(table, 0, count)
                .allMatch(index -> index >= 0 && index <= CsrMatrix.MAX_SIZE && index == Math.rint(index));
    }

    /** The table has a row (i, j, value) for each entry, counted from one, and a last one with the matrix's size. */
    private static Variable sparse(String name, double[] table, int length, int imaginaryColumn) {
        int[] row = new int[length - 1];
        int[] column = new int[length - 1];
        Arrays.setAll(row, k -> (int) table[k] - 1);
        Arrays.setAll(column, k -> (int) table[length + k] - 1);
        ArrayLayout layout =
                new ArrayLayout.Coordinates((int) table[length - 1], (int) table[2 * length - 1], row, column);
        double[] values = Arrays.copyOfRange(table, 2 * length, 3 * length - 1);
        double[] imaginary = imaginaryColumn < 0
                ? null
                : Arrays.copyOfRange(table, imaginaryColumn * length, (imaginaryColumn + 1) * length - 1);
        return new Variable(name, layout, RawValues.of(values, imaginary));
    }
}

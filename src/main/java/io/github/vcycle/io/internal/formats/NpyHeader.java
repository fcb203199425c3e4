package io.github.vcycle.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.io.internal.text.BadLine;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Python dictionary that starts a NumPy array, and the ways to read what follows it.
 *
 * @param dtype such as {@code <f8}, or "[" for records
 */
record NpyHeader(String dtype, boolean byRows, int[] shape) {
    private static final String MAGIC = "\223NUMPY";
    private static final int LONGEST = 1 << 20;
    private static final Pattern DTYPE = Pattern.compile("descr['\"]\\s*:\\s*(?:['\"]([^'\"]{1,40})['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,999})\\)");
    private static final Pattern REAL = Pattern.compile("[<>]f[48]|[<>][iu][248]|[<>|][iub]1");
    private static final Pattern COMPLEX = Pattern.compile("[<>]c(8|16)");

    static NpyHeader read(BinaryInput in) throws IOException {
        String start = new String(in.bytes(MAGIC.length() + 2, "bytes of NumPy's signature"), ISO_8859_1);
        int version = start.charAt(MAGIC.length());
        if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
            throw in.fault(0, "found " + BadLine.quote(start) + ", expected a NumPy array of version 1 to 3");
        }
        long length =
                in.whole(new NumberType('u', version == 1 ? 2 : 4, ByteOrder.LITTLE_ENDIAN), "the header's length");
        long at = in.position();
        if (length > LONGEST) {
            throw in.fault(at, "found a header of " + length + " bytes, expected at most " + LONGEST);
        }
        String text = new String(in.bytes(length, "bytes of header"), ISO_8859_1);
        Matcher dtype = DTYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!dtype.find() || !order.find() || !shape.find()) {
            throw in.fault(at, "found the header " + BadLine.quote(text) + ", expected descr, fortran_order and shape");
        }
        return new NpyHeader(
                Objects.requireNonNullElse(dtype.group(1), "["),
                order.group(1).equals("False"),
                sizes(shape.group(1), in, at));
    }

    private static int[] sizes(String tuple, BinaryInput in, long at) throws IOException {
        // Python 2 wrote an L after a long integer.
        double[] sizes = Arrays.stream(tuple.split("[\\s,L]+"))
                .filter(size -> !size.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (Arrays.stream(sizes).reduce(1, (product, size) -> product * Math.max(1, size)) > CsrMatrix.MAX_SIZE) {
            throw in.fault(
                    at, "found the shape (" + tuple.strip() + "), expected at most " + CsrMatrix.MAX_SIZE + " values");
        }
        return Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    }

    boolean isReal() {
        return REAL.matcher(dtype).matches();
    }

    boolean isBoolean() {
        return dtype.endsWith("b1");
    }

    boolean isInteger() {
        return isReal() && type().kind() != 'f';
    }

    boolean isIndexList() {
        return isInteger() && shape.length == 1;
    }

    /** Whether this is one short string, of bytes or of Unicode. */
    boolean isWord() {
        return shape.length == 0 && dtype.matches("(\\|S|[<>]U)[1-9]");
    }

    private NumberType type() {
        return new NumberType(dtype.charAt(1) == 'b' ? 'u' : dtype.charAt(1), dtype.charAt(2) - '0', order());
    }

    private ByteOrder order() {
        return dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private int count() {
        return Arrays.stream(shape).reduce(1, (product, size) -> product * size);
    }

    /** The array as a table, in which a 1-D array is a column. */
    Variable variable(String name, BinaryInput in) throws IOException {
        return variable(name, values(in));
    }

    Variable variable(String name, RawValues values) {
        ArrayLayout layout =
                new ArrayLayout.Dense(shape.length > 0 ? shape[0] : 1, shape.length > 1 ? shape[1] : 1, byRows);
        return new Variable(
                name,
                layout,
                shape.length > 2
                        ? RawValues.refused("an array of " + shape.length + " dimensions, expected 1 or 2")
                        : values);
    }

    RawValues values(BinaryInput in) throws IOException {
        if (COMPLEX.matcher(dtype).matches()) {
            NumberType part = new NumberType('f', dtype.endsWith("8") ? Float.BYTES : Double.BYTES, order());
            double[] pairs = in.doubles(part, 2L * count(), "real and imaginary parts");
            requireEnd(in);
            return RawValues.ofPairs(pairs);
        }
        if (dtype.equals("|O")) {
            return RawValues.refused(
                    "pickled Python objects, which can run code and are never loaded, expected numbers; save a sparse matrix with scipy.sparse.save_npz");
        }
        if (!isReal()) {
            String found = dtype.equals("[") ? "records" : "the dtype " + BadLine.quote(dtype);
            return RawValues.refused(found + ", expected integers, float32, float64, complex64 or complex128");
        }
        double[] values = in.doubles(type(), count(), "values");
        requireEnd(in);
        return isBoolean() ? RawValues.logical(values) : RawValues.of(values, null);
    }

    int[] indices(BinaryInput in) throws IOException {
        int[] indices = in.ints(type(), count(), "indices");
        requireEnd(in);
        return indices;
    }

    String word(BinaryInput in) throws IOException {
        int width = dtype.charAt(1) == 'U' ? 4 : 1;
        return new String(in.bytes((long) width * (dtype.charAt(2) - '0'), "bytes of text"), ISO_8859_1)
                .replace("\0", "");
    }

    private void requireEnd(BinaryInput in) throws IOException {
        if (!in.atEnd()) {
            throw in.fault(
                    in.position(),
                    "found more data, expected the end after the " + count() + " values that the header declares");
        }
    }
}

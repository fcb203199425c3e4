package io.github.vcycle.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.data.Variable.RawValues;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes one variable of a MAT-file. An array is a list of elements: its flags, dimensions and name, and then what its
 * class needs. Text, cells, struct arrays and objects are passed over unread.
 */
final class Mat5Arrays {
    /** The type of an element that is an array. */
    static final int ARRAY = 14;

    /** The kind and size of a number, by the type of its element. */
    private static final String KINDS = " iuiuiuf f  iu";

    private static final int[] SIZES = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    private static final int UNSIGNED_BYTE = 2;
    private static final int ALIGNMENT = 8;
    private static final int MAX_DEPTH = 16;

    // An array's first word holds its class and its flags.
    private static final int STRUCT = 2;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    private Mat5Arrays() {}

    /** Adds the numeric arrays of a variable, given without its tag. Those in a struct are named as in "Problem.A". */
    static void collect(ByteBuffer variable, List<Variable> arrays) throws IOException {
        List<Element> parts = elements(variable);
        // The one variable without a name holds the insides of the file's objects.
        if (parts.size() > 2 && parts.get(2).bytes.hasRemaining()) {
            collect(parts.get(2).text(), parts, 0, arrays);
        }
    }

    private static void collect(String name, List<Element> parts, int depth, List<Variable> arrays) throws IOException {
        int flags = parts.isEmpty() ? 0 : first(part(parts, 0));
        int kind = flags & 0xFF;
        if (kind != STRUCT && (kind < SPARSE || kind > LAST_NUMERIC)) {
            return;
        }
        int[] size = part(parts, 1).ints();
        if (size.length < 2 || Arrays.stream(size).anyMatch(n -> n < 0 || n > CsrMatrix.MAX_SIZE)) {
            throw new IOException("found a bad size, expected two or more numbers up to " + CsrMatrix.MAX_SIZE);
        }
        if (kind == STRUCT) {
            if (depth < MAX_DEPTH && Arrays.stream(size).allMatch(n -> n == 1)) {
                fields(name, parts, depth, arrays);
            }
        } else if (kind == SPARSE || ((flags & LOGICAL) != 0 && parts.size() == 6)) {
            // Octave gives a sparse logical array the class of a dense one.
            arrays.add(sparse(name, flags, size, parts));
        } else {
            RawValues values = size.length > 2
                    ? RawValues.refused("an array of " + size.length + " dimensions, expected 2")
                    : values(flags, parts.subList(Math.min(3, parts.size()), parts.size()), (long) size[0] * size[1]);
            arrays.add(new Variable(name, new ArrayLayout.Dense(size[0], size[1], false), values));
        }
    }

    /** A struct gives the room that each field's name takes, then the names, then an array for each. */
    private static void fields(String struct, List<Element> parts, int depth, List<Variable> arrays)
            throws IOException {
        for (int k = 5; k < parts.size(); k++) {
            int room = first(parts.get(3));
            ByteBuffer names = parts.get(4).bytes;
            if (parts.get(k).type != ARRAY || room <= 0 || (k - 4L) * room > names.remaining()) {
                throw new IOException("found a field that has no name or is no array");
            }
            String field = new Element(UNSIGNED_BYTE, names.slice((k - 5) * room, room)).text();
            collect(struct + "." + field, elements(parts.get(k).bytes), depth + 1, arrays);
        }
    }

    private static Variable sparse(String name, int flags, int[] size, List<Element> parts) throws IOException {
        int[] index = part(parts, 3).ints();
        int[] start = part(parts, 4).ints();
        int entries = start.length == 0 ? 0 : Math.max(0, start[start.length - 1]);
        List<Element> data = parts.subList(5, parts.size());
        if ((flags & LOGICAL) != 0 && part(data, 0).count() < entries) {
            // MATLAB saves a byte for each entry, and calls them doubles.
            data = List.of(new Element(UNSIGNED_BYTE, data.get(0).bytes));
        }
        return new Variable(
                name, new ArrayLayout.Compressed(size[0], size[1], false, start, index), values(flags, data, entries));
    }

    /** The real parts, and the imaginary ones if the flags say so. */
    private static RawValues values(int flags, List<Element> data, long count) throws IOException {
        boolean complex = (flags & COMPLEX) != 0;
        for (int k = 0; k < (complex ? 2 : 1); k++) {
            if (part(data, k).count() < count) {
                return RawValues.refused(data.get(k).count() + " values, expected " + count + ": the array is damaged");
            }
        }
        double[] real = data.get(0).doubles((int) count);
        return complex
                ? RawValues.of(real, data.get(1).doubles((int) count))
                : (flags & LOGICAL) != 0 ? RawValues.logical(real) : RawValues.of(real, null);
    }

    private static Element part(List<Element> parts, int k) throws IOException {
        if (k >= parts.size()) {
            throw new IOException("found the end of an array, expected more of its parts");
        }
        return parts.get(k);
    }

    private static int first(Element element) throws IOException {
        int[] numbers = element.ints();
        return numbers.length == 0 ? 0 : numbers[0];
    }

    /** An element of up to four bytes shares its first word between type and length. */
    private static List<Element> elements(ByteBuffer array) throws IOException {
        List<Element> elements = new ArrayList<>();
        ByteBuffer rest = array.duplicate().order(array.order());
        while (rest.remaining() >= ALIGNMENT) {
            int tag = rest.getInt();
            int small = tag >>> Short.SIZE;
            long length = small > 0 ? small : Integer.toUnsignedLong(rest.getInt());
            int room = small > 0 ? Integer.BYTES : rest.remaining();
            if (length > room) {
                throw new IOException(
                        "found a part of " + length + " bytes, expected at most the " + room + " that are left");
            }
            elements.add(new Element(
                    tag & 0xFFFF, rest.slice(rest.position(), (int) length).order(rest.order())));
            rest.position(rest.position() + (int) Math.min(room, (length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT));
        }
        return elements;
    }

    private record Element(int type, ByteBuffer bytes) {
        String text() {
            return ISO_8859_1.decode(bytes.duplicate()).toString().split("\0", 2)[0];
        }

        /** MATLAB saves numbers in the smallest type that holds them, whatever the array's class. */
        NumberType number() throws IOException {
            if (type >= SIZES.length || SIZES[type] == 0) {
                throw new IOException("found a part of type " + type + ", expected numbers");
            }
            return new NumberType(KINDS.charAt(type), SIZES[type], bytes.order());
        }

        int count() throws IOException {
            return bytes.remaining() / number().size();
        }

        double[] doubles(int count) throws IOException {
            double[] values = new double[count];
            number().decode(bytes.slice(0, count * number().size()), values, 0);
            return values;
        }

        int[] ints() throws IOException {
            return Arrays.stream(doubles(count())).mapToInt(n -> (int) n).toArray();
        }
    }
}

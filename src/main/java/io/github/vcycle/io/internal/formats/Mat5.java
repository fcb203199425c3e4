package io.github.vcycle.io.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.file.Input;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** MATLAB's files of versions 5 to 7: a header, and then the variables, each of which may be compressed. */
final class Mat5 implements Format {
    private static final int COMPRESSED = 15;
    private static final int HEADER = 128;
    private static final int BUFFER = 1 << 16;

    @Override
    public List<Variable> read(Input input) throws IOException {
        BinaryInput in = new BinaryInput(input);
        String header = new String(in.bytes(HEADER, "bytes of header"), ISO_8859_1);
        if (!header.endsWith("IM") && !header.endsWith("MI")) {
            throw in.fault(HEADER - 2, "found no mark of the byte order, expected IM or MI: the MAT-file is damaged");
        }
        NumberType word = new NumberType(
                'u', Integer.BYTES, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        List<Variable> arrays = new ArrayList<>();
        while (!in.atEnd()) {
            long at = in.position();
            ByteBuffer content = element(input, in, word, true);
            try {
                Mat5Arrays.collect(content, arrays);
            } catch (IOException e) {
                throw in.fault(at, "the variable here is damaged: " + e.getMessage());
            }
        }
        return arrays;
    }

    /** The next array, without its tag. */
    private static ByteBuffer element(Input input, BinaryInput in, NumberType word, boolean mayBeCompressed)
            throws IOException {
        long at = in.position();
        long type = in.whole(word, "the type of a variable");
        if (type != Mat5Arrays.ARRAY && !(type == COMPRESSED && mayBeCompressed)) {
            throw in.fault(at, "found an element of type " + type + ", expected a variable: the MAT-file is damaged");
        }
        byte[] bytes = in.bytes(in.whole(word, "the length of a variable"), "bytes of a variable");
        if (type == Mat5Arrays.ARRAY) {
            return ByteBuffer.wrap(bytes).order(word.order());
        }
        Inflater inflater = new Inflater();
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(bytes), inflater, BUFFER)) {
            ByteBuffer content = element(
                    input, new BinaryInput(input, inflated, "the variable compressed at byte " + at), word, false);
            // The checksum comes last.
            inflated.transferTo(OutputStream.nullOutputStream());
            return content;
        } catch (EOFException | ZipException e) {
            throw in.fault(at, "the compressed variable here is damaged: " + e.getMessage());
        } finally {
            inflater.end();
        }
    }
}

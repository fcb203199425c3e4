package io.github.vcycle.io.internal.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a binary file spells a number.
 *
 * @param kind as in NumPy: 'f' for floating point of 4 or 8 bytes, 'i' or 'u' for integers of 1, 2, 4 or 8
 */
public record NumberType(char kind, int size, ByteOrder order) {
    /** Decodes the buffer into an array, from an offset on. */
    public void decode(ByteBuffer bytes, double[] values, int offset) {
        int count = bytes.order(order).remaining() / size;
        if (kind == 'f' && size == Double.BYTES) {
            bytes.asDoubleBuffer().get(values, offset, count);
            return;
        }
        for (int k = 0; k < count; k++) {
            values[offset + k] = kind == 'f' ? bytes.getFloat(k * size) : asDouble(whole(bytes, k));
        }
    }

    private double asDouble(long whole) {
        // Halving keeps the last bit, so that the number is rounded only once.
        return kind == 'u' && whole < 0 ? 2 * (double) ((whole >>> 1) | (whole & 1)) : (double) whole;
    }

    /** The integer at an index of a buffer that has this type's order. */
    long whole(ByteBuffer bytes, int index) {
        long signed =
                switch (size) {
                    case 1 -> bytes.get(index);
                    case 2 -> bytes.getShort(2 * index);
                    case 4 -> bytes.getInt(4 * index);
                    default -> bytes.getLong(8 * index);
                };
        return kind == 'u' ? signed & (-1L >>> (Long.SIZE - Byte.SIZE * size)) : signed;
    }
}

package io.github.vcycle.distributed.internal;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** A reusable buffer outside the heap, where the collector cannot move it under MPI, with room for one request. */
final class NativeWords {
    /** A buffer of more bytes than this served the set-up, and is given back after use. */
    private static final long KEPT = 1 << 23;

    private static final int HEADER = Long.BYTES;

    private Memory memory = new Memory(HEADER);

    /** Makes room for so many words, losing the content, and returns their address. */
    long reserve(int words) {
        long bytes = HEADER + (long) Long.BYTES * words;
        if (bytes > memory.size()) {
            replace(bytes);
        }
        return request() + HEADER;
    }

    /** The address of the request. */
    long request() {
        return Pointer.nativeValue(memory);
    }

    /** Copies the words in, and returns their address. */
    long put(long[] words) {
        long address = reserve(words.length);
        memory.write(HEADER, words, 0, words.length);
        return address;
    }

    long put(double[] values) {
        long address = reserve(values.length);
        memory.write(HEADER, values, 0, values.length);
        return address;
    }

    void get(long[] words) {
        memory.read(HEADER, words, 0, words.length);
    }

    void get(double[] values) {
        memory.read(HEADER, values, 0, values.length);
    }

    void shrink() {
        if (memory.size() > KEPT) {
            replace(HEADER);
        }
    }

    private void replace(long bytes) {
        Memory old = memory;
        memory = new Memory(bytes);
        old.close();
    }
}

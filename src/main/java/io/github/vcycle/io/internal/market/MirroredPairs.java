package io.github.vcycle.io.internal.market;

import io.github.vcycle.io.MatrixMarketException;
import io.github.vcycle.io.internal.file.Input;
import java.util.function.UnaryOperator;

/**
 * Finds the first line of a symmetric file that lists (i, j) after (j, i). Without such a pair the file has one
 * meaning, on whichever side of the diagonal each entry lies. Several processes can share the search.
 */
final class MirroredPairs {
    /** 2^64 over the golden ratio, whose multiples spread consecutive numbers evenly. */
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private static final int MAX_SLOTS = 1 << 29;

    private final Input input;
    private final Header header;
    private final int part;
    private final int parts;

    /** A hash set with linear probing. A slot is a row and a column; equal ones mean that it is free. */
    private long[] slots = new long[2 * 64];

    private int count;

    /** The line, row and column of the first entry whose mirror image came before it, or nothing. */
    private long[] found = {};

    /** Looks at one of several equal shares of the pairs. */
    MirroredPairs(Input input, Header header, int part, int parts) {
        this.input = input;
        this.header = header;
        this.part = part;
        this.parts = parts;
    }

    void add(EntryChunk batch, long linesBefore) {
        for (int k = 0; k < batch.count; k++) {
            add(batch.row[k], batch.column[k], linesBefore + batch.line[k]);
        }
    }

    void add(long i, long j, long line) {
        if (i == j || found.length > 0 || Math.min(i, j) % parts != part) {
            return;
        }
        int slot = slotOfPair(i, j);
        if (isFree(slots, slot)) {
            put(slot, i, j);
            if (++count > slots.length / 3) {
                grow();
            }
        } else if (slots[slot] != i) {
            found = new long[] {line, i, j};
        }
    }

    /** Where (i, j) or (j, i) is, or else would go. */
    private int slotOfPair(long i, long j) {
        long hash = (Math.min(i, j) * GOLDEN + Math.max(i, j)) * GOLDEN;
        int slot = 2 * (int) ((hash >>> Integer.SIZE) % (slots.length / 2));
        while (!isFree(slots, slot)
                && !(slots[slot] == i && slots[slot + 1] == j)
                && !(slots[slot] == j && slots[slot + 1] == i)) {
            slot = (slot + 2) % slots.length;
        }
        return slot;
    }

    private static boolean isFree(long[] table, int slot) {
        return table[slot] == table[slot + 1];
    }

    private void put(int slot, long i, long j) {
        slots[slot] = i;
        slots[slot + 1] = j;
    }

    private void grow() {
        long[] old = slots;
        if (old.length > MAX_SLOTS) {
            throw new OutOfMemoryError("more pairs than an array holds");
        }
        slots = new long[2 * old.length];
        for (int slot = 0; slot < old.length; slot += 2) {
            if (!isFree(old, slot)) {
                put(slotOfPair(old[slot], old[slot + 1]), old[slot], old[slot + 1]);
            }
        }
    }

    /** Raises the earliest find of any share, given a way to gather them all. */
    void requireNone(UnaryOperator<long[]> gather) throws MatrixMarketException {
        long[] all = gather.apply(found);
        int first = 0;
        for (int k = 3; k < all.length; k += 3) {
            first = all[k] < all[first] ? k : first;
        }
        if (all.length > 0) {
            long i = all[first + 1] + 1;
            long j = all[first + 2] + 1;
            throw input.fault(
                    all[first],
                    "found entry (" + i + ", " + j + ") after entry (" + j + ", " + i + "), expected only one of them:"
                            + " the banner says "
                            + header.symmetry().word()
                            + "; if the file lists both triangles in full, write general there, and otherwise remove one"
                            + " entry of each such pair");
        }
    }
}

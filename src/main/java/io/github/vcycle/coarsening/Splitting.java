package io.github.vcycle.coarsening;

import io.github.vcycle.parallel.Blocks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;

/** A division of a level's points into C points, which make up the coarse level, and F points, which do not. */
public final class Splitting {
    private final int size;
    private final BitSet coarse;

    private Splitting(int size, BitSet coarse) {
        this.size = size;
        this.coarse = coarse;
    }

    /** {@return the splitting of points 0 to size − 1 whose C points pass the test} */
    public static Splitting of(int size, IntPredicate isCoarse) {
        long[] words = new long[(size + 63) / 64];
        Blocks.of(words.length, size).forEach((from, to) -> {
            for (int i = 64 * from, end = (int) Math.min(64L * to, size); i < end; i++) {
                words[i >> 6] |= (isCoarse.test(i) ? 1L : 0L) << i;
            }
        });
        return new Splitting(size, BitSet.valueOf(words));
    }

    /** {@return the number of points} */
    public int size() {
        return size;
    }

    /** {@return the number of C points} */
    public int coarseCount() {
        return coarse.cardinality();
    }

    /** {@return whether point i is a C point} */
    public boolean isCoarse(int i) {
        return coarse.get(Objects.checkIndex(i, size));
    }

    /** {@return for each point its index on the coarse level, or −1 for an F point} */
    public int[] coarseIndices() {
        int[] index = new int[size];
        Arrays.fill(index, -1);
        for (int i = coarse.nextSetBit(0), next = 0; i >= 0; i = coarse.nextSetBit(i + 1)) {
            index[i] = next++;
        }
        return index;
    }

    @Override
    public String toString() {
        return coarseCount() + " C points of " + size;
    }
}

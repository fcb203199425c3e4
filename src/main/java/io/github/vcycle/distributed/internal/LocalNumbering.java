package io.github.vcycle.distributed.internal;

import java.util.Arrays;

/** Gives global indices their local numbers: the owned ones in order, then the ghosts as they are first met. */
final class LocalNumbering {
    final Partition partition;
    private long[] ghosts = new long[16];
    private int count;

    /** An open hash table, at most half full, of positions in the ghosts plus one. */
    private int[] table = new int[32];

    /** A numbering that starts with these ghosts. */
    LocalNumbering(Partition partition, long... known) {
        this.partition = partition;
        for (long ghost : known) {
            local(ghost);
        }
    }

    int local(long global) {
        return partition.owns(global) ? (int) (global - partition.first()) : partition.owned() + ghost(global);
    }

    long[] ghosts() {
        return Arrays.copyOf(ghosts, count);
    }

    private int ghost(long global) {
        if (count == ghosts.length) {
            grow();
        }
        int slot = slot(global);
        if (table[slot] == 0) {
            ghosts[count++] = global;
            table[slot] = count;
        }
        return table[slot] - 1;
    }

    private int slot(long global) {
        int mask = table.length - 1;
        int slot = (int) ((global * 0x9E3779B97F4A7C15L) >>> 32) & mask;
        while (table[slot] != 0 && ghosts[table[slot] - 1] != global) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        table = new int[Math.multiplyExact(4, count)];
        ghosts = Arrays.copyOf(ghosts, 2 * count);
        for (int k = 0; k < count; k++) {
            table[slot(ghosts[k])] = k + 1;
        }
    }
}

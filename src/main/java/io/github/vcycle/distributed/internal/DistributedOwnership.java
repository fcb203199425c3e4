package io.github.vcycle.distributed.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import java.util.Arrays;

/** Makes new sets of columns across ranks, and hands columns to fewer ranks. */
record DistributedOwnership(DistributedHalo halo) implements Halo.Ownership {
    @Override
    public DistributedHalo newSpace(int count) {
        return new DistributedHalo(Partition.of(halo.partition.world(), count));
    }

    @Override
    public Halo times(int count) {
        long[] expanded = new long[Math.multiplyExact(halo.ghosts.length, count)];
        Arrays.setAll(expanded, k -> halo.ghosts[k / count] * count + k % count);
        return new DistributedHalo(halo.partition.times(count), expanded);
    }

    @Override
    public Halo.Labels extendLabels(int[] label, Halo space) {
        DistributedHalo labels = halo.spread(space);
        LocalNumbering numbering = labels.numbering();
        int[] whole = halo.withRoom(label);
        halo.toGhosts()
                .move(
                        j -> whole[j] < 0 ? whole[j] : labels.globalIndex(whole[j]),
                        (j, word) -> whole[j] = word < 0 ? (int) word : numbering.local(word));
        return new Halo.Labels(whole, numbering.toHalo());
    }

    @Override
    public CsrMatrix trim(CsrMatrix m) {
        return renumbered(m, halo.partition);
    }

    @Override
    public CsrMatrix concentrate(CsrMatrix m, int coarseSize) {
        Partition fewer = halo.partition.concentrated(coarseSize);
        return fewer.equals(halo.partition) ? m : renumbered(m, fewer);
    }

    /** The matrix with its columns owned as given, and only the ghosts that it has entries for. */
    private CsrMatrix renumbered(CsrMatrix m, Partition owners) {
        boolean[] used = new boolean[halo.size()];
        for (int k = 0, end = m.nonzeros(); k < end; k++) {
            used[m.column(k)] = true;
        }
        LocalNumbering numbering = new LocalNumbering(owners);
        int[] newColumn = new int[halo.size()];
        Arrays.setAll(newColumn, j -> used[j] ? numbering.local(halo.globalIndex(j)) : -1);
        return m.renumbered(numbering.toHalo(), newColumn);
    }

    @Override
    public double[] adopt(double[] values) {
        return halo.partition.adopt(values);
    }
}

package io.github.vcycle.analysis;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The nodes of a stiffness matrix whose unknowns are not simply interleaved. Ours.
 *
 * @param size the displacements of a whole node: 2 or 3
 * @param count the number of nodes
 * @param slot for each unknown, its node times the size, plus its direction
 */
public record Nodes(int size, int count, int[] slot) {
    /** Couplings between unlike directions sum to zero, so a solid has more positive couplings than this. */
    private static final double LEAST_POSITIVE_SHARE = 0.1;

    /**
     * The nodes of a symmetric matrix in one process, unless it has none or they are whole and interleaved.
     *
     * @param whole whether every node is known to have all its unknowns
     */
    public static Optional<Nodes> find(CsrMatrix a, RowSample sample, boolean whole) {
        if (Global.isDistributed(a) || sample.positiveShare() < LEAST_POSITIVE_SHARE) {
            return Optional.empty();
        }
        Translations translations = new Translations(a, sample);
        for (int size = 3; size >= 2; size--) {
            if (translations.areInterleaved(size)) {
                return Optional.empty();
            }
            if (translations.areByField(size)) {
                return Optional.of(byField(a.rows() / size, size));
            }
        }
        return whole
                ? Optional.empty()
                : PartialNodes.find(a, sample, translations)
                        .map(found -> new Nodes(found.size(), found.count(), found.slot()));
    }

    private static Nodes byField(int count, int size) {
        int[] slot = new int[count * size];
        Arrays.setAll(slot, i -> i % count * size + i / count);
        return new Nodes(size, count, slot);
    }

    /** Whether these axes have a coordinate for each node. */
    public boolean fit(double[][] coordinates) {
        return coordinates.length == size && coordinates[0].length == count;
    }

    /** The entries that the unknowns have in a vector over whole, interleaved nodes. */
    public double[] pick(double[] interleaved) {
        return Vectors.of(slot.length, i -> interleaved[slot[i]]);
    }

    /** For each direction, the shift of all nodes along it. */
    public List<double[]> translations() {
        return IntStream.range(0, size)
                .mapToObj(direction -> Vectors.of(slot.length, i -> slot[i] % size == direction ? 1 : 0))
                .toList();
    }
}

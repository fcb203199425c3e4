package io.github.vcycle.analysis;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds nodes of consecutive rows, from some of which rollers or planes of symmetry have removed unknowns. Ours.
 *
 * <p>A whole node shows as a run of rows whose patterns are more like each other than like those on either side, even
 * where exact zeros were dropped, and that gives its directions. Any other unknown has the direction whose couplings
 * cancel its diagonal.
 */
final class PartialNodes {
    /** The rows of a whole node are more alike than those across its ends by this factor. */
    private static final double STANDS_OUT = 1.15;

    /** Rows of one node reach the same nodes to this share. */
    private static final double SAME_NODE = 0.6;

    private static final int PROBES = 40;
    private static final int SWEEPS = 12;

    private final CsrMatrix a;

    /** For each row, its likeness to the row before, or −1 until that is needed. */
    private final float[] likeness;

    private final int[] mark;
    private int stamp;

    /** So many nodes of this size, and for each unknown its node times the size, plus its direction. */
    record Slots(int size, int count, int[] slot) {}

    private PartialNodes(CsrMatrix a) {
        this.a = a;
        likeness = new float[a.rows()];
        Arrays.fill(likeness, -1);
        mark = new int[a.rows()];
    }

    static Optional<Slots> find(CsrMatrix a, RowSample sample, Translations translations) {
        double balanced = translations.share(1, j -> 0);
        if (balanced < 0.25) {
            return Optional.empty();
        }
        PartialNodes search = new PartialNodes(a);
        return IntStream.of(3, 2)
                .filter(size -> search.isPromising(size, sample.rows(PROBES), translations))
                .mapToObj(search::nodes)
                .filter(nodes -> translations.share(nodes.size(), j -> nodes.slot()[j] % nodes.size()) > 0.8 * balanced)
                .findFirst()
                .filter(nodes -> (long) nodes.count() * nodes.size() > a.rows());
    }

    /** A few rows rule out a matrix without nodes, before any pass over all of it. */
    private boolean isPromising(int size, int[] probes, Translations translations) {
        long passed = Arrays.stream(probes)
                .filter(i -> translations.cancel(i, size, j -> placeInWholeNode(j, size)))
                .count();
        return 10 * passed > probes.length;
    }

    private Slots nodes(int size) {
        int[] place = new int[a.rows()];
        Arrays.setAll(place, i -> placeInWholeNode(i, size));
        int[] guess = directions(place, size);
        // At a corner, parts of two nodes can look like a whole one.
        for (int i = 0; i < place.length; i++) {
            if (place[i] >= 0 && likeliest(i, guess, size, Double.POSITIVE_INFINITY) != place[i]) {
                int first = i - place[i];
                Arrays.fill(place, first, first + size, -1);
            }
        }
        int[] direction = directions(place, size);
        int[] rough = numbered(i -> direction[i] > direction[i - 1] && (place[i] < 0) == (place[i - 1] < 0) ? 0 : 1);
        // Rising directions may yet belong to two nodes. Zeros do not blur patterns that are taken node by node.
        int[] node = numbered(i ->
                rough[i] == rough[i - 1] && (place[i] > 0 || likeness(i, j -> rough[j]) > SAME_NODE) ? 0 : 1);
        int[] slot = new int[a.rows()];
        Arrays.setAll(slot, i -> node[i] * size + direction[i]);
        return new Slots(size, node[a.rows() - 1] + 1, slot);
    }

    private int[] numbered(IntUnaryOperator step) {
        int[] number = new int[a.rows()];
        for (int i = 1; i < number.length; i++) {
            number[i] = number[i - 1] + step.applyAsInt(i);
        }
        return number;
    }

    /** Which row of a whole node this is, or −1 if the patterns show none. */
    private int placeInWholeNode(int i, int size) {
        for (int first = Math.max(0, i - size + 1); first <= i && first + size <= a.rows(); first++) {
            double within = Math.min(likeness(first + 1), likeness(first + size - 1));
            if (within > STANDS_OUT * Math.max(likeness(first), likeness(first + size))) {
                return i - first;
            }
        }
        return -1;
    }

    private double likeness(int i) {
        if (i == 0 || i == a.rows()) {
            return 0;
        }
        if (likeness[i] < 0) {
            likeness[i] = (float) likeness(i, j -> j);
        }
        return likeness[i];
    }

    /** Of the groups of columns that row i or the one before reaches, the share that both do (Jaccard 1901). */
    private double likeness(int i, IntUnaryOperator group) {
        int before = ++stamp;
        int seen = ++stamp;
        int either = 0;
        int both = 0;
        for (int k = a.start(i - 1); k < a.end(i - 1); k++) {
            int g = group.applyAsInt(a.column(k));
            either += mark[g] == before ? 0 : 1;
            mark[g] = before;
        }
        for (int k = a.start(i); k < a.end(i); k++) {
            int g = group.applyAsInt(a.column(k));
            both += mark[g] == before ? 1 : 0;
            either += mark[g] < before ? 1 : 0;
            mark[g] = seen;
        }
        return either == 0 ? 0 : (double) both / either;
    }

    /** Sweeps over the rows outside whole nodes. The clearest cases go first, so that no early guess spreads. */
    private int[] directions(int[] place, int size) {
        int[] direction = place.clone();
        int[] open = IntStream.range(0, a.rows()).filter(i -> place[i] < 0).toArray();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double doubt = sweep < SWEEPS / 2 ? 0.1 * (sweep + 1) : Double.POSITIVE_INFINITY;
            for (int i : open) {
                direction[i] = likeliest(i, direction, size, doubt);
            }
        }
        return direction;
    }

    /** The direction that best cancels the diagonal, unless the others have more than {@code doubt} times its sum. */
    private int likeliest(int i, int[] direction, int size, double doubt) {
        double[] sums = new double[size];
        double diagonal = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            int j = a.column(k);
            if (j == i) {
                diagonal = a.value(k);
            } else if (direction[j] >= 0) {
                sums[direction[j]] += a.value(k);
            }
        }
        int best = 0;
        double total = 0;
        for (int p = 0; p < size; p++) {
            best = Math.abs(diagonal + sums[p]) < Math.abs(diagonal + sums[best]) ? p : best;
            total += Math.abs(sums[p]);
        }
        double own = -Math.signum(diagonal) * sums[best];
        return Double.isInfinite(doubt) || total - own < doubt * own ? best : direction[i];
    }
}

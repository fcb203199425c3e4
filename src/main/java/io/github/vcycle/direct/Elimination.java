package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

import java.util.Arrays;

/**
 * The partial factorisation of one front with threshold pivoting. A candidate that gives no stable pivot is delayed to
 * the parent (Duff and Reid 1983). Only if that would let the fronts grow far beyond the prediction are small pivots
 * taken, and at last enlarged (Duff and Pralet 2007). What a root cannot eliminate is noise: the matrix is singular.
 */
abstract class Elimination {
    /** The usual least ratio of a pivot to the rest of its column. */
    static final double LOOSE = 0.01;

    /** The same where no more can be delayed: the update then keeps four digits. */
    private static final double LAST_RESORT = 1e-12;

    /** The ratio of a perturbed pivot to its column: √ε. */
    private static final double PERTURBED = 1e-8;

    final Front front;
    final Panel panel;
    final PivotNoise noise;
    final Stability stability;

    /** The diagonal of D⁻¹ and the entries that join it to the next, from the first candidate on. */
    private final double[] inverse;

    private final double[] coupling;
    private final Runnable onPanel;

    Elimination(Front front, Panel panel, PivotNoise noise, Stability stability, Runnable onPanel) {
        this.front = front;
        this.panel = panel;
        this.noise = noise;
        this.stability = stability;
        this.onPanel = onPanel;
        inverse = new double[front.candidates()];
        coupling = new double[front.candidates()];
    }

    /** Eliminates a pivot in this column if there is a stable one, or if the column and its row are noise. */
    abstract boolean tryColumn(int j, double threshold);

    /** Eliminates the last live index, with a pivot of at least this ratio to its column. */
    abstract void forceLast(double ratio);

    /** Retires the last live index as a zero pivot, whatever its row and column hold. */
    abstract void dropLast();

    /** Eliminates all but the candidates that it delays, and leaves the contribution block in the front. */
    final Supernode run(double threshold, Delays delays) {
        int maxDelayed = delays.most();
        boolean root = front.firstCandidate == FIRST;
        eliminateStable(threshold, 0);
        for (double u = threshold; u > LOOSE; ) {
            u = Math.max(LOOSE, u / 2);
            eliminateStable(u, root ? 0 : maxDelayed);
        }
        while (root && front.candidates() > 0) {
            dropLast();
        }
        if (threshold == LOOSE) {
            eliminateStable(LOOSE * LOOSE, delays.share());
            eliminateStable(LOOSE * LOOSE * LOOSE, delays.share());
        }
        for (double u = LOOSE; u > LAST_RESORT && front.candidates() > maxDelayed; ) {
            stability.cramp();
            u = Math.max(LAST_RESORT, u / 1e4);
            eliminateStable(u, maxDelayed);
        }
        while (front.candidates() > maxDelayed) {
            forceLast(PERTURBED);
            flushIfFull();
        }
        panel.flush(front);
        return new Supernode(front, taken(inverse), taken(coupling));
    }

    /** Goes round the candidates until so few are left or all have failed since the last success. */
    private void eliminateStable(double threshold, int left) {
        int j = front.live;
        for (int failures = 0; front.candidates() > left && failures < front.candidates(); ) {
            j = j > front.firstCandidate ? Math.min(j, front.live) - 1 : front.live - 1;
            failures = tryColumn(j, threshold) ? 0 : failures + 1;
            flushIfFull();
        }
    }

    private void flushIfFull() {
        if (panel.isFull()) {
            panel.flush(front);
            onPanel.run();
        }
    }

    private double[] taken(double[] entries) {
        return front.candidates() == 0 ? entries : Arrays.copyOfRange(entries, front.candidates(), entries.length);
    }

    /** Retires the last live index, whose column of L is in place, with its entries of D⁻¹. */
    final void accept(double inverseDiagonal, double couplingToNext) {
        panel.add(front.columns[--front.live]);
        inverse[front.candidates()] = inverseDiagonal;
        coupling[front.candidates()] = couplingToNext;
    }

    /** Retires the last live index as a zero pivot, which updates nothing, given its current row and column. */
    final void acceptZero(double[] row, double[] column) {
        int position = front.columnLabel[front.live - 1];
        stability.zero(
                Math.max(largest(row, FIRST, front.live), largest(column, FIRST, front.live)),
                noise.level(position, noise.estimate(position, row, column)),
                noise.lengthSquared(position, row, column));
        front.live--;
        Arrays.fill(front.columns[front.live], 0);
        Arrays.fill(front.rows[front.live], 0);
    }

    /** The pivot, or one of its sign that has the given ratio to its column and to the scaled matrix. */
    final double enlarged(double pivot, double[] column, double ratio) {
        double least = ratio * Math.max(1, largest(column, FIRST, front.live));
        stability.perturb();
        return Math.copySign(Math.max(least, Math.abs(pivot)), pivot);
    }

    /** The candidate other than j with the largest entry in a column, or −1 if all are zero. */
    final int largestCandidate(double[] column, int j) {
        int best = -1;
        double largest = 0;
        for (int i = front.firstCandidate; i < front.live; i++) {
            if (Math.abs(column[i]) > largest && i != j) {
                largest = Math.abs(column[i]);
                best = i;
            }
        }
        return best;
    }

    /** The largest magnitude in a range, or NaN. Their bits order magnitudes too, and are quicker to compare. */
    static double largest(double[] x, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(x[i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }
}

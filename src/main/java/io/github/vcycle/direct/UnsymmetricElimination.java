package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

/**
 * L·D·U with threshold partial pivoting among the fully summed rows (Duff and Reid 1984). That bounds L alone, and the
 * entries can double at every step even under a threshold of 1. So any threshold above the usual one holds for the
 * pivot's row too, which is rook pivoting (Foster 1997; Gill, Murray and Saunders 2005).
 */
final class UnsymmetricElimination extends Elimination {
    /** The diagonal is preferred unless it is this much smaller than another candidate's entry. */
    private static final double DIAGONAL_PREFERENCE = 0.1;

    private final double[] column;

    UnsymmetricElimination(Front front, Panel panel, PivotNoise noise, Stability stability, Runnable onPanel) {
        super(front, panel, noise, stability, onPanel);
        column = new double[front.size()];
    }

    @Override
    boolean tryColumn(int start, double threshold) {
        // Each move along a row finds a larger entry, so the search ends.
        for (int j = start, moves = 0; j >= 0 && moves <= front.candidates(); moves++) {
            panel.currentColumn(front, j, column);
            double largest = largest(column, FIRST, front.live);
            int i = pivotRow(j, threshold * largest, threshold > LOOSE);
            double pivot = Math.abs(column[i]);
            int label = front.columnLabel[j];
            if (pivot < threshold * largest && largest > noise.bound(label) && Double.isFinite(largest)) {
                return false;
            }
            double[] row = currentRow(i);
            double error = noise.estimate(label, row, column);
            double level = noise.level(label, error);
            // Numbers that are not finite are passed on for the iteration to report; to delay them would never end.
            boolean finite = Double.isFinite(pivot + largest);
            if (finite && (pivot <= level || pivot < threshold * largest)) {
                return largest <= level && tryZero(j);
            }
            double largestInRow = largest(row, FIRST, front.live);
            if (!finite || threshold <= LOOSE || pivot >= threshold * largestInRow) {
                stability.pivot(largest / pivot * largestInRow, Math.max(largest, largestInRow) / pivot, error / pivot);
                moveLast(i, j);
                eliminateLast(row);
                return true;
            }
            int next = largestCandidate(row, j);
            j = next >= 0 && threshold * Math.abs(row[next]) > pivot ? next : -1;
        }
        return false;
    }

    @Override
    void dropLast() {
        panel.currentColumn(front, front.live - 1, column);
        acceptZero(currentRow(front.live - 1), column);
    }

    @Override
    void forceLast(double ratio) {
        int last = front.live - 1;
        panel.currentColumn(front, last, column);
        column[last] = enlarged(column[last], column, ratio);
        eliminateLast(currentRow(last));
    }

    private int pivotRow(int j, double least, boolean strict) {
        int other = largestCandidate(column, j);
        boolean beatsDiagonal = other >= 0
                && Math.abs(column[other]) > Math.abs(column[j])
                && (strict || Math.abs(column[j]) < Math.max(least, DIAGONAL_PREFERENCE * Math.abs(column[other])));
        return beatsDiagonal ? other : j;
    }

    /** A column of noise is a zero pivot only together with a row of noise, or an equation would be lost. */
    private boolean tryZero(int j) {
        double[] row = currentRow(j);
        int label = front.columnLabel[j];
        if (largest(row, FIRST, front.live) > noise.level(label, noise.estimate(label, row, column))) {
            return false;
        }
        moveLast(j, j);
        acceptZero(row, column);
        return true;
    }

    private double[] currentRow(int i) {
        double[] row = panel.nextRow(0, front);
        panel.currentRow(front, i, row);
        return row;
    }

    private void moveLast(int i, int j) {
        int last = front.live - 1;
        if (i != last) {
            front.swapRows(i, last);
            Front.swap(column, i, column, last);
        }
        if (j != last) {
            front.swapColumns(j, last);
            panel.swapColumns(j, last, 1);
        }
    }

    private void eliminateLast(double[] row) {
        int last = front.live - 1;
        double inverse = Double.isFinite(column[last]) ? 1 / column[last] : Double.NaN;
        DenseKernels.scale(inverse, column, front.columns[last], last);
        DenseKernels.scale(inverse, row, front.rows[last], last);
        accept(inverse, 0);
    }
}

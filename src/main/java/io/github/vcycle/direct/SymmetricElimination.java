package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

/**
 * L·D·Lᵀ with pivots of order one and two (Duff and Reid 1983). On a definite matrix this is Cholesky's method without
 * the square roots, for a pivot of order two is taken only if it is clearly indefinite.
 */
final class SymmetricElimination extends Elimination {
    /** Under a stricter threshold for pairs, a matrix might have no pivot at all. */
    private static final double MAX_PAIR_THRESHOLD = 0.5;

    SymmetricElimination(Front front, Panel panel, PivotNoise noise, Stability stability, Runnable onPanel) {
        super(front, panel, noise, stability, onPanel);
    }

    @Override
    boolean tryColumn(int j, double threshold) {
        double[] column = current(j, 0);
        double pivot = Math.abs(column[j]);
        double largest = largest(column, FIRST, front.live);
        double error = errorOf(j, column);
        double level = noise.level(front.columnLabel[j], error);
        // Numbers that are not finite are passed on for the iteration to report; to delay them would never end.
        if (!Double.isFinite(pivot + largest) || (pivot > level && pivot >= threshold * largest)) {
            double multiplier = largest / pivot;
            stability.pivot(multiplier * largest, multiplier, error / pivot);
            swap(j, front.live - 1, 1);
            eliminateLast(column);
            return true;
        }
        if (largest <= level) {
            swap(j, front.live - 1, 0);
            acceptZero(column, column);
            return true;
        }
        int partner = largestCandidate(column, j);
        return partner >= 0 && tryPair(j, column, partner, Math.min(threshold, MAX_PAIR_THRESHOLD));
    }

    @Override
    void forceLast(double ratio) {
        int last = front.live - 1;
        double[] column = current(last, 0);
        column[last] = enlarged(column[last], column, ratio);
        eliminateLast(column);
    }

    @Override
    void dropLast() {
        double[] column = current(front.live - 1, 0);
        acceptZero(column, column);
    }

    /** The pivot [a b; b c] is stable if |D⁻¹| times the largest other entries of its columns is at most 1/threshold. */
    private boolean tryPair(int j, double[] first, int partner, double threshold) {
        double[] second = current(partner, 1);
        double a = Math.abs(first[j]);
        double b = Math.abs(first[partner]);
        double c = Math.abs(second[partner]);
        double minusDeterminant = b * b - first[j] * second[partner];
        double firstError = errorOf(j, first);
        double secondError = errorOf(partner, second);
        double level = determinantNoise(
                a,
                b,
                c,
                noise.level(front.columnLabel[j], firstError),
                noise.level(front.columnLabel[partner], secondError));
        double firstRest = largestOutside(first, j, partner);
        double secondRest = largestOutside(second, j, partner);
        double growth = Math.max(c * firstRest + b * secondRest, b * firstRest + a * secondRest);
        if (minusDeterminant < b * b / 2 || minusDeterminant <= level || minusDeterminant < threshold * growth) {
            return false;
        }
        double multiplier = growth / minusDeterminant;
        stability.pivot(
                Math.max(b, multiplier * Math.max(firstRest, secondRest)),
                multiplier,
                determinantNoise(a, b, c, firstError, secondError) / minusDeterminant);
        int last = front.live - 1;
        swap(j, last, 2);
        swap(partner == last ? j : partner, last - 1, 2);
        eliminateLastTwo(first, second);
        return true;
    }

    private static double determinantNoise(double a, double b, double c, double errorOfA, double errorOfC) {
        return errorOfA * c + errorOfC * a + b * Math.sqrt(errorOfA * errorOfC);
    }

    private void eliminateLast(double[] column) {
        int last = front.live - 1;
        double inverse = Double.isFinite(column[last]) ? 1 / column[last] : Double.NaN;
        DenseKernels.scale(inverse, column, front.columns[last], last);
        accept(inverse, 0);
    }

    private void eliminateLastTwo(double[] first, double[] second) {
        int p = front.live - 1;
        int q = p - 1;
        double determinant = first[p] * second[q] - first[q] * first[q];
        double pp = second[q] / determinant;
        double pq = -first[q] / determinant;
        double qq = first[p] / determinant;
        double[] columnP = front.columns[p];
        double[] columnQ = front.columns[q];
        for (int i = 0; i < q; i++) {
            columnP[i] = first[i] * pp + second[i] * pq;
            columnQ[i] = first[i] * pq + second[i] * qq;
        }
        columnP[q] = 0;
        accept(pp, 0);
        accept(qq, pq);
    }

    private double[] current(int j, int ahead) {
        double[] column = panel.nextRow(ahead, front);
        panel.currentColumn(front, j, column);
        return column;
    }

    private double errorOf(int j, double[] column) {
        return noise.estimate(front.columnLabel[j], column, column);
    }

    private double largestOutside(double[] column, int i, int j) {
        int low = Math.min(i, j);
        int high = Math.max(i, j);
        double between = largest(column, low + 1, high);
        return Math.max(between, Math.max(largest(column, FIRST, low), largest(column, high + 1, front.live)));
    }

    /** Exchanges indices p ≤ q, also in so many columns that are being tested. */
    private void swap(int p, int q, int tested) {
        if (p != q) {
            front.swapSymmetrically(p, q);
            panel.swapColumns(p, q, tested);
        }
    }
}

package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/** What a front leaves in the factors L·D·U: columns of L, rows of U and a part of D⁻¹, in the front's numbering. */
final class Supernode {
    /** Columns of L with the labels of their rows, or rows of U with the labels of their columns. */
    private record Side(double[][] lines, int[] label) {}

    private final Side lower;
    private final Side upper;
    private final int firstPivot;
    private final double[] inverse;
    private final double[] coupling;

    /** {@code coupling[p]} is the entry of D⁻¹ between pivots p and p + 1. */
    Supernode(Front front, double[] inverse, double[] coupling) {
        firstPivot = front.live;
        lower = new Side(Arrays.copyOfRange(front.columns, firstPivot, front.size()), front.rowLabel);
        upper = front.symmetric
                ? lower
                : new Side(Arrays.copyOfRange(front.rows, firstPivot, front.size()), front.columnLabel);
        this.inverse = inverse;
        this.coupling = coupling;
    }

    int size() {
        return firstPivot + pivots();
    }

    int pivots() {
        return inverse.length;
    }

    /** The sign of one of D's eigenvalues. A pivot of order two has one of each. */
    int sign(int p) {
        return coupling[p] != 0 ? 1 : p > 0 && coupling[p - 1] != 0 ? -1 : (int) Math.signum(inverse[p]);
    }

    boolean isZero(int p) {
        return inverse[p] == 0 && sign(p) == 0;
    }

    /** log |det D|. */
    double logAbsDeterminant() {
        double sum = 0;
        for (int p = 0; p < pivots(); p += coupling[p] == 0 ? 1 : 2) {
            double ofInverse = coupling[p] == 0 ? inverse[p] : inverse[p] * inverse[p + 1] - coupling[p] * coupling[p];
            sum -= StrictMath.log(Math.abs(ofInverse));
        }
        return sum;
    }

    /** The position of a pivot's row, or of its column in the transpose. */
    int rowLabel(int p, boolean transposed) {
        return (transposed ? upper : lower).label[firstPivot + p];
    }

    /**
     * This supernode's step of y ← D⁻¹·L⁻¹·y. Updates of the positions from {@code firstShared} on go to {@code spill}.
     */
    void forward(boolean transposed, double[] y, int firstShared, double[] spill, double[] work) {
        Side side = transposed ? upper : lower;
        int[] label = side.label;
        Arrays.fill(work, 0, firstPivot, 0);
        for (int i = firstPivot; i < label.length; i++) {
            work[i] = y[label[i]];
        }
        substituteForward(side.lines, work);
        for (int i = FIRST; i < firstPivot; i++) {
            if (label[i] < firstShared) {
                y[label[i]] += work[i];
            } else {
                spill[label[i] - firstShared] += work[i];
            }
        }
        for (int p = 0, i = firstPivot; p < pivots(); p++, i++) {
            double before = p > 0 ? coupling[p - 1] * work[i - 1] : 0;
            double after = p + 1 < pivots() ? coupling[p] * work[i + 1] : 0;
            y[label[i]] = before + inverse[p] * work[i] + after;
        }
    }

    /** This supernode's step of x ← U⁻¹·y. */
    void backward(boolean transposed, double[] y, double[] x, double[] work) {
        Side side = transposed ? lower : upper;
        int[] label = side.label;
        for (int i = FIRST; i < firstPivot; i++) {
            work[i] = x[label[i]];
        }
        for (int p = 0, i = firstPivot; p < pivots(); p++, i++) {
            work[i] = y[rowLabel(p, transposed)] - Vectors.dot(side.lines[p], work, FIRST, i);
            x[label[i]] = work[i];
        }
    }

    /** Four columns at a time: first their small triangle, and then the rest in one pass. */
    private void substituteForward(double[][] lines, double[] work) {
        int end = pivots();
        for (; end >= 4; end -= 4) {
            int low = firstPivot + end - 4;
            for (int s = 3; s > 0; s--) {
                for (int i = low; i < low + s; i++) {
                    work[i] -= lines[end - 4 + s][i] * work[low + s];
                }
            }
            DenseKernels.subtractFour(
                    work, low, lines, end - 4, work[low], work[low + 1], work[low + 2], work[low + 3]);
        }
        for (int p = end - 1; p >= 0; p--) {
            DenseKernels.subtract(work, firstPivot + p, lines[p], work[firstPivot + p]);
        }
    }
}

package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

import java.util.Arrays;

/** What a front leaves in the factors L·D·U: columns of L, rows of U and a part of D⁻¹, in the front's numbering. */
final class Supernode {
    private final TriangularFactor lower;
    private final TriangularFactor upper;
    private final int firstPivot;
    private final double[] inverse;
    private final double[] coupling;

    /** {@code coupling[p]} is the entry of D⁻¹ between pivots p and p + 1. */
    Supernode(Front front, double[] inverse, double[] coupling) {
        firstPivot = front.live;
        lower = new TriangularFactor(Arrays.copyOfRange(front.columns, firstPivot, front.size()), front.rowLabel);
        upper = front.symmetric
                ? lower
                : new TriangularFactor(Arrays.copyOfRange(front.rows, firstPivot, front.size()), front.columnLabel);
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
        return (transposed ? upper : lower).label()[firstPivot + p];
    }

    /**
     * This supernode's step of y ← D⁻¹·L⁻¹·y. Updates of the positions from {@code firstShared} on go to {@code spill}.
     */
    void forward(boolean transposed, double[] y, int firstShared, double[] spill, double[] work) {
        TriangularFactor side = transposed ? upper : lower;
        int[] label = side.label();
        for (int i = FIRST; i < label.length; i++) {
            work[i] = label[i] < firstShared ? y[label[i]] : spill[label[i] - firstShared];
        }
        side.forward(work);
        for (int i = FIRST; i < firstPivot; i++) {
            if (label[i] < firstShared) {
                y[label[i]] = work[i];
            } else {
                spill[label[i] - firstShared] = work[i];
            }
        }
        for (int p = 0, i = firstPivot; p < pivots(); p++, i++) {
            y[label[i]] = inverse[p] * work[i];
            if (p > 0 && coupling[p - 1] != 0) {
                y[label[i - 1]] += coupling[p - 1] * work[i];
                y[label[i]] += coupling[p - 1] * work[i - 1];
            }
        }
    }

    /** The same for many right-hand sides. It makes the arrays of {@code spill} that it needs. */
    void forward(boolean transposed, double[][] y, int firstShared, double[][] spill, double[][] work) {
        TriangularFactor side = transposed ? upper : lower;
        int[] label = side.label();
        int width = y[0].length;
        for (int i = FIRST; i < label.length; i++) {
            int shared = label[i] - firstShared;
            if (shared >= 0 && spill[shared] == null) {
                spill[shared] = new double[width];
            }
            work[i] = shared < 0 ? y[label[i]] : spill[shared];
        }
        side.forward(work);
        for (int p = 0; p < pivots(); p++) {
            double[] first = work[firstPivot + p];
            if (coupling[p] == 0) {
                DenseKernels.scale(inverse[p], first, first, width);
            } else {
                double[] second = work[firstPivot + p + 1];
                for (int r = 0; r < width; r++) {
                    double kept = first[r];
                    first[r] = inverse[p] * kept + coupling[p] * second[r];
                    second[r] = inverse[p + 1] * second[r] + coupling[p] * kept;
                }
                p++;
            }
        }
    }

    /** This supernode's step of x ← U⁻¹·y. */
    void backward(boolean transposed, double[] y, double[] x, double[] work) {
        TriangularFactor side = transposed ? lower : upper;
        int[] label = side.label();
        int[] rowLabel = (transposed ? upper : lower).label();
        for (int i = FIRST; i < label.length; i++) {
            work[i] = i < firstPivot ? x[label[i]] : y[rowLabel[i]];
        }
        side.backward(work);
        for (int i = firstPivot; i < label.length; i++) {
            x[label[i]] = work[i];
        }
    }

    /** The same for many right-hand sides, whose arrays pass from y to x. */
    void backward(boolean transposed, double[][] y, double[][] x, double[][] work) {
        TriangularFactor side = transposed ? lower : upper;
        int[] label = side.label();
        for (int p = 0; p < pivots(); p++) {
            x[label[firstPivot + p]] = y[rowLabel(p, transposed)];
        }
        for (int i = FIRST; i < label.length; i++) {
            work[i] = x[label[i]];
        }
        side.backward(work);
    }
}

package io.github.vcycle.sparse.packed;

/** One row of {@link Interleaved} vectors. It never leaves a kernel, so the JIT keeps its fields in registers. */
final class Lanes {
    static final int COUNT = 8;

    private double s0;
    private double s1;
    private double s2;
    private double s3;
    private double s4;
    private double s5;
    private double s6;
    private double s7;

    void load(double[] x, int row) {
        int at = COUNT * row;
        s0 = x[at];
        s1 = x[at + 1];
        s2 = x[at + 2];
        s3 = x[at + 3];
        s4 = x[at + 4];
        s5 = x[at + 5];
        s6 = x[at + 6];
        s7 = x[at + 7];
    }

    /** Adds factor times a row of x. */
    void add(double factor, double[] x, int row) {
        int at = COUNT * row;
        s0 += factor * x[at];
        s1 += factor * x[at + 1];
        s2 += factor * x[at + 2];
        s3 += factor * x[at + 3];
        s4 += factor * x[at + 4];
        s5 += factor * x[at + 5];
        s6 += factor * x[at + 6];
        s7 += factor * x[at + 7];
    }

    void scale(double factor) {
        s0 *= factor;
        s1 *= factor;
        s2 *= factor;
        s3 *= factor;
        s4 *= factor;
        s5 *= factor;
        s6 *= factor;
        s7 *= factor;
    }

    void store(double[] y, int row) {
        int at = COUNT * row;
        y[at] = s0;
        y[at + 1] = s1;
        y[at + 2] = s2;
        y[at + 3] = s3;
        y[at + 4] = s4;
        y[at + 5] = s5;
        y[at + 6] = s6;
        y[at + 7] = s7;
    }

    /** Adds the products of the lanes of a row of x and y. */
    void addProducts(double[] x, double[] y, int row) {
        int at = COUNT * row;
        s0 += x[at] * y[at];
        s1 += x[at + 1] * y[at + 1];
        s2 += x[at + 2] * y[at + 2];
        s3 += x[at + 3] * y[at + 3];
        s4 += x[at + 4] * y[at + 4];
        s5 += x[at + 5] * y[at + 5];
        s6 += x[at + 6] * y[at + 6];
        s7 += x[at + 7] * y[at + 7];
    }

    /** Sets a row of z to that of x plus these factors times that of y. */
    void combine(double[] x, double[] y, double[] z, int row) {
        int at = COUNT * row;
        z[at] = x[at] + s0 * y[at];
        z[at + 1] = x[at + 1] + s1 * y[at + 1];
        z[at + 2] = x[at + 2] + s2 * y[at + 2];
        z[at + 3] = x[at + 3] + s3 * y[at + 3];
        z[at + 4] = x[at + 4] + s4 * y[at + 4];
        z[at + 5] = x[at + 5] + s5 * y[at + 5];
        z[at + 6] = x[at + 6] + s6 * y[at + 6];
        z[at + 7] = x[at + 7] + s7 * y[at + 7];
    }
}

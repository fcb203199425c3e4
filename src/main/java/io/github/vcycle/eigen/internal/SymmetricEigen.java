package io.github.vcycle.eigen.internal;

import org.netlib.lapack.Dsyev;
import org.netlib.util.intW;

/**
 * The eigenpairs of a small symmetric matrix, by LAPACK.
 *
 * @param values ascending
 * @param vectors orthonormal columns
 */
record SymmetricEigen(double[] values, SmallMatrix vectors) {
    static {
        // LAPACK finds the machine's constants in its first call, which is not safe for two threads at once.
        SymmetricEigen unused = of(SmallMatrix.of(3, 3, (i, j) -> 1.0 / (1 + i + j)));
    }

    static SymmetricEigen of(SmallMatrix a) {
        int n = a.rows();
        double[] entries = new double[Math.multiplyExact(n, n)];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = a.get(k % n, k / n);
            if (!Double.isFinite(entries[k])) {
                throw new ArithmeticException("a vector of the search space is not finite");
            }
        }
        double[] values = new double[n];
        double[] work = new double[3 * n + 1];
        intW info = new intW(0);
        Dsyev.dsyev("V", "L", n, entries, 0, Math.max(1, n), values, 0, work, 0, work.length, info);
        if (info.val != 0) {
            throw new ArithmeticException("LAPACK's dsyev ended with code " + info.val);
        }
        return new SymmetricEigen(values, SmallMatrix.of(n, n, (i, j) -> entries[i + n * j]));
    }
}

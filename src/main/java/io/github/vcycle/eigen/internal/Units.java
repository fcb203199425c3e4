package io.github.vcycle.eigen.internal;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;

/** Powers of four that K and M are divided by if their squares might overflow or vanish. That changes no digit. */
record Units(double stiffness, double mass) {
    private static final int SAFE_EXPONENT = 120;

    static Units of(CsrMatrix k, CsrMatrix m) {
        return new Units(unit(k), unit(m));
    }

    /** From a typical entry, since a few unit rows or penalties may be far from all the others. */
    private static double unit(CsrMatrix a) {
        int exponent = Math.getExponent(Magnitudes.typical(a, Magnitudes.rowSums(a)));
        return Math.abs(exponent) <= SAFE_EXPONENT ? 1 : Math.scalb(1.0, Math.max(-1022, exponent) & ~1);
    }

    CsrMatrix ofStiffness(CsrMatrix k) {
        return stiffness == 1 ? k : k.scaled(1 / stiffness);
    }

    CsrMatrix ofMass(CsrMatrix m) {
        return mass == 1 ? m : m.scaled(1 / mass);
    }

    /** What an eigenvalue of 1 is to the user. */
    double value() {
        return stiffness / mass;
    }

    /** Scales a vector to unit mass in the user's units, with the sign that makes its largest entry positive. */
    void restore(CsrMatrix k, double[] x) {
        double largest = Global.maxAbs(k, x);
        boolean positive = false;
        for (double entry : x) {
            positive |= entry == largest;
        }
        Vectors.scale((Global.any(k, positive) ? 1 : -1) / Math.sqrt(mass), x, x);
    }
}

package io.github.vcycle.composite;

import io.github.vcycle.analysis.Split;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.Submatrices;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.stream.IntStream;

/** The blocks of a saddle point A = [K B₁; B₂ C], and the matrices that eliminating with a diagonal gives. */
record Partitioned(CsrMatrix a, Split split) {
    CsrMatrix k() {
        return a.submatrix(split.leading(), split.leading());
    }

    CsrMatrix b1() {
        return a.submatrix(split.leading(), split.trailing());
    }

    CsrMatrix b2() {
        return a.submatrix(split.trailing(), split.leading());
    }

    CsrMatrix c() {
        return a.submatrix(split.trailing(), split.trailing());
    }

    /** S = C − B₂·diag(K)⁻¹·B₁. */
    CsrMatrix roughSchur() {
        return plusProduct(split.trailing(), split.leading(), Vectors.scaled(-1, Spectrum.reciprocals(a.diagonal())));
    }

    /** K + B₁·diag(w)·B₂. */
    CsrMatrix augmented(double[] w) {
        double[] weight = new double[a.rows()];
        Vectors.scatter(w, split.trailing(), weight);
        return plusProduct(split.leading(), split.trailing(), weight);
    }

    /** A(kept, kept) + A(kept, other)·diag(weight)·A(other, kept), as the kept rows of A times [I; diag(weight)·A(other, kept)]. */
    private CsrMatrix plusProduct(int[] kept, int[] other, double[] weight) {
        CsrMatrix coupling = a.submatrix(other, kept);
        int[] place = new int[a.rows()];
        IntStream.range(0, kept.length).forEach(k -> place[kept[k]] = k);
        IntStream.range(0, other.length).forEach(k -> place[other[k]] = ~k);
        CsrMatrix extension = RowAssembly.build(a.rows(), Halos.of(coupling), a.nonzeros(), () -> (i, out) -> {
            if (place[i] >= 0) {
                out.append(place[i], 1);
                return;
            }
            for (int k = coupling.start(~place[i]); k < coupling.end(~place[i]); k++) {
                out.append(coupling.column(k), weight[i] * coupling.value(k));
            }
        });
        return Submatrices.rows(a, kept).times(extension);
    }
}

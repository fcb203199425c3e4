package io.github.vcycle.complex.internal;

import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.Hints;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Capacity;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * C = A + i·B as the real matrix [A −B; B A], which is symmetric if C is Hermitian (Day and Heroux 2001). The parts of an
 * unknown are neighbours. A row that holds only its diagonal is first divided by its phase, which changes no norm and makes it
 * a fixed row of the real matrix.
 *
 * @param phases the cosine and then the sine of the angle that each row is turned back by
 * @param transposed whether the system is Cᵀ·x = b, which is Cᴴ·x̄ = b̄
 */
record RealForm(Driver real, double[] phases, boolean transposed) implements ComplexDriver {
    static RealForm of(CsrMatrix a, CsrMatrix b, Request request) {
        request.requireConsistent();
        double[] phases = phases(a, b);
        Request doubled = request.with(form -> form.hints = doubled(a.rows(), request));
        return new RealForm(Driver.of(matrix(a, b, phases), doubled), phases, false);
    }

    private static double[] phases(CsrMatrix a, CsrMatrix b) {
        return Vectors.of(Capacity.requireFits(2L * a.rows()), place -> {
            int i = place / 2;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                if (a.column(k) != i && (a.value(k) != 0 || b.value(k) != 0)) {
                    return 1 - place % 2;
                }
            }
            double size = StrictMath.hypot(a.get(i, i), b.get(i, i));
            return size == 0 ? 1 - place % 2 : (place % 2 == 0 ? a : b).get(i, i) / size;
        });
    }

    private static CsrMatrix matrix(CsrMatrix a, CsrMatrix b, double[] phases) {
        return RowAssembly.build(phases.length, new NoHalo(2 * a.columns()), 4L * a.nonzeros(), () -> (row, out) -> {
            int i = row / 2;
            boolean turned = phases[2 * i] != 1 || phases[2 * i + 1] != 0;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                double re = turned ? StrictMath.hypot(a.value(k), b.value(k)) : a.value(k);
                double im = turned ? 0 : b.value(k);
                appendUnlessZero(out, 2 * a.column(k), row % 2 == 0 ? re : im);
                appendUnlessZero(out, 2 * a.column(k) + 1, row % 2 == 0 ? -im : re);
            }
        });
    }

    private static void appendUnlessZero(RowBuffer out, int column, double value) {
        if (value != 0) {
            out.append(column, value);
        }
    }

    /** What is said of the complex unknowns, for their parts. */
    private static Hints doubled(int rows, Request request) {
        Hints given = request.hints;
        int[] fields = given.fields;
        int unknowns = Objects.requireNonNullElse(given.nodeSize(), 1);
        boolean aggregates = request.coarsening == null || request.coarsening.usesNearNullSpace();
        // Without near-null vectors, the two parts of an unknown would be taken for displacements in a plane.
        Stream<double[]> modes = given.hasModes()
                ? Arrays.stream(given.modes())
                : IntStream.range(0, unknowns).mapToObj(k -> Vectors.of(rows, i -> i % unknowns == k ? 1 : 0));
        return Hints.NONE.with(hints -> {
            hints.complex = given;
            hints.blockSize = 2 * unknowns;
            hints.fields = fields == null
                    ? null
                    : IntStream.range(0, 2 * fields.length)
                            .map(k -> fields[k / 2])
                            .toArray();
            hints.nearNullSpace = !aggregates
                    ? null
                    : modes.flatMap(v -> Stream.of(
                                    ComplexArrays.of(v, new double[v.length]),
                                    ComplexArrays.of(new double[v.length], v)))
                            .toArray(double[][]::new);
        });
    }

    /** Divides each entry by its row's phase. */
    private double[] turned(double[] z) {
        return Vectors.of(
                z.length,
                k -> k % 2 == 0
                        ? phases[k] * z[k] + phases[k + 1] * z[k + 1]
                        : phases[k - 1] * z[k] - phases[k] * z[k - 1]);
    }

    /** Sets z to its conjugate over the phases, which is its own inverse. */
    private double[] reflect(double[] z) {
        Vectors.copy(turned(ComplexArrays.conjugate(z)), z);
        return z;
    }

    @Override
    public int rows() {
        return phases.length;
    }

    @Override
    public Solution solve(double[] b, double[] x, SolveOptions options) {
        if (!transposed) {
            return real.solve(turned(b), x, options);
        }
        // With Φ·C for the turned matrix, (Φ·C)ᴴ·y = b̄ for y = Φ·x̄.
        Solution solution = real.solve(ComplexArrays.conjugate(b), reflect(x), options);
        reflect(x);
        return solution;
    }

    @Override
    public void removeNullSpace(double[] x) {
        real.removeNullSpace(transposed ? reflect(x) : x);
        if (transposed) {
            reflect(x);
        }
    }

    @Override
    public ComplexDriver refresh(CsrMatrix a, CsrMatrix b, Request request) {
        if (transposed) {
            return transpose().refresh(a.transpose(), b.transpose(), request).transpose();
        }
        double[] next = phases(a, b);
        return new RealForm(real.refresh(matrix(a, b, next)), next, false);
    }

    @Override
    public ComplexDriver transpose() {
        return new RealForm(real.transpose(), phases, !transposed);
    }
}

package io.github.vcycle.coarsening.geometric;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Linear interpolation and its restriction as tensor products of the three axes, applied without a matrix. */
final class GridOperators implements Transfer.Operators {
    private final GridAxis x;
    private final GridAxis y;
    private final GridAxis z;
    private final boolean injection;

    GridOperators(Grid fine, boolean injection) {
        x = fine.axis(0);
        y = fine.axis(1);
        z = fine.axis(2);
        this.injection = injection;
    }

    /** Work on the points {@code from} to {@code to} of the line (j, k), whose point 0 has index {@code line}. */
    private interface Segment {
        void run(int line, int j, int k, int from, int to);
    }

    private static void forEachSegment(int length, int nx, int ny, Segment segment) {
        Blocks.of(length, 4L * length).forEach((from, to) -> {
            for (int line = from / nx; (long) line * nx < to; line++) {
                int start = line * nx;
                segment.run(start, line % ny, line / ny, Math.max(from - start, 0), Math.min(to - start, nx));
            }
        });
    }

    /** Full weighting is Pᵀ times this. */
    private double scale() {
        return (x.coarsens() ? 0.5 : 1) * (y.coarsens() ? 0.5 : 1) * (z.coarsens() ? 0.5 : 1);
    }

    private int fineLine(int j, int k) {
        return (k * y.points() + j) * x.points();
    }

    private int coarseLine(int j, int k) {
        return (k * y.coarsePoints() + j) * x.coarsePoints();
    }

    private int coarseSize() {
        return coarseLine(0, z.coarsePoints());
    }

    /** The fine point under a coarse one. */
    int centre(int coarse) {
        int line = coarse / x.coarsePoints();
        return fineLine(y.centre(line % y.coarsePoints()), z.centre(line / y.coarsePoints()))
                + x.centre(coarse % x.coarsePoints());
    }

    @Override
    public void restrict(double[] fine, double[] coarse) {
        forEachSegment(coarse.length, x.coarsePoints(), y.coarsePoints(), (line, cj, ck, from, to) -> {
            for (int c = from; c < to; c++) {
                coarse[line + c] = injection ? fine[centre(line + c)] : 0;
            }
            for (int k = z.firstFine(ck); k <= z.lastFine(ck) && !injection; k++) {
                for (int j = y.firstFine(cj); j <= y.lastFine(cj); j++) {
                    restrictLine(
                            scale() * y.weight(j, cj) * z.weight(k, ck), fine, fineLine(j, k), coarse, line, from, to);
                }
            }
        });
    }

    private void restrictLine(double weight, double[] fine, int source, double[] coarse, int line, int from, int to) {
        int c = from;
        for (int regular = Math.min(to, x.coarsePoints() - 1); c < regular; c++) {
            int i = source + 2 * c;
            coarse[line + c] += weight * (0.5 * (fine[i] + fine[i + 2]) + fine[i + 1]);
        }
        for (int i = x.firstFine(c); c < to && i <= x.lastFine(c); i++) {
            coarse[line + c] += weight * x.weight(i, c) * fine[source + i];
        }
    }

    @Override
    public void addInterpolated(double[] coarse, double[] fine) {
        forEachSegment(fine.length, x.points(), y.points(), (line, j, k, from, to) -> {
            for (int ck = z.firstCoarse(k); ck <= z.lastCoarse(k); ck++) {
                for (int cj = y.firstCoarse(j); cj <= y.lastCoarse(j); cj++) {
                    interpolateLine(
                            y.weight(j, cj) * z.weight(k, ck), coarse, coarseLine(cj, ck), fine, line, from, to);
                }
            }
        });
    }

    private void interpolateLine(
            double weight, double[] coarse, int source, double[] fine, int line, int from, int to) {
        for (int i = from; i < to; i++) {
            if (i > 0 && i < x.points() - 1) {
                // At an odd point both neighbours are the same coarse one.
                fine[line + i] += 0.5 * weight * (coarse[source + ((i - 1) >> 1)] + coarse[source + (i >> 1)]);
            } else {
                fine[line + i] += weight * x.weight(i, x.firstCoarse(i)) * coarse[source + x.firstCoarse(i)];
            }
        }
    }

    /** P as a matrix, for the Galerkin product and as the reference for the loops above. */
    CsrMatrix interpolation() {
        int rows = fineLine(0, z.points());
        return RowAssembly.build(rows, new NoHalo(coarseSize()), 4L * rows, () -> (row, out) -> {
            int i = row % x.points();
            int j = row / x.points() % y.points();
            int k = row / x.points() / y.points();
            for (int ck = z.firstCoarse(k); ck <= z.lastCoarse(k); ck++) {
                for (int cj = y.firstCoarse(j); cj <= y.lastCoarse(j); cj++) {
                    for (int ci = x.firstCoarse(i); ci <= x.lastCoarse(i); ci++) {
                        out.append(coarseLine(cj, ck) + ci, x.weight(i, ci) * y.weight(j, cj) * z.weight(k, ck));
                    }
                }
            }
        });
    }

    CsrMatrix restriction() {
        return injection
                ? RowAssembly.build(
                        coarseSize(),
                        new NoHalo(fineLine(0, z.points())),
                        coarseSize(),
                        () -> (c, out) -> out.append(centre(c), 1))
                : interpolation().transpose().scaled(scale());
    }

    Splitting splitting() {
        BitSet coarse = new BitSet();
        IntStream.range(0, coarseSize()).forEach(c -> coarse.set(centre(c)));
        return Splitting.of(fineLine(0, z.points()), coarse::get);
    }
}

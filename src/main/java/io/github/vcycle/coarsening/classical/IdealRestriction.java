package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import io.github.vcycle.sparse.internal.SmallSystems;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Local approximate ideal restriction, ℓAIR (Manteuffel, Ruge and Southworth 2018). The row of a C point is 1 there, and
 * on the F points N that it depends on it is the z with zᵀ·A(N, N) = −A(i, N). So R·A vanishes on N, and error at F
 * points does not reach the coarse equation.
 */
final class IdealRestriction implements RowAssembly.RowWriter {
    /** N takes the couplings of at least this share of the row's largest. */
    private static final double THETA = 0.05;

    /** At distance two it takes this share of each of their rows. */
    private static final double FURTHER = 0.25;

    private static final int MOST_POINTS = 24;

    private final CsrMatrix a;
    private final int[] isCoarse;
    private final int[] coarsePoints;
    private final boolean distanceTwo;

    /** For each column, 1 plus its place in N. */
    private final int[] place;

    private final int[] points = new int[MOST_POINTS];
    private final double[] block = new double[MOST_POINTS * MOST_POINTS];
    private final double[] z = new double[MOST_POINTS];
    private int count;

    private IdealRestriction(CsrMatrix a, int[] isCoarse, int[] coarsePoints, boolean distanceTwo) {
        this.distanceTwo = distanceTwo;
        this.a = a;
        this.isCoarse = isCoarse;
        this.coarsePoints = coarsePoints;
        place = new int[a.columns()];
    }

    static CsrMatrix of(CsrMatrix a, Splitting splitting, boolean distanceTwo) {
        CsrMatrix withGhosts = Ghosts.rows(a, a);
        int[] owned = new int[a.rows()];
        Arrays.setAll(owned, i -> splitting.isCoarse(i) ? 1 : 0);
        int[] isCoarse = Ghosts.values(a, owned);
        int[] coarsePoints =
                IntStream.range(0, a.rows()).filter(splitting::isCoarse).toArray();
        return Ghosts.trim(RowAssembly.build(
                coarsePoints.length,
                Halos.of(a),
                4L * a.nonzeros(),
                () -> new IdealRestriction(withGhosts, isCoarse, coarsePoints, distanceTwo)));
    }

    @Override
    public void write(int row, RowBuffer out) {
        int i = coarsePoints[row];
        count = 0;
        addNeighbours(i, THETA);
        for (int p = 0, nearest = count; p < nearest && distanceTwo; p++) {
            addNeighbours(points[p], FURTHER);
        }
        Arrays.fill(block, 0, count * count, 0);
        Arrays.fill(z, 0);
        scatter(i, z, 0, 1);
        for (int p = 0; p < count; p++) {
            scatter(points[p], block, p, count);
        }
        SmallSystems.solve(count, block, 1, z);
        out.append(i, 1);

        for (int p = 0; p < count; p++) {
            place[points[p]] = 0;
            if (z[p] != 0) {
                out.append(points[p], -z[p]);
            }
        }
    }

    private void addNeighbours(int i, double theta) {
        double largest = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            largest = Branchless.max(largest, a.column(k) == i ? 0 : Math.abs(a.value(k)));
        }
        for (int k = a.start(i); k < a.end(i) && count < MOST_POINTS; k++) {
            int j = a.column(k);
            if (j < isCoarse.length && isCoarse[j] == 0 && place[j] == 0 && Math.abs(a.value(k)) >= theta * largest) {
                points[count++] = j;
                place[j] = count;
            }
        }
    }

    /** Writes A(i, N) down a column of a dense matrix. */
    private void scatter(int i, double[] target, int column, int width) {
        for (int k = a.start(i); k < a.end(i); k++) {
            int p = place[a.column(k)] - 1;
            if (p >= 0) {
                target[p * width + column] = a.value(k);
            }
        }
    }
}

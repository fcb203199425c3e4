package io.github.vcycle.analysis;

import io.github.vcycle.coarsening.internal.StrengthBounds;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Statistics from a thousand rows, which cost the same whatever the size of the matrix. */
public final class RowSample {
    private static final int SIZE = 1000;

    /** Only this much of a dense row is read. */
    private static final int LONG_ROW = 1000;

    /** The unknowns of a cubic tetrahedron, or of a quadratic brick. */
    private static final int LARGEST_ELEMENT = 27;

    private static final int[] BLOCK_SIZES = {6, 5, 4, 3, 2};

    private final CsrMatrix a;
    private final int[] rows;

    public RowSample(CsrMatrix a) {
        this.a = a;
        int n = a.rows();
        rows = IntStream.range(0, Math.min(n, SIZE))
                .map(k -> n <= SIZE ? k : Vectors.stratified(k, SIZE, n))
                .filter(i -> i < n && a.end(i) - a.start(i) > 1 && a.end(i) - a.start(i) <= LONG_ROW)
                .toArray();
    }

    /**
     * The mean share of a row's couplings, by magnitude, that are positive: zero for an M-matrix. Here and below, the
     * signs are those of a row whose diagonal is positive.
     */
    public double positiveShare() {
        return mean(i -> {
            double sign = Math.signum(a.get(i, i));
            return share(i, k -> sign * a.value(k) > 0);
        });
    }

    /** The mean share of the couplings that are strong by their size, but not once the positive ones are offset. */
    public double misleadingShare() {
        return mean(i -> {
            int bySize = countBeyond(i, StrengthBounds.bySize(a, i, 0.25));
            return bySize == 0 ? 0 : 1 - (double) countBeyond(i, StrengthBounds.net(a, i, 0.25)) / bySize;
        });
    }

    private int countBeyond(int i, double bound) {
        int count = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            count += a.value(k) / bound >= 1 ? 1 : 0;
        }
        return count;
    }

    /** The mean share of a row's couplings, by magnitude, that have no coupling back: pure transport has many. */
    public double oneWayShare() {
        return mean(i -> share(i, k -> !isMutual(i, k)));
    }

    /** The consecutive unknowns of each upwind discontinuous element, outside which couplings go one way; or else 1. */
    public int elementSize() {
        return IntStream.rangeClosed(1, LARGEST_ELEMENT)
                .filter(size -> !Global.any(a, a.rows() % size != 0)
                        && mean(i -> share(
                                        i,
                                        k -> a.column(k) / size != i / size
                                                && a.column(k) < a.rows()
                                                && isMutual(i, k)))
                                < 0.03)
                .findFirst()
                .orElse(1);
    }

    private boolean isMutual(int i, int position) {
        int j = a.column(position);
        return j >= a.rows()
                || a.end(j) - a.start(j) > LONG_ROW
                || Math.abs(a.get(j, i)) > 1e-10 * Math.abs(a.value(position));
    }

    /** The share of row i's couplings, by magnitude, at the positions that count. */
    private double share(int i, IntPredicate counts) {
        double counted = 0;
        double total = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            double size = a.column(k) == i ? 0 : Math.abs(a.value(k));
            counted += counts.test(k) ? size : 0;
            total += size;
        }
        return total == 0 ? 0 : counted / total;
    }

    /** The share of rows whose diagonal is under a tenth of their largest entry. */
    public double weakDiagonalShare() {
        return mean(i -> Math.abs(a.get(i, i)) < 0.1 * largest(i) ? 1 : 0);
    }

    /** The share of rows that an entry off the diagonal dominates, as if the equation belonged to that unknown. */
    public double misplacedShare() {
        return mean(i -> {
            double total = 0;
            for (int k = a.start(i); k < a.end(i); k++) {
                total += Math.abs(a.value(k));
            }
            return Math.abs(a.get(i, i)) < largest(i) && largest(i) > 0.45 * total ? 1 : 0;
        });
    }

    private double largest(int i) {
        double largest = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            largest = Math.max(largest, Math.abs(a.value(k)));
        }
        return largest;
    }

    /** The mean share of a row's couplings, by magnitude, that lead to other ranks. */
    public double ghostShare() {
        return !Global.isDistributed(a) ? 0 : mean(i -> share(i, k -> a.column(k) >= a.rows()));
    }

    /** The mean share by which a row's diagonal term outweighs the others in A·v: 1 for a diagonal matrix. */
    public double surplus(IntToDoubleFunction v) {
        return mean(i -> Math.max(0, balance(i, v)));
    }

    /** The mean share by which the other terms outweigh the diagonal's: zero for diffusion and a smooth v. */
    public double deficit(IntToDoubleFunction v) {
        return mean(i -> Math.max(0, -balance(i, v)));
    }

    /** The row sum, over the sum of the row's magnitudes, that this share of the rows falls short of. */
    public double rowSumQuantile(double share) {
        double[] sums = Global.ranks(a).concatenate(Vectors.of(rows.length, k -> balance(rows[k], j -> 1)));
        Arrays.sort(sums);
        return sums.length == 0 ? 1 : sums[(int) (share * sums.length)];
    }

    /** The share of rows that do not sum to zero, but nearly would if every coupling opposed the diagonal. */
    public double flippedShare() {
        return mean(i -> {
            double total = 0;
            for (int k = a.start(i); k < a.end(i); k++) {
                total += Math.abs(a.value(k));
            }
            double ifOpposed = 2 * Math.abs(a.get(i, i)) / total - 1;
            return balance(i, j -> 1) > 0.05 + 2 * Math.abs(ifOpposed) ? 1 : 0;
        });
    }

    /** (A·v)ᵢ/(|A|·|v|)ᵢ, positive if it has the sign of the diagonal. */
    private double balance(int i, IntToDoubleFunction v) {
        double sum = 0;
        double total = 0;
        for (int k = a.start(i); k < a.end(i); k++) {
            double term = a.value(k) * v.applyAsDouble(a.column(k));
            sum += term;
            total += Math.abs(term);
        }
        return total == 0 ? 0 : Math.signum(a.get(i, i)) * sum / total;
    }

    /** The share of rows whose two strongest couplings are equal, or alike, dominant and to rows that are not coupled. */
    public double lineShare() {
        return mean(i -> {
            double sign = -Math.signum(a.get(i, i));
            int first = strongestBut(i, sign, -1);
            int second = strongestBut(i, sign, first);
            int one = Math.min(a.column(first), a.column(second));
            int other = Math.max(a.column(first), a.column(second));
            double ratio = a.value(second) / a.value(first);
            boolean opposite = one >= a.rows() || a.end(one) - a.start(one) > LONG_ROW || a.get(one, other) == 0;
            boolean dominant = Math.abs(a.value(first) + a.value(second)) > 0.55 * Math.abs(a.get(i, i));
            return ratio >= (opposite && dominant ? 0.5 : 0.95) ? 1 : 0;
        });
    }

    /** The share of rows whose second strongest coupling is under half the strongest, which no uniform stencil has. */
    public double lopsidedShare() {
        return mean(i -> {
            double sign = -Math.signum(a.get(i, i));
            int first = strongestBut(i, sign, -1);
            return a.value(strongestBut(i, sign, first)) / a.value(first) < 0.5 ? 1 : 0;
        });
    }

    private int strongestBut(int i, double sign, int skipped) {
        int best = a.start(i) == skipped ? skipped + 1 : a.start(i);
        for (int k = best; k < a.end(i); k++) {
            best = k != skipped && sign * a.value(k) > sign * a.value(best) ? k : best;
        }
        return best;
    }

    /** The share of rows that have a neighbour whose strongest coupling is over ten times their own, or a tenth. */
    public double jumpShare() {
        return mean(i -> {
            double own = strongest(i);
            for (int k = a.start(i); k < a.end(i); k++) {
                double other = a.column(k) < a.rows() ? strongest(a.column(k)) : 0;
                if (other > 0 && Math.max(own / other, other / own) > 10) {
                    return 1;
                }
            }
            return 0;
        });
    }

    private double strongest(int i) {
        double strongest = 0;
        for (int k = a.start(i), end = Math.min(a.end(i), k + 32); k < end; k++) {
            strongest = Math.max(strongest, a.column(k) == i ? 0 : Math.abs(a.value(k)));
        }
        return strongest;
    }

    /** The share of rows with at most so many entries off the diagonal. */
    public double shareWithNeighbours(int most) {
        return mean(i -> a.end(i) - a.start(i) <= most + 1 ? 1 : 0);
    }

    /** The share of entries that couple rows over an eighth of the matrix apart. */
    public double farShare() {
        return mean(i -> {
            int far = 0;
            for (int k = a.start(i); k < a.end(i); k++) {
                far += Math.abs(a.column(k) - i) > a.rows() / 8 ? 1 : 0;
            }
            return far / (a.end(i) - a.start(i) - 1.0);
        });
    }

    /**
     * The number of interleaved unknowns at each node. A size is accepted if the rows of a node reach much the same
     * nodes, and shifting one kind of unknown alone costs next to nothing, as a translation does in elasticity.
     */
    public int blockSize() {
        for (int size : BLOCK_SIZES) {
            if (Global.any(a, a.rows() % size != 0) || !hasNodesOf(size) || isDecoupled(size)) {
                continue;
            }
            int translations = 0;
            for (int kind = 0; kind < size; kind++) {
                int shifted = kind;
                IntToDoubleFunction translation = j -> Global.index(a, j) % size == shifted ? 1 : 0;
                double own = mean(i -> i % size == shifted && Math.abs(balance(i, translation)) < 0.01 ? size : 0);
                double all = mean(i -> Math.abs(balance(i, translation)) < 0.01 ? 1 : 0);
                translations += own > 0.5 && all > 0.72 ? 1 : 0;
            }
            // Larger nodes are shells or mixed problems, only some of whose unknowns are displacements.
            if (size <= 3 ? translations == size : translations >= 2 && translations < size) {
                return size;
            }
        }
        return 1;
    }

    /** The thin cells of a scalar grid could pass too: shifting every other line of them costs nothing either. */
    private boolean hasNodesOf(int size) {
        double shared = mean(i -> sharedNodes(i, size));
        return shared >= 0.75 && (shared >= 0.95 || mean(i -> isBalancedByTwo(i) ? 1 : 0) < 0.5);
    }

    private boolean isBalancedByTwo(int i) {
        double diagonal = a.get(i, i);
        int first = strongestBut(i, -Math.signum(diagonal), -1);
        return Math.abs(diagonal + a.value(first) + a.value(strongestBut(i, -Math.signum(diagonal), first)))
                < 0.05 * Math.abs(diagonal);
    }

    /** Whether each kind of unknown is a problem of its own, as in a vector Laplacian. */
    private boolean isDecoupled(int size) {
        return mean(i -> share(i, k -> (Global.index(a, a.column(k)) - Global.index(a, i)) % size != 0)) < 1e-10;
    }

    /** Of the nodes that row i reaches, the share that the next row of its node reaches too. */
    private double sharedNodes(int i, int size) {
        int other = i - i % size + (i + 1) % size;
        int end = Math.min(a.end(i), a.start(i) + 8);
        int shared = 0;
        for (int k = a.start(i); k < end; k++) {
            long node = Global.index(a, a.column(k)) / size;
            for (int p = a.start(other); p < Math.min(a.end(other), a.start(other) + LONG_ROW); p++) {
                long offset = Global.index(a, a.column(p)) - node * size;
                if (offset >= 0 && offset < size) {
                    shared++;
                    break;
                }
            }
        }
        return (double) shared / (end - a.start(i));
    }

    /** At most so many of the sampled rows, evenly spread. */
    int[] rows(int most) {
        int count = Math.min(most, rows.length);
        return IntStream.range(0, count).map(k -> rows[k * rows.length / count]).toArray();
    }

    double mean(IntToDoubleFunction ofRow) {
        double[] sums = {0, rows.length};
        sums[0] = Blocks.of(rows.length, 64L * rows.length).sum((from, to) -> {
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += ofRow.applyAsDouble(rows[k]);
            }
            return sum;
        });
        Global.sum(a, sums);
        return sums[1] == 0 ? 0 : sums[0] / sums[1];
    }
}

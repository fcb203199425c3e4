package io.github.vcycle.transform;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/** Unknowns of low degree, no two of them coupled, whose elimination leaves a Schur complement with no more entries. */
final class EliminationRound {
    /** Eliminating a vertex with three neighbours turns a star into a triangle. */
    static final int DEGREE = 3;

    /** A pivot is at least this share of its row's couplings. */
    private static final double STABLE = 0.5;

    /** A row sum below this share of the diagonal, for each of its terms, is rounding error. */
    private static final double ROUND_OFF = 5e-16;

    /**
     * What is left to eliminate.
     *
     * @param rowSums known more exactly than the entries give them
     * @param unknowns the number of each row in the first matrix
     */
    record Rest(CsrMatrix matrix, double[] rowSums, int[] unknowns) {
        static Rest of(CsrMatrix a, double[] diagonal) {
            int[] unknowns = new int[a.rows()];
            Arrays.setAll(unknowns, i -> i);
            double[] sums = Vectors.of(a.rows(), i -> {
                double sum = 0;
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    sum += a.value(k);
                }
                return Math.abs(sum) <= ROUND_OFF * (a.end(i) - a.start(i)) * Math.abs(diagonal[i]) ? 0 : sum;
            });
            return new Rest(a, sums, unknowns);
        }
    }

    /**
     * Rows of a triangular factor. Each is padded to the same length, since the end of
     * a short row is a branch that cannot be predicted.
     */
    record Factor(int[] unknown, double[] inversePivot, int[] neighbour, double[] weight) {
        /** Passes each unknown's load on to its neighbours. */
        void distribute(double[] z) {
            for (int f = 0; f < unknown.length; f++) {
                double load = z[unknown[f]];
                for (int k = DEGREE * f, s = 0; s < DEGREE; s++) {
                    z[neighbour[k + s]] += weight[k + s] * load;
                }
            }
        }

        /** Solves for each unknown, given its load and its neighbours' values. */
        void substitute(double[] z) {
            Blocks.of(unknown.length, weight.length).forEach((from, to) -> {
                for (int f = from; f < to; f++) {
                    double sum = inversePivot[f] * z[unknown[f]];
                    for (int k = DEGREE * f, s = 0; s < DEGREE; s++) {
                        sum += weight[k + s] * z[neighbour[k + s]];
                    }
                    z[unknown[f]] = sum;
                }
            });
        }

        /** The same without the loads, as a matrix. */
        CsrMatrix matrix(int rows) {
            return RowAssembly.build(rows, new NoHalo(rows), rows, () -> (i, out) -> {
                int f = Arrays.binarySearch(unknown, i);
                if (f < 0) {
                    out.append(i, 1);
                }
                for (int k = DEGREE * f; f >= 0 && k < DEGREE * (f + 1) && neighbour[k] != i; k++) {
                    out.append(neighbour[k], weight[k]);
                }
            });
        }

        Factor renumbered(int[] number) {
            return new Factor(mapped(unknown, number), inversePivot, mapped(neighbour, number), weight);
        }

        long bytes() {
            return 12L * (unknown.length + (long) weight.length);
        }
    }

    private final Rest rest;
    private final CsrMatrix a;
    private final CsrMatrix transpose;

    /** A row's number in the Schur complement, or the complement of its number among the pivots. */
    private final int[] label;

    private final int[] pivots;
    private final double[] inversePivot;
    private final int[] kept;

    /** Takes the rows greedily, in their order. One without neighbours stays, so that no pivot of a null vector is met. */
    EliminationRound(Rest rest, boolean symmetric) {
        this.rest = rest;
        a = rest.matrix();
        transpose = symmetric ? a : a.transpose();
        label = new int[a.rows()];
        int[] order = new int[a.rows()];
        boolean[] blocked = new boolean[a.rows()];
        double[] inverse = new double[a.rows()];
        int eliminated = 0;
        for (int i = 0; i < a.rows(); i++) {
            double pivot = blocked[i] || transpose.end(i) - transpose.start(i) > DEGREE + 1 ? 0 : stablePivot(i);
            if (pivot == 0) {
                label[i] = i - eliminated;
                order[i - eliminated] = i;
            } else {
                block(a, i, blocked);
                if (transpose != a) {
                    block(transpose, i, blocked);
                }
                label[i] = ~eliminated;
                inverse[eliminated] = 1 / pivot;
                order[order.length - ++eliminated] = i;
            }
        }
        kept = Arrays.copyOf(order, order.length - eliminated);
        inversePivot = Arrays.copyOf(inverse, eliminated);
        pivots = new int[eliminated];
        Arrays.setAll(pivots, f -> order[order.length - 1 - f]);
    }

    private static void block(CsrMatrix m, int i, boolean[] blocked) {
        for (int k = m.start(i), end = m.end(i); k != end; k++) {
            blocked[m.column(k)] = true;
        }
    }

    /** Zero if the row has to stay. */
    private double stablePivot(int i) {
        int degree = a.end(i) - a.start(i) - 1;
        if (degree < 1 || degree > DEGREE) {
            return 0;
        }
        double pivot = 0;
        double total = 0;
        for (int k = a.start(i), end = a.end(i); k != end; k++) {
            pivot = a.column(k) == i ? a.value(k) : pivot;
            total += Math.abs(a.value(k));
        }
        return (1 + STABLE) * Math.abs(pivot) >= STABLE * total && Math.abs(pivot) >= Double.MIN_NORMAL ? pivot : 0;
    }

    int eliminated() {
        return pivots.length;
    }

    /** The upper factor from the matrix, or the lower one from its transpose, in the numbers of this round. */
    private Factor factor(CsrMatrix m) {
        int[] neighbour = new int[Math.multiplyExact(DEGREE, pivots.length)];
        double[] weight = new double[neighbour.length];
        Blocks.of(pivots.length, weight.length).forEach((from, to) -> {
            for (int f = from; f < to; f++) {
                int i = pivots[f];
                int slot = DEGREE * f;
                for (int s = 0; s < DEGREE; s++) {
                    neighbour[slot + s] = i;
                }
                for (int k = m.start(i), end = m.end(i); k != end; k++) {
                    if (m.column(k) != i) {
                        neighbour[slot] = m.column(k);
                        weight[slot++] = -m.value(k) * inversePivot[f];
                    }
                }
            }
        });
        return new Factor(pivots, inversePivot, neighbour, weight);
    }

    /** Adds this round's factors to the lists, which may be the same, and returns the Schur complement. */
    Rest eliminate(List<Factor> lower, List<Factor> upper) {
        Factor rows = factor(a);
        Factor columns = transpose == a ? rows : factor(transpose);
        upper.add(rows.renumbered(rest.unknowns));
        if (lower != upper) {
            lower.add(columns.renumbered(rest.unknowns));
        }
        columns.distribute(rest.rowSums);
        double[] sums = new double[kept.length];
        Vectors.gather(rest.rowSums, kept, sums);
        return new Rest(schur(rows, sums), sums, mapped(kept, rest.unknowns));
    }

    /** Labels are looked up in passes of their own, where many cache misses overlap, since a graph's neighbours lie anywhere. */
    private CsrMatrix schur(Factor rows, double[] sums) {
        CsrMatrix labelled = Halos.renumbered(a, Halos.of(a), label);
        int[] neighbour = mapped(rows.neighbour, label);
        double[] weight = rows.weight;
        return RowAssembly.build(kept.length, new NoHalo(kept.length), 2L * a.nonzeros(), () -> {
            Accumulator row = new Accumulator(kept.length);
            return (c, out) -> {
                for (int k = a.start(kept[c]), end = a.end(kept[c]); k != end; k++) {
                    int j = labelled.column(k);
                    if (j >= 0) {
                        row.add(j, a.value(k));
                        continue;
                    }
                    for (int slot = DEGREE * ~j, s = 0; s < DEGREE; s++) {
                        // Padding has a negative label, and adds zero to column 0.
                        int other = neighbour[slot + s];
                        row.add(other & ~(other >> 31), a.value(k) * weight[slot + s]);
                    }
                }
                int first = out.size();
                row.moveTo(out);
                setDiagonal(c, sums[c], out, first);
            };
        });
    }

    private static int[] mapped(int[] indices, int[] map) {
        int[] mapped = new int[indices.length];
        Blocks.of(indices.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                mapped[k] = map[indices[k]];
            }
        });
        return mapped;
    }

    /** From the row's sum, which for a Laplacian takes no subtraction (Grassmann, Taksar and Heyman 1985). */
    private static void setDiagonal(int c, double sum, RowBuffer out, int first) {
        double diagonal = sum;
        int size = first;
        for (int k = first, end = out.size(); k != end; k++) {
            if (out.column(k) != c) {
                diagonal -= out.value(k);
                out.set(size++, out.column(k), out.value(k));
            }
        }
        out.resize(size);
        if (diagonal != 0) {
            out.append(c, diagonal);
        }
    }
}

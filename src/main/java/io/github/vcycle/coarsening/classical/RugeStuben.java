package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/**
 * The greedy choice of C points (Ruge and Stüben 1987) in one block of rows. The point that most others depend on becomes C,
 * those become F, and the points that they in turn depend on become more attractive.
 */
final class RugeStuben {
    private static final int DECIDED = -1;

    private final CsrMatrix s;
    private final int from;
    private final int size;

    // The transposed graph, numbered within the block.
    private final int[] dependantStart;
    private final int[] dependant;

    // Undecided points queue by measure in circular lists, whose heads are the nodes from size onwards.
    private final int[] measure;
    private final int[] previous;
    private final int[] next;
    private int top;

    private RugeStuben(StrengthGraph strength, int from, int to) {
        this.s = strength.filtered();
        this.from = from;
        size = to - from;
        measure = new int[size];
        dependantStart = new int[size + 1];
        for (int i = 0; i < size; i++) {
            for (int k = s.start(from + i), end = s.end(from + i); k != end; k++) {
                int j = s.column(k) - from;
                if (inBlock(j) && j != i) {
                    measure[j]++;
                }
            }
        }
        for (int i = 0, total = 0; i < size; i++) {
            total += measure[i];
            dependantStart[i] = total;
            dependantStart[size] = total;
            top = Math.max(top, measure[i]);
        }
        dependant = new int[dependantStart[size]];
        for (int i = size - 1; i >= 0; i--) {
            for (int k = s.start(from + i), end = s.end(from + i); k != end; k++) {
                int j = s.column(k) - from;
                if (inBlock(j) && j != i) {
                    dependant[--dependantStart[j]] = i;
                }
            }
        }
        previous = new int[size + 2 * top + 1];
        next = new int[previous.length];
        for (int head = size; head < next.length; head++) {
            previous[head] = head;
            next[head] = head;
        }
        for (int i = 0; i < size; i++) {
            if (strength.isIsolated(from + i)) {
                measure[i] = DECIDED;
            } else {
                enqueue(i);
            }
        }
    }

    /**
     * Marks the C points among the given rows. One that depends mostly on other blocks is only a candidate; thinning
     * out a clean seam as well would leave gaps that slow the cycle. {@link IndependentSet} decides the rest.
     */
    static void firstPass(StrengthGraph strength, int from, int to, int[] state) {
        RugeStuben pass = new RugeStuben(strength, from, to);
        for (int i = pass.mostAttractive(); i >= 0; i = pass.mostAttractive()) {
            state[from + i] = pass.makeCoarse(i) ? IndependentSet.COARSE : IndependentSet.CANDIDATE;
        }
    }

    private int mostAttractive() {
        while (top > 0 && next[size + top] == size + top) {
            top--;
        }
        return top > 0 ? next[size + top] : -1;
    }

    /** Returns whether the point depends mostly on its own block. */
    private boolean makeCoarse(int i) {
        decide(i);
        for (int d = dependantStart[i], end = dependantStart[i + 1]; d < end; d++) {
            if (measure[dependant[d]] != DECIDED) {
                decide(dependant[d]);
                adjustDependencies(dependant[d], 1);
            }
        }
        return adjustDependencies(i, -1);
    }

    private boolean adjustDependencies(int i, int change) {
        int outside = 0;
        for (int k = s.start(from + i), end = s.end(from + i); k != end; k++) {
            int j = s.column(k) - from;
            if (!inBlock(j)) {
                outside++;
            } else if (measure[j] != DECIDED) {
                dequeue(j);
                measure[j] += change;
                enqueue(j);
            }
        }
        return 2 * outside < s.end(from + i) - s.start(from + i) - 1;
    }

    private boolean inBlock(int j) {
        return j >= 0 && j < size;
    }

    private void decide(int i) {
        dequeue(i);
        measure[i] = DECIDED;
    }

    private void enqueue(int i) {
        int head = size + measure[i];
        previous[i] = previous[head];
        next[i] = head;
        next[previous[head]] = i;
        previous[head] = i;
        top = Math.max(top, measure[i]);
    }

    private void dequeue(int i) {
        next[previous[i]] = next[i];
        previous[next[i]] = previous[i];
    }

    /** Adds C points until each F point shares one with every F point that it depends on. */
    static void secondPass(StrengthGraph strength, int[] state) {
        CsrMatrix s = strength.filtered();
        int[] servesPoint = new int[s.rows()];
        Arrays.fill(servesPoint, -1);
        for (int i = 0; i < s.rows(); i++) {
            if (state[i] == IndependentSet.COARSE) {
                continue;
            }
            for (int k = s.start(i); k < s.end(i); k++) {
                if (state[s.column(k)] == IndependentSet.COARSE) {
                    servesPoint[s.column(k)] = i;
                }
            }
            // One neighbour without a common C point becomes C; if there are two, i does instead.
            int promoted = -1;
            for (int k = s.start(i); k < s.end(i) && promoted != i; k++) {
                int j = s.column(k);
                if (j != i
                        && state[j] != IndependentSet.COARSE
                        && !strength.isIsolated(j)
                        && !shares(s, j, servesPoint, i)) {
                    promoted = promoted < 0 ? j : i;
                    servesPoint[j] = i;
                }
            }
            if (promoted >= 0) {
                state[promoted] = IndependentSet.COARSE;
            }
        }
    }

    private static boolean shares(CsrMatrix s, int j, int[] servesPoint, int i) {
        for (int k = s.start(j); k < s.end(j); k++) {
            if (servesPoint[s.column(k)] == i) {
                return true;
            }
        }
        return false;
    }
}

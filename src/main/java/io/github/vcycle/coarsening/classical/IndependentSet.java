package io.github.vcycle.coarsening.classical;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * PMIS (De Sterck, Yang and Heys 2006). In each round, the undecided points that depend on a C point become F, and then those that outrank all their
 * undecided neighbours become C. Priority is the number of dependants plus a pseudo-random fraction. No step reads what
 * the same step writes, except where either value gives the same outcome, so threads cannot change the result.
 */
final class IndependentSet {
    /** Undecided like a point in state 0, but ahead of those. */
    static final int CANDIDATE = 1;

    static final int COARSE = 2;
    static final int FINE = 3;

    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final CsrMatrix s;
    private final int[] state;
    private final Blocks blocks;

    // Each block lists its undecided points at the start of its own range.
    private final int[] open;
    private final int[] openEnd;

    private IndependentSet(StrengthGraph strength, int[] state) {
        this.s = strength.filtered();
        this.state = state;
        blocks = Blocks.of(s.rows(), s.nonzeros()).whole();
        open = new int[s.rows()];
        openEnd = new int[blocks.count()];
        blocks.forEach((from, to) -> {
            int end = from;
            for (int i = from; i < to; i++) {
                if (strength.isIsolated(i)) {
                    state[i] = FINE;
                } else if (state[i] != COARSE) {
                    open[end++] = i;
                }
            }
            openEnd[blocks.blockOf(from)] = end;
        });
    }

    /** Decides every point that is not C already. The state has room for the ghosts. */
    static void complete(StrengthGraph strength, int[] state) {
        IndependentSet set = new IndependentSet(strength, state);
        if (set.markFine()) {
            double[] priority = set.priorities();
            int[] outranked = new int[state.length];
            do {
                set.markCoarse(priority, outranked);
            } while (set.markFine());
        }
    }

    /** Returns whether any point is still undecided. */
    private boolean markFine() {
        Ghosts.values(s, state);
        double left = blocks.sum((from, to) -> {
            int block = blocks.blockOf(from);
            int end = from;
            for (int p = from; p < openEnd[block]; p++) {
                int i = open[p];
                if (state[i] == COARSE) {
                    continue;
                }
                if (dependsOnCoarse(i)) {
                    state[i] = FINE;
                } else {
                    open[end++] = i;
                }
            }
            openEnd[block] = end;
            return end - from;
        });
        Ghosts.values(s, state);
        return Global.any(s, left > 0);
    }

    private boolean dependsOnCoarse(int i) {
        for (int k = s.start(i), end = s.end(i); k < end; k++) {
            if (state[s.column(k)] == COARSE) {
                return true;
            }
        }
        return false;
    }

    private double[] priorities() {
        int[] dependants = new int[state.length];
        forEachOpen(i -> {
            for (int k = s.start(i), end = s.end(i); k < end; k++) {
                INTS.getAndAdd(dependants, s.column(k), 1);
            }
        });
        Ghosts.collect(s, dependants);
        double[] priority = new double[state.length];
        forEachOpen(i -> priority[i] = dependants[i] * (state[i] == CANDIDATE ? 4.0 : 1.0) + Global.noise(s, i));
        return Ghosts.values(s, priority);
    }

    private void markCoarse(double[] priority, int[] outranked) {
        Arrays.fill(outranked, s.rows(), outranked.length, 0);
        forEachOpen(i -> {
            for (int k = s.start(i), end = s.end(i); k < end; k++) {
                int j = s.column(k);
                if (state[j] < COARSE && priority[j] != priority[i]) {
                    outranked[priority[j] > priority[i] ? i : j] = 1;
                }
            }
        });
        Ghosts.collect(s, outranked);
        forEachOpen(i -> {
            state[i] = outranked[i] == 0 ? COARSE : state[i];
            outranked[i] = 0;
        });
    }

    private void forEachOpen(IntConsumer action) {
        Parallel.run(blocks.count(), block -> {
            for (int p = blocks.start(block); p < openEnd[block]; p++) {
                action.accept(open[p]);
            }
        });
    }
}

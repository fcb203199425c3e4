package io.github.vcycle.direct;

import io.github.vcycle.parallel.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The triangular solves, with the vectors that one solve needs. Branches run side by side. Going forward, each keeps
 * its updates of the trunk to itself, and these are added in the order of the branches.
 */
final class TriangularSolves {
    /** Smaller factors are solved faster than a helper wakes. */
    private static final long MIN_PARALLEL_ENTRIES = 1 << 17;

    /** The right-hand side, by the positions of the rows. */
    final double[] y;

    /** The solution, by the positions of the columns. */
    final double[] x;

    private final AssemblyTree tree;
    private final Supernode[] supernodes;
    private final double[][] spill;
    private final double[][] work;
    private final boolean threaded;

    TriangularSolves(AssemblyTree tree, Supernode[] supernodes) {
        this.tree = tree;
        this.supernodes = supernodes;
        y = new double[tree.unknowns()];
        x = new double[tree.unknowns()];
        spill = new double[tree.branches()][tree.unknowns() - tree.firstShared()];
        work = new double[tree.branches() + 1][];
        long entries = 0;
        for (int part = 0; part < work.length; part++) {
            int largest = 0;
            for (int s = start(part); s < end(part); s++) {
                largest = Math.max(largest, supernodes[s].size());
                entries += EliminationTree.entries(supernodes[s].pivots(), supernodes[s].size());
            }
            work[part] = new double[largest];
        }
        threaded = entries >= MIN_PARALLEL_ENTRIES;
    }

    /** y ← D⁻¹·L⁻¹·y. */
    void forward(boolean transposed) {
        forBranches(branch -> {
            Arrays.fill(spill[branch], 0);
            forward(transposed, branch, tree.firstShared(), spill[branch]);
        });
        for (double[] updates : spill) {
            for (int k = 0, shared = tree.firstShared(); k < updates.length; k++) {
                y[shared + k] += updates[k];
            }
        }
        forward(transposed, tree.branches(), y.length, y);
    }

    /** x ← U⁻¹·y. */
    void backward(boolean transposed) {
        backward(transposed, tree.branches());
        forBranches(branch -> backward(transposed, branch));
    }

    private void forward(boolean transposed, int part, int firstShared, double[] updates) {
        for (int s = start(part); s < end(part); s++) {
            supernodes[s].forward(transposed, y, firstShared, updates, work[part]);
        }
    }

    private void backward(boolean transposed, int part) {
        for (int s = end(part) - 1; s >= start(part); s--) {
            supernodes[s].backward(transposed, y, x, work[part]);
        }
    }

    private void forBranches(IntConsumer task) {
        if (threaded) {
            Parallel.run(tree.branches(), task);
        } else {
            for (int branch = 0; branch < tree.branches(); branch++) {
                task.accept(branch);
            }
        }
    }

    /** The first supernode of a branch, or of the trunk, which is the last part. */
    private int start(int part) {
        return tree.branchStart()[part];
    }

    private int end(int part) {
        return part < tree.branches() ? start(part + 1) : supernodes.length;
    }
}

package io.github.vcycle.direct;

import io.github.vcycle.parallel.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The order of the triangular solves. Branches run side by side. Going forward, each keeps its updates of the trunk to
 * itself, and these are added in the order of the branches.
 */
final class TriangularSolves {
    /** Smaller factors are solved faster than a helper wakes. */
    private static final long MIN_PARALLEL_ENTRIES = 1 << 17;

    private final AssemblyTree tree;
    private final Supernode[] supernodes;

    /** The largest supernode of each branch, and then of the trunk. */
    private final int[] largest;

    private final boolean threaded;

    TriangularSolves(AssemblyTree tree, Supernode[] supernodes) {
        this.tree = tree;
        this.supernodes = supernodes;
        largest = new int[tree.branches() + 1];
        long entries = 0;
        for (int part = 0; part < largest.length; part++) {
            for (int s = start(part); s < end(part); s++) {
                largest[part] = Math.max(largest[part], supernodes[s].size());
                entries += EliminationTree.entries(supernodes[s].pivots(), supernodes[s].size());
            }
        }
        threaded = entries >= MIN_PARALLEL_ENTRIES;
    }

    /** The vectors that one right-hand side needs. */
    final class Single {
        /** The right-hand side, by the positions of the rows. */
        final double[] y = new double[tree.unknowns()];

        /** The solution, by the positions of the columns. */
        final double[] x = new double[tree.unknowns()];

        private final double[][] spill = new double[tree.branches()][];
        private final double[][] work = new double[largest.length][];

        Single() {
            Arrays.setAll(spill, branch -> new double[tree.unknowns() - tree.firstShared()]);
            Arrays.setAll(work, part -> new double[largest[part]]);
        }

        /** y ← D⁻¹·L⁻¹·y. */
        void forward(boolean transposed) {
            int shared = tree.firstShared();
            forBranches(branch -> {
                Arrays.fill(spill[branch], 0);
                forward(transposed, branch, shared, spill[branch]);
            });
            for (double[] updates : spill) {
                for (int k = 0; k < updates.length; k++) {
                    y[shared + k] += updates[k];
                }
            }
            forward(transposed, tree.branches(), y.length, y);
        }

        /** x ← U⁻¹·y. */
        void backward(boolean transposed) {
            fromTheRoots(part -> {
                for (int s = end(part) - 1; s >= start(part); s--) {
                    supernodes[s].backward(transposed, y, x, work[part]);
                }
            });
        }

        private void forward(boolean transposed, int part, int firstShared, double[] updates) {
            for (int s = start(part); s < end(part); s++) {
                supernodes[s].forward(transposed, y, firstShared, updates, work[part]);
            }
        }
    }

    /** Solves for many right-hand sides, given by the positions of the rows. Its result holds the same arrays. */
    double[][] solveAll(boolean transposed, double[][] y) {
        int shared = tree.firstShared();
        double[][][] spill = new double[tree.branches()][y.length - shared][];
        forBranches(branch -> forward(transposed, branch, y, shared, spill[branch]));
        for (double[][] updates : spill) {
            for (int k = 0; k < updates.length; k++) {
                if (updates[k] != null) {
                    DenseKernels.subtract(y[shared + k], updates[k].length, updates[k], -1);
                }
            }
        }
        forward(transposed, tree.branches(), y, y.length, y);
        double[][] x = new double[y.length][];
        fromTheRoots(part -> {
            double[][] work = new double[largest[part]][];
            for (int s = end(part) - 1; s >= start(part); s--) {
                supernodes[s].backward(transposed, y, x, work);
            }
        });
        return x;
    }

    private void forward(boolean transposed, int part, double[][] y, int firstShared, double[][] updates) {
        double[][] work = new double[largest[part]][];
        for (int s = start(part); s < end(part); s++) {
            supernodes[s].forward(transposed, y, firstShared, updates, work);
        }
    }

    private void fromTheRoots(IntConsumer part) {
        part.accept(tree.branches());
        forBranches(part);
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

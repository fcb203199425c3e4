package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.RangeTask;
import java.util.Arrays;
import java.util.List;

/**
 * Builds fronts from the matrix and from their children's contribution blocks (Duff and Reid 1983). One thread uses it.
 * All fronts list their boundaries in decreasing order, so a child's triangle lands within its parent's.
 */
final class Assembler {
    private static final int MIN_PARALLEL_SIZE = 180;

    private final AssemblyTree tree;
    private final ScaledMatrix byRows;
    private final ScaledMatrix byColumns;
    private final boolean symmetric;
    private final PivotNoise noise;
    private final ColumnPool pool = new ColumnPool();

    /** For each position, its index in the current front; zero between fronts. */
    private final int[] indexOf;

    private int[] boundary = new int[16];
    private int boundarySize;

    Assembler(AssemblyTree tree, ScaledMatrix byRows, ScaledMatrix byColumns, boolean symmetric, PivotNoise noise) {
        this.tree = tree;
        this.byRows = byRows;
        this.byColumns = byColumns;
        this.symmetric = symmetric;
        this.noise = noise;
        indexOf = new int[tree.unknowns()];
    }

    /** The given front of the tree. The children are used up. */
    Front assemble(int number, List<Front> children) {
        int from = tree.firstPivot()[number];
        int to = tree.firstPivot()[number + 1];
        findBoundary(from, to, children);
        if (boundarySize > tree.boundary(number) || (boundarySize > 0 && boundary[0] < to)) {
            throw new IllegalArgumentException("the matrix has entries outside the pattern that was analysed");
        }
        Front front = layOut(from, to, children);
        for (int index = FIRST; index < front.size(); index++) {
            indexOf[front.columnLabel[index]] = index;
        }
        fill(front.columns, front.firstCandidate, byColumns, from, to);
        if (!symmetric) {
            fill(front.rows, front.firstCandidate, byRows, from, to);
        }
        for (Front child : children) {
            int[] target = targets(child);
            extendAdd(child.columns, target, front.columns);
            if (!symmetric) {
                extendAdd(child.rows, target, front.rows);
            }
        }
        for (int index = FIRST; index < front.size(); index++) {
            indexOf[front.columnLabel[index]] = 0;
        }
        return front;
    }

    private void findBoundary(int from, int to, List<Front> children) {
        boundarySize = 0;
        for (Front child : children) {
            for (int index = FIRST; index < child.firstCandidate; index++) {
                int position = child.columnLabel[index];
                if (position < from || position >= to) {
                    addToBoundary(position);
                }
            }
        }
        ScaledMatrix.Pattern pattern = this::addToBoundary;
        for (int position = from; position < to; position++) {
            byColumns.listRow(position, to, pattern);
            if (!symmetric) {
                byRows.listRow(position, to, pattern);
            }
        }
        Arrays.sort(boundary, 0, boundarySize);
    }

    private void addToBoundary(int position) {
        if (indexOf[position] == 0) {
            indexOf[position] = FIRST;
            if (boundarySize == boundary.length) {
                boundary = Arrays.copyOf(boundary, 2 * boundarySize);
            }
            boundary[boundarySize++] = position;
        }
    }

    /** Labels the boundary, the front's own pivots, and those that its children delayed. */
    private Front layOut(int from, int to, List<Front> children) {
        int size = FIRST + boundarySize + to - from;
        for (Front child : children) {
            size += child.candidates();
        }
        int[] columnLabel = new int[size];
        int index = FIRST;
        for (int b = boundarySize - 1; b >= 0; b--) {
            columnLabel[index++] = boundary[b];
        }
        for (int position = to - 1; position >= from; position--) {
            columnLabel[index++] = position;
        }
        int[] rowLabel = symmetric ? columnLabel : columnLabel.clone();
        for (Front child : children) {
            System.arraycopy(child.columnLabel, child.firstCandidate, columnLabel, index, child.candidates());
            System.arraycopy(child.rowLabel, child.firstCandidate, rowLabel, index, child.candidates());
            index += child.candidates();
        }
        return new Front(rowLabel, columnLabel, FIRST + boundarySize, symmetric);
    }

    /** Gives a triangle its columns, which hold the matrix's entries. Those that will stay in the factors are new. */
    private void fill(double[][] triangle, int firstCandidate, ScaledMatrix matrix, int from, int to) {
        for (int j = FIRST; j < firstCandidate; j++) {
            double[] spare = pool.take(j);
            if (spare != null) {
                triangle[j] = spare;
            }
        }
        forColumns(triangle.length, (first, end) -> {
            for (int j = first; j < end; j++) {
                if (triangle[j] == null) {
                    triangle[j] = new double[j + 1];
                } else {
                    Arrays.fill(triangle[j], 0);
                }
                int position = to - 1 - (j - firstCandidate);
                if (position >= from && position < to) {
                    matrix.addRow(position, indexOf, triangle[j]);
                    noise.addProbes(position, triangle[j]);
                }
            }
        });
    }

    /** For each index of a child's contribution block, the index in the current front. */
    private int[] targets(Front child) {
        int[] target = new int[child.live];
        for (int index = 0; index < target.length; index++) {
            target[index] = index < FIRST ? index : indexOf[child.columnLabel[index]];
        }
        return target;
    }

    private void extendAdd(double[][] child, int[] target, double[][] parent) {
        forColumns(target.length, (first, end) -> {
            for (int j = first; j < end; j++) {
                double[] source = child[j];
                double[] sum = parent[target[j]];
                for (int i = 0; i < source.length; i++) {
                    sum[target[i]] += source[i];
                }
            }
        });
        pool.give(child, FIRST, target.length);
    }

    private static void forColumns(int size, RangeTask body) {
        if (size < MIN_PARALLEL_SIZE) {
            body.run(FIRST, size);
        } else {
            Blocks.of(size, (long) size * size / 4).forEach((from, to) -> body.run(Math.max(from, FIRST), to));
        }
    }
}

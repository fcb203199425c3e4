package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import java.util.Arrays;

/**
 * Where the entries of element matrices and vectors go. They wait in arrays of summands, grouped by the row that they
 * add to and there in the order of the elements. So summing is one pass through memory, and threads share no row.
 */
public final class ElementPattern {
    private static final int LEFT_OUT = -1;

    /** The rows of all element matrices are numbered in turn. This is each element's first. */
    private final int[] firstLocalRow;

    /** Where each of those rows waits among the matrix's summands, and its entry of the vector among the vector's. */
    private final int[] matrixSlot;

    private final int[] vectorSlot;

    /** Where the summands of each row of the whole matrix start, and those of each entry of the whole vector. */
    private final int[] matrixStart;

    private final int[] vectorStart;

    /** The position in the whole matrix of each of its summands. */
    private final int[] position;

    private final int[] rowStart;
    private final int[] column;
    private final Halo halo;

    public ElementPattern(int unknowns, int[][] elements) {
        firstLocalRow = new int[elements.length + 1];
        matrixStart = new int[unknowns + 1];
        vectorStart = new int[unknowns + 1];
        count(elements);
        matrixSlot = new int[firstLocalRow[elements.length]];
        vectorSlot = new int[matrixSlot.length];
        position = new int[matrixStart[unknowns]];
        assignSlots(elements);
        rowStart = new int[unknowns + 1];
        column = placeSummands();
        halo = new NoHalo(unknowns);
    }

    private void count(int[][] elements) {
        long entries = 0;
        for (int e = 0; e < elements.length; e++) {
            int size = elements[e].length;
            entries = Capacity.requireFits(entries + (long) size * size);
            firstLocalRow[e + 1] = firstLocalRow[e] + size;
            for (int i : elements[e]) {
                if (i < LEFT_OUT || i >= unknowns()) {
                    throw new IllegalArgumentException("element " + e + " has the unknown " + i
                            + ", expected one from 0 to " + (unknowns() - 1) + ", or -1 to leave it out");
                }
                if (i != LEFT_OUT) {
                    matrixStart[i + 1] += size;
                    vectorStart[i + 1]++;
                }
            }
        }
        RowAssembly.accumulate(matrixStart);
        RowAssembly.accumulate(vectorStart);
    }

    /** Also leaves each summand's column where its position will be. */
    private void assignSlots(int[][] elements) {
        int[] nextInMatrix = matrixStart.clone();
        int[] nextInVector = vectorStart.clone();
        int local = 0;
        for (int[] element : elements) {
            for (int i : element) {
                matrixSlot[local] = i == LEFT_OUT ? LEFT_OUT : nextInMatrix[i];
                vectorSlot[local++] = i == LEFT_OUT ? LEFT_OUT : nextInVector[i]++;
                if (i != LEFT_OUT) {
                    System.arraycopy(element, 0, position, nextInMatrix[i], element.length);
                    nextInMatrix[i] += element.length;
                }
            }
        }
    }

    /** Finds each row's columns, and turns the summands' columns into positions. */
    private int[] placeSummands() {
        int[] columns = new int[unknowns()];
        int[] placeOfColumn = new int[unknowns()];
        Arrays.fill(placeOfColumn, -1);
        int size = 0;
        for (int i = 0; i < unknowns(); rowStart[++i] = size) {
            for (int k = matrixStart[i]; k < matrixStart[i + 1]; k++) {
                int j = position[k];
                if (j != LEFT_OUT && placeOfColumn[j] < rowStart[i]) {
                    columns = size < columns.length ? columns : Arrays.copyOf(columns, Capacity.grown(size + 1L));
                    placeOfColumn[j] = size;
                    columns[size++] = j;
                }
            }
            Arrays.sort(columns, rowStart[i], size);
            for (int k = rowStart[i]; k < size; k++) {
                placeOfColumn[columns[k]] = k;
            }
            for (int k = matrixStart[i]; k < matrixStart[i + 1]; k++) {
                position[k] = position[k] == LEFT_OUT ? LEFT_OUT : placeOfColumn[position[k]];
            }
        }
        return Arrays.copyOf(columns, size);
    }

    private int unknowns() {
        return matrixStart.length - 1;
    }

    public int elements() {
        return firstLocalRow.length - 1;
    }

    public int size(int element) {
        return firstLocalRow[element + 1] - firstLocalRow[element];
    }

    public double[] newMatrixSummands() {
        return new double[position.length];
    }

    public double[] newVectorSummands() {
        return new double[vectorStart[unknowns()]];
    }

    /** Copies a row of an element's matrix, which starts at an offset of the values, to its place. */
    public void putRow(int element, int row, double[] values, int offset, double[] summands) {
        int slot = matrixSlot[firstLocalRow[element] + row];
        if (slot != LEFT_OUT) {
            // A row is too short to gain from arraycopy, or from the unrolling that != prevents.
            for (int k = 0, size = size(element); k != size; k++) {
                summands[slot + k] = values[offset + k];
            }
        }
    }

    public void putVector(int element, double[] values, double[] summands) {
        for (int row = 0; row < values.length; row++) {
            int slot = vectorSlot[firstLocalRow[element] + row];
            if (slot != LEFT_OUT) {
                summands[slot] = values[row];
            }
        }
    }

    public CsrMatrix sumMatrix(double[] summands) {
        double[] sum = new double[column.length];
        Blocks.of(unknowns(), summands.length).forEach((from, to) -> {
            for (int k = matrixStart[from], end = matrixStart[to]; k < end; k++) {
                if (position[k] != LEFT_OUT) {
                    sum[position[k]] += summands[k];
                }
            }
        });
        return Halos.matrix(halo, rowStart, column, sum);
    }

    public double[] sumVector(double[] summands) {
        double[] sum = new double[unknowns()];
        Blocks.of(unknowns(), summands.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = vectorStart[i]; k < vectorStart[i + 1]; k++) {
                    sum[i] += summands[k];
                }
            }
        });
        return sum;
    }
}

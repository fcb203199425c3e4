package io.github.vcycle.sparse;

import io.github.vcycle.sparse.assembly.ElementPattern;

/**
 * Sums the matrices and vectors of finite elements, again and again on one mesh. The pattern is found once, and every
 * matrix has it.
 *
 * <p>Each element's values are kept until they are set again, and start as zeros. Several threads may set different
 * elements at once. Sums are always taken in the order of the elements, so neither the threads nor the order of the
 * calls changes a bit. That takes 12 bytes for each entry of each element's matrix.
 */
public final class ElementAssembler {
    private final ElementPattern pattern;
    private final double[] matrices;
    private final double[] vectors;

    /**
     * Learns the pattern.
     *
     * @param unknowns the size of the matrix
     * @param elements the unknowns of each element, counted from zero; −1 leaves that row and column of it out
     * @throws IllegalArgumentException if an element names an unknown that does not exist
     */
    public ElementAssembler(int unknowns, int[][] elements) {
        CsrArrays.requireShape(unknowns, unknowns);
        pattern = new ElementPattern(unknowns, elements);
        matrices = pattern.newMatrixSummands();
        vectors = pattern.newVectorSummands();
    }

    /**
     * Replaces an element's matrix with a copy of this one, whose rows and columns are in the order of its unknowns.
     *
     * @throws IllegalArgumentException if the matrix has another size than the element, or a value is not finite
     */
    public void setMatrix(int element, double[][] matrix) {
        int size = size(element);
        if (matrix.length != size) {
            throw new IllegalArgumentException(
                    "the matrix of element " + element + " has " + matrix.length + " rows, expected " + size);
        }
        for (double[] row : matrix) {
            require("a row of the matrix", element, row, size);
        }
        for (int row = 0; row < size; row++) {
            pattern.putRow(element, row, matrix[row], 0, matrices);
        }
    }

    /** Like {@link #setMatrix(int, double[][])}, from one array that holds row after row. */
    public void setMatrix(int element, double[] byRows) {
        int size = size(element);
        require("the matrix", element, byRows, size * size);
        for (int row = 0; row < size; row++) {
            pattern.putRow(element, row, byRows, row * size, matrices);
        }
    }

    /** Like {@link #setMatrix(int, double[][])}, for the element's load or residual. */
    public void setVector(int element, double[] vector) {
        require("the vector", element, vector, size(element));
        pattern.putVector(element, vector, vectors);
    }

    /** {@return the sum of the elements' matrices} Call it once the threads that set them have finished. */
    public CsrMatrix toMatrix() {
        CsrMatrix sum = pattern.sumMatrix(matrices);
        CsrArrays.requireFinite(sum);
        return sum;
    }

    /** {@return the sum of the elements' vectors} Call it once the threads that set them have finished. */
    public double[] toVector() {
        return pattern.sumVector(vectors);
    }

    private int size(int element) {
        if (element < 0 || element >= pattern.elements()) {
            throw new IllegalArgumentException(
                    "there is no element " + element + " among the " + pattern.elements() + ", counted from zero");
        }
        return pattern.size(element);
    }

    private static void require(String what, int element, double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException(
                    what + " of element " + element + " has " + values.length + " values, expected " + length);
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        what + " of element " + element + " holds " + value + ", not a finite number");
            }
        }
    }
}

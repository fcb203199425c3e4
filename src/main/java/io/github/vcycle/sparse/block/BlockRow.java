package io.github.vcycle.sparse.block;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/** One thread's means to sort the entries of a node's rows into dense blocks. */
final class BlockRow {
    private final CsrMatrix a;
    private final CsrMatrix graph;
    private final int height;
    private final int width;
    /** Where the top entry of each column goes. */
    private final int[] place;

    private double[] buffer = {};

    BlockRow(BlockPattern pattern, int height, int width) {
        a = pattern.matrix();
        graph = pattern.graph();
        this.height = height;
        this.width = width;
        place = new int[a.columns()];
    }

    /** The node's blocks, in the order of the graph. The array is used again by the next call. */
    double[] gather(int node) {
        int length = BlockPattern.entries(graph.end(node) - graph.start(node), height, width);
        buffer = buffer.length < length ? new double[length] : buffer;
        Arrays.fill(buffer, 0, length, 0);
        gather(node, buffer, 0);
        return buffer;
    }

    /** Writes the node's entries into blocks of zeros that start at the given offset. */
    void gather(int node, double[] values, int at) {
        for (int k = graph.start(node), end = graph.end(node); k != end; k++, at += height * width) {
            for (int c = 0, first = graph.column(k) * width; c != width; c++) {
                place[first + c] = at + c;
            }
        }
        for (int r = 0; r != height; r++) {
            for (int k = a.start(node * height + r), end = a.end(node * height + r); k < end; k++) {
                values[place[a.column(k)] + r * width] = a.value(k);
            }
        }
    }
}
